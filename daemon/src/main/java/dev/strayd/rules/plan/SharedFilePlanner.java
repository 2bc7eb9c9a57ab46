package dev.strayd.rules.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.OutputState;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.OutputKind;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Plans one settings file that strayd shares with the user. strayd's entries are whatever differs between the file's
 * original and what strayd last wrote.
 */
final class SharedFilePlanner {
    private static final Pattern COMMENT = Pattern.compile("(?m)(?<=^|\\s)(//|/\\*|#).*");

    private final ProjectState state;
    private final Path path;
    private final DesiredOutputs.SharedFile wanted;
    private final Optional<FileSnapshot> before;
    private final Text text;
    private final ObjectNode now;
    private final Optional<GeneratedFileRecord> known;

    /** The file's settings as they would be without strayd's entries. */
    private final ObjectNode usersSettings;

    private final Optional<FileContent> original;

    /** @param traced whether a run that strayd has no record of may have written into the file */
    SharedFilePlanner(ProjectState state, Path path, DesiredOutputs.SharedFile wanted, boolean traced) {
        this.state = state;
        this.path = path;
        this.wanted = wanted;
        this.before = state.read(path);
        this.text = decode(before.map(FileSnapshot::content));
        this.now = parse(text);
        Optional<GeneratedFileRecord> remembered = state.recordOf(path);
        Optional<FileContent> written = remembered.flatMap(
                generated -> state.outputs().lastWritten(path).or(generated::original));
        this.known = remembered.or(() -> traced && before.isPresent() ? inferred() : Optional.empty());
        ObjectNode was = parse(decode(known.flatMap(GeneratedFileRecord::original)));
        this.usersSettings = remembered.isPresent()
                ? SettingsMerge.withdraw(
                        now, before.map(FileSnapshot::content).equals(written) ? now : parse(decode(written)), was)
                : known.isPresent() ? withoutWhatLooksGenerated(was) : now;
        boolean asLeft = remembered.isPresent()
                ? before.map(FileSnapshot::content).equals(written)
                : SettingsMerge.same(usersSettings, was) && hasNoNewComment();
        if (before.isEmpty()) {
            this.original = Optional.empty();
        } else if (known.isPresent() && asLeft) {
            this.original = known.get().original();
        } else {
            boolean nothingLeft = known.isPresent()
                    && known.get().original().isEmpty()
                    && usersSettings.isEmpty()
                    && hasNoNewComment();
            this.original = nothingLeft ? Optional.empty() : Optional.of(edited(usersSettings));
        }
    }

    Optional<PlannedFile> apply(Set<String> agents, boolean backups) {
        ObjectNode next = now.deepCopy();
        wanted.patches().stream().flatMap(patch -> patch.keys().stream()).forEach(key -> {
            if (usersSettings.has(key)) {
                next.set(key, usersSettings.get(key).deepCopy());
            } else {
                next.remove(key);
            }
        });
        wanted.patches().forEach(patch -> patch.change().accept(next));
        SettingsMerge.keepOrder(next, now);
        if (next.equals(usersSettings)) {
            return known.map(generated -> PlannedFile.release(path, before, original));
        }
        boolean firstChange = known.isEmpty() && before.isPresent();
        Optional<Path> backup =
                firstChange && backups && wanted.patches().stream().anyMatch(DesiredOutputs.SettingsPatch::backedUp)
                        ? Optional.of(state.freeBackup(path))
                        : Optional.empty();
        GeneratedFileRecord generated = known.orElse(
                        new GeneratedFileRecord(OutputKind.SETTINGS, Set.of(), original, backup))
                .withOriginal(original)
                .alsoFor(agents);
        FileContent after = edited(next);
        boolean held = !next.equals(now) && state.outputs().stateOf(path, before, after) == OutputState.HELD;
        return Optional.of(new PlannedFile(
                path,
                before,
                Optional.of(after),
                FileModes.ORDINARY,
                held || SettingsMerge.loses(now, next, usersSettings),
                Optional.of(generated),
                backup));
    }

    List<PlannedFile> revert(boolean keepBackups) {
        var edits = new ArrayList<PlannedFile>();
        known.ifPresent(generated -> edits.add(PlannedFile.release(path, before, original)));
        // A backup that another tool made is deleted only if the restored file holds the same.
        boolean superseded =
                state.recordOf(path).isPresent() || original.equals(known.flatMap(GeneratedFileRecord::original));
        known.flatMap(GeneratedFileRecord::backup)
                .filter(copy -> !keepBackups && before.isPresent() && superseded)
                .ifPresent(copy -> state.peek(copy)
                        .ifPresent(file -> edits.add(PlannedFile.release(copy, Optional.of(file), Optional.empty()))));
        return edits;
    }

    /** Infers a record from the newest backup, less any generated entries, since Ruler backs up its own output too. */
    private Optional<GeneratedFileRecord> inferred() {
        Optional<Path> backup = state.newestBackup(path);
        Optional<FileContent> copy = backup.flatMap(state::peek).map(FileSnapshot::content);
        ObjectNode none = JsonValues.object();
        ObjectNode saved;
        try {
            saved = wanted.format().parse(decode(copy).content());
        } catch (SyntaxException e) {
            return Optional.empty();
        }
        ObjectNode cleaned =
                SettingsMerge.withdraw(saved, SettingsMerge.recognise(wanted.appliedTo(none), saved), none);
        Optional<FileContent> was = cleaned.equals(saved)
                ? copy
                : cleaned.isEmpty() ? Optional.empty() : Optional.of(edit(decode(copy), cleaned));
        boolean hasOurs = !withoutWhatLooksGenerated(cleaned).equals(now);
        return hasOurs
                ? Optional.of(new GeneratedFileRecord(OutputKind.SETTINGS, Set.of(), was, backup))
                : Optional.empty();
    }

    /** Removes strayd's entries when there is no record, by assuming that they are what the sources give now. */
    private ObjectNode withoutWhatLooksGenerated(ObjectNode was) {
        ObjectNode made = SettingsMerge.recognise(wanted.appliedTo(was), now);
        // A table with only generated entries was written in overwrite mode, so the backup's entries come back.
        SettingsMerge.recognise(wanted.appliedTo(JsonValues.object()), now)
                .propertyStream()
                .filter(table -> table.getValue().equals(now.path(table.getKey())))
                .forEach(table -> made.set(table.getKey(), table.getValue()));
        // Ruler replaces some files whole, so a key that only the backup has comes back too.
        made.properties().removeIf(field -> was.has(field.getKey()) && !now.has(field.getKey()));
        ObjectNode rest = SettingsMerge.withdraw(now, made, was);
        // The earlier run may have been for only one of the agents that share the file, so each is tried alone.
        for (DesiredOutputs.SettingsPatch patch : wanted.patches()) {
            ObjectNode alone = was.deepCopy();
            patch.change().accept(alone);
            rest = SettingsMerge.withdraw(rest, SettingsMerge.recognise(alone, rest), was);
        }
        // A new key that generation derives from the other settings is also strayd's, and is removed.
        for (String key : rest.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !was.has(key))
                .toList()) {
            if (!rest.equals(now)
                    && wanted.appliedTo(rest.deepCopy().without(key)).equals(now)) {
                rest.remove(key);
            }
        }
        return rest;
    }

    private boolean hasNoNewComment() {
        String earlier = decode(known.flatMap(GeneratedFileRecord::original)).content();
        return COMMENT.matcher(text.content()).results().allMatch(comment -> earlier.contains(comment.group()));
    }

    private FileContent edited(ObjectNode value) {
        return value.equals(now) && before.isPresent() ? before.get().content() : edit(text, value);
    }

    private FileContent edit(Text from, ObjectNode value) {
        try {
            return new FileContent(
                    RecordingReader.encodeLike(path, from, wanted.format().edit(from.content(), value)));
        } catch (SyntaxException e) {
            throw RecordingReader.error(path, e);
        }
    }

    private ObjectNode parse(Text from) {
        try {
            return wanted.format().parse(from.content());
        } catch (SyntaxException e) {
            throw RecordingReader.error(path, e);
        }
    }

    private Text decode(Optional<FileContent> content) {
        return RecordingReader.editable(path, content.map(FileContent::bytes).orElse(new byte[0]));
    }
}
