package dev.strayd.rules.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.OutputState;
import dev.strayd.formats.Formatting;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.OutputKind;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Plans the block of generated files in {@code .gitignore} or {@code info/exclude}. The latter is shared between
 * projects, so none keeps a record of it or claims it as an output.
 */
record IgnoreFilePlanner(ProjectState state, IgnoreFile file) {
    Optional<PlannedFile> apply(DesiredOutputs desired, List<PlannedFile> edits, boolean backups) {
        Path path = file.path();
        if (!isSharedWithRules() && !state.isUsable(path)) {
            return Optional.empty();
        }
        Optional<FileSnapshot> before = state.read(path);
        Text text = decode(before);
        List<String> earlier = file.block().entries(text.content());
        List<String> entries = listedFiles(desired, edits, backups, earlier);
        if (entries.isEmpty() && earlier.isEmpty()) {
            return Optional.empty();
        }
        String listing = file.block().with(tidied(text.content()), entries);
        FileContent after =
                encode(text, Formatting.isOnlyDifference(path, listing, text.content()) ? text.content() : listing);
        if (file.repository().isPresent()) {
            return Optional.of(PlannedFile.release(path, before, Optional.of(after)));
        }
        var generated = new GeneratedFileRecord(OutputKind.IGNORE_FILE, Set.of(), original(before), Optional.empty());
        boolean held = state.outputs().stateOf(path, before, after) == OutputState.HELD;
        return Optional.of(new PlannedFile(
                path, before, Optional.of(after), FileModes.ORDINARY, held, Optional.of(generated), Optional.empty()));
    }

    PlannedFile revert() {
        Optional<FileSnapshot> before = state.peek(file.path());
        return PlannedFile.release(file.path(), before, original(before));
    }

    /**
     * Lists the entries. An old one stays while its file exists, so a run for fewer agents exposes no secrets to Git.
     */
    private List<String> listedFiles(
            DesiredOutputs desired, List<PlannedFile> edits, boolean backups, List<String> earlier) {
        Set<Path> planned = edits.stream().map(PlannedFile::path).collect(toSet());
        Predicate<Path> isHandWritten = path -> desired.ownedFiles().containsKey(path) && !planned.contains(path);
        Set<Path> going =
                edits.stream().filter(this::endsListing).map(PlannedFile::path).collect(toSet());
        Predicate<Path> stays = path -> Files.exists(path) && !going.contains(path);
        var paths = new HashSet<>(desired.ignored(backups));
        edits.forEach(edit -> edit.backup().ifPresent(paths::add));
        var entries = new ArrayList<String>();
        for (String entry : earlier) {
            Path listed = file.pathOf(entry);
            if (paths.contains(listed) || isHandWritten.test(listed) || desired.holdsHandWrittenText(listed)) {
                continue;
            }
            // Ruler lists whole folders, which would hide a hand-written file. Such an entry gives way to single ones.
            List<Path> inside = Files.isDirectory(listed)
                    ? Stream.concat(desired.ownedFiles().keySet().stream(), state.records().keySet().stream())
                            .filter(path -> path.startsWith(listed))
                            .toList()
                    : List.of();
            inside.stream().filter(stays).forEach(paths::add);
            if (inside.isEmpty()
                    && Stream.of(listed, Path.of(listed.toString().replaceFirst("\\.bak$", "")))
                            .anyMatch(stays)) {
                entries.add(entry);
            }
        }
        paths.stream().filter(isHandWritten.negate()).map(file::entryFor).forEach(entries::add);
        return entries;
    }

    /** Whether a file is deleted, or goes back to the user. Settings stay listed, since they may hold secrets. */
    private boolean endsListing(PlannedFile edit) {
        return edit.after().isEmpty()
                || (edit.generated().isEmpty()
                        && state.recordOf(edit.path())
                                .filter(known -> known.kind() != OutputKind.SETTINGS)
                                .isPresent());
    }

    /**
     * Whether {@code info/exclude} has Ruler's block. Version 0.1.0 claimed the file for the project that wrote that.
     */
    private boolean isSharedWithRules() {
        return file.repository().isPresent()
                && !IgnoreBlock.RULER
                        .entries(decode(state.peek(file.path())).content())
                        .isEmpty();
    }

    /**
     * Drops the blocks of removed work trees, and the one that version 0.1.0 wrote for a linked tree under Ruler's
     * name.
     */
    private String tidied(String text) {
        boolean renamed = !file.block().equals(IgnoreBlock.RULER)
                && state.recordOf(file.path()).isPresent();
        return file.withoutRemovedTrees(renamed ? IgnoreBlock.RULER.without(text) : text);
    }

    private Optional<FileContent> original(Optional<FileSnapshot> before) {
        Optional<GeneratedFileRecord> origin = state.recordOf(file.path());
        Optional<FileContent> found = before.map(FileSnapshot::content);
        if (origin.isPresent()
                && before.isPresent()
                && state.outputs().lastWritten(file.path()).equals(found)) {
            return origin.get().original();
        }
        Text text = decode(before);
        String rest = tidied(file.block().without(text.content()));
        if (rest.equals(text.content())) {
            return found;
        }
        Optional<FileContent> recorded = origin.flatMap(GeneratedFileRecord::original);
        if (rest.isEmpty() && recorded.isEmpty()) {
            return Optional.empty();
        }
        // Once the blank lines before the block are squeezed, only the record tells how the user's own text ended.
        FileContent own = encode(text, rest);
        return recorded.map(was -> new FileContent(
                        Formatting.withEndingsOf(before.orElseThrow().bytes(), was.bytes())))
                .filter(was -> new String(was.bytes(), ISO_8859_1)
                        .stripTrailing()
                        .equals(new String(own.bytes(), ISO_8859_1).stripTrailing()))
                .or(() -> Optional.of(own));
    }

    private Text decode(Optional<FileSnapshot> found) {
        return RecordingReader.editable(
                file.path(), found.map(FileSnapshot::bytes).orElse(new byte[0]));
    }

    private FileContent encode(Text like, String text) {
        return new FileContent(RecordingReader.encodeLike(file.path(), like, text));
    }
}
