package dev.strayd.rules.plan;

import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.OutputState;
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
import java.util.stream.Stream;

/** Plans the block of generated files in {@code .gitignore} or {@code info/exclude}. */
record IgnoreFilePlanner(ProjectState state, Path path) {
    /**
     * Plans the block. An old entry stays while its file exists, so a run for fewer agents exposes no secrets to Git.
     */
    Optional<PlannedFile> apply(DesiredOutputs desired, List<PlannedFile> edits, boolean backups) {
        if (!state.isUsable(path)) {
            return Optional.empty();
        }
        Optional<FileSnapshot> before = state.read(path);
        Text text = decode(before);
        var paths = new HashSet<>(desired.ignored(backups));
        // A skills folder in which only hand-written files remain is not ignored.
        paths.removeIf(listed -> desired.ownedFiles().keySet().stream().anyMatch(file -> file.startsWith(listed))
                && edits.stream().noneMatch(planned -> planned.path().startsWith(listed)));
        edits.forEach(planned -> planned.backup().ifPresent(paths::add));
        Set<Path> going = edits.stream()
                .filter(planned -> planned.after().isEmpty())
                .map(PlannedFile::path)
                .collect(toSet());
        var entries = new ArrayList<String>();
        paths.forEach(file -> entries.add(IgnoreBlock.entryFor(state.project().relativize(file))));
        for (String earlier : IgnoreBlock.entries(text.content())) {
            Path listed = state.project().resolve(IgnoreBlock.pathOf(earlier));
            Path backedUp = Path.of(listed.toString().replaceFirst("\\.bak$", ""));
            boolean stays = Stream.of(listed, backedUp).anyMatch(file -> Files.exists(file) && !going.contains(file));
            if (stays && !desired.holdsHandWrittenText(listed)) {
                entries.add(earlier);
            }
        }
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        FileContent after = encode(text, IgnoreBlock.with(text.content(), entries));
        var generated = new GeneratedFileRecord(OutputKind.IGNORE_FILE, Set.of(), original(before), Optional.empty());
        boolean held = state.outputs().stateOf(path, before, after) == OutputState.HELD;
        return Optional.of(new PlannedFile(
                path, before, Optional.of(after), FileModes.ORDINARY, held, Optional.of(generated), Optional.empty()));
    }

    PlannedFile revert() {
        Optional<FileSnapshot> before = state.peek(path);
        return PlannedFile.release(path, before, original(before));
    }

    private Optional<FileContent> original(Optional<FileSnapshot> before) {
        Optional<GeneratedFileRecord> origin = state.recordOf(path);
        if (origin.isPresent()
                && before.isPresent()
                && state.outputs().lastWritten(path).equals(before.map(FileSnapshot::content))) {
            return origin.get().original();
        }
        Text text = decode(before);
        String rest = IgnoreBlock.without(text.content());
        if (rest.equals(text.content())) {
            return before.map(FileSnapshot::content);
        }
        return rest.isEmpty() && origin.flatMap(GeneratedFileRecord::original).isEmpty()
                ? Optional.empty()
                : Optional.of(encode(text, rest));
    }

    private Text decode(Optional<FileSnapshot> file) {
        return RecordingReader.editable(path, file.map(FileSnapshot::bytes).orElse(new byte[0]));
    }

    private FileContent encode(Text like, String text) {
        return new FileContent(RecordingReader.encodeLike(path, like, text));
    }
}
