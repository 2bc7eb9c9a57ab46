package dev.strayd.rules;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import dev.strayd.documents.SyntaxException;
import dev.strayd.documents.Values;
import dev.strayd.outputs.Change;
import dev.strayd.outputs.Verdict;
import dev.strayd.rules.generate.Blueprint;
import dev.strayd.rules.generate.Kind;
import dev.strayd.rules.source.Inputs;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Plans one file that strayd shares with the user. Its entries are the difference between the original and what it last wrote. */
final class SettingsFile {
    private static final Pattern COMMENT = Pattern.compile("(?m)(?<=^|\\s)(//|/\\*|#).*");

    private final Site site;
    private final Path path;
    private final Blueprint.Shared wanted;
    private final Optional<Snapshot> before;
    private final Text text;
    private final ObjectNode now;
    private final Optional<Origin> known;

    /** The value, and the file, as they would be without strayd's entries. */
    private final ObjectNode users;

    private final Optional<Content> original;

    /** @param traced whether a run that strayd does not remember may have written here */
    SettingsFile(Site site, Path path, Blueprint.Shared wanted, boolean traced) {
        this.site = site;
        this.path = path;
        this.wanted = wanted;
        this.before = site.read(path);
        this.text = decode(before.map(Snapshot::content));
        this.now = parse(text);
        Optional<Origin> remembered = site.originOf(path);
        Optional<Content> written =
                remembered.flatMap(origin -> site.outputs().lastWritten(path).or(origin::original));
        this.known = remembered.or(() -> traced && before.isPresent() ? inferred() : Optional.empty());
        ObjectNode was = parse(decode(known.flatMap(Origin::original)));
        this.users = remembered.isPresent()
                ? Trees.withdraw(now, before.map(Snapshot::content).equals(written) ? now : parse(decode(written)), was)
                : known.isPresent() ? withoutWhatLooksGenerated(was) : now;
        boolean asLeft = remembered.isPresent()
                ? before.map(Snapshot::content).equals(written)
                : Trees.same(users, was) && hasNoNewComment();
        if (before.isEmpty()) {
            this.original = Optional.empty();
        } else if (known.isPresent() && asLeft) {
            this.original = known.get().original();
        } else {
            boolean nothingLeft =
                    known.isPresent() && known.get().original().isEmpty() && users.isEmpty() && hasNoNewComment();
            this.original = nothingLeft ? Optional.empty() : Optional.of(edited(users));
        }
    }

    Optional<Edit> apply(Set<String> agents, boolean backups) {
        ObjectNode next = now.deepCopy();
        wanted.parts().stream().flatMap(part -> part.keys().stream()).forEach(key -> {
            if (users.has(key)) {
                next.set(key, users.get(key).deepCopy());
            } else {
                next.remove(key);
            }
        });
        wanted.parts().forEach(part -> part.change().accept(next));
        Trees.keepOrder(next, now);
        if (next.equals(users)) {
            return known.map(origin -> Edit.release(path, before, original));
        }
        boolean firstChange = known.isEmpty() && before.isPresent();
        Optional<Path> backup =
                firstChange && backups && wanted.parts().stream().anyMatch(Blueprint.Part::backedUp)
                        ? Optional.of(site.freeBackup(path))
                        : Optional.empty();
        Origin origin = known.orElse(new Origin(Kind.SETTINGS, Set.of(), original, backup))
                .withOriginal(original)
                .alsoFor(agents);
        Content after = edited(next);
        boolean held =
                !next.equals(now) && site.outputs().judge(path, before, after).verdict() == Verdict.HELD;
        return Optional.of(new Edit(
                path,
                before,
                Optional.of(after),
                Change.ORDINARY,
                held || Trees.loses(now, next, users),
                Optional.of(origin),
                backup));
    }

    List<Edit> revert(boolean keepBackups) {
        var edits = new ArrayList<Edit>();
        known.ifPresent(origin -> edits.add(Edit.release(path, before, original)));
        // A backup that strayd did not make goes only if the file is now just what it held.
        boolean superseded = site.originOf(path).isPresent() || original.equals(known.flatMap(Origin::original));
        known.flatMap(Origin::backup)
                .filter(copy -> !keepBackups && before.isPresent() && superseded)
                .ifPresent(copy -> site.peek(copy)
                        .ifPresent(file -> edits.add(Edit.release(copy, Optional.of(file), Optional.empty()))));
        return edits;
    }

    /** Ruler also backs up its own output, so a backup is the original only once strayd's entries are taken out of it. */
    private Optional<Origin> inferred() {
        Optional<Path> backup = site.newestBackup(path);
        Optional<Content> copy = backup.flatMap(site::peek).map(Snapshot::content);
        ObjectNode none = Values.object();
        ObjectNode saved;
        try {
            saved = wanted.format().parse(decode(copy).content());
        } catch (SyntaxException e) {
            return Optional.empty();
        }
        ObjectNode cleaned = Trees.withdraw(saved, Trees.recognise(generatedFrom(none), saved), none);
        Optional<Content> was = cleaned.equals(saved)
                ? copy
                : cleaned.isEmpty() ? Optional.empty() : Optional.of(edit(decode(copy), cleaned));
        boolean hasOurs = !withoutWhatLooksGenerated(cleaned).equals(now);
        return hasOurs ? Optional.of(new Origin(Kind.SETTINGS, Set.of(), was, backup)) : Optional.empty();
    }

    /** With no record of what was written, it is taken to be what the sources give now. */
    private ObjectNode withoutWhatLooksGenerated(ObjectNode was) {
        ObjectNode made = Trees.recognise(generatedFrom(was), now);
        // A table that holds nothing but strayd's entries was written with overwrite, and the others are to come back.
        Trees.recognise(generatedFrom(Values.object()), now)
                .propertyStream()
                .filter(table -> table.getValue().equals(now.path(table.getKey())))
                .forEach(table -> made.set(table.getKey(), table.getValue()));
        // Ruler replaces some files whole, so a key that only the backup has is to come back too.
        made.properties().removeIf(field -> was.has(field.getKey()) && !now.has(field.getKey()));
        ObjectNode rest = Trees.withdraw(now, made, was);
        // The run may have been for only one of the agents that share the file.
        for (Blueprint.Part part : wanted.parts()) {
            ObjectNode alone = was.deepCopy();
            part.change().accept(alone);
            rest = Trees.withdraw(rest, Trees.recognise(alone, rest), was);
        }
        // A key that follows from the rest, as Gemini's context does from contextFileName, is strayd's too.
        for (String key : rest.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !was.has(key))
                .toList()) {
            if (!rest.equals(now) && generatedFrom(rest.deepCopy().without(key)).equals(now)) {
                rest.remove(key);
            }
        }
        return rest;
    }

    private ObjectNode generatedFrom(ObjectNode start) {
        ObjectNode generated = start.deepCopy();
        wanted.parts().forEach(part -> part.change().accept(generated));
        return generated;
    }

    private boolean hasNoNewComment() {
        String earlier = decode(known.flatMap(Origin::original)).content();
        return COMMENT.matcher(text.content()).results().allMatch(comment -> earlier.contains(comment.group()));
    }

    private Content edited(ObjectNode value) {
        return value.equals(now) && before.isPresent() ? before.get().content() : edit(text, value);
    }

    private Content edit(Text from, ObjectNode value) {
        try {
            return new Content(Inputs.encodeLike(path, from, wanted.format().edit(from.content(), value)));
        } catch (SyntaxException e) {
            throw Inputs.error(path, e);
        }
    }

    private ObjectNode parse(Text from) {
        try {
            return wanted.format().parse(from.content());
        } catch (SyntaxException e) {
            throw Inputs.error(path, e);
        }
    }

    private Text decode(Optional<Content> content) {
        return Inputs.editable(path, content.map(Content::bytes).orElse(new byte[0]));
    }
}
