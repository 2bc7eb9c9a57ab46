package dev.strayd.drift;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.spec.Drift;
import dev.strayd.text.Diffs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What adopting an edit does to one source. {@code before} is empty for a source that adopting creates. */
public record SourceEdit(Path path, Optional<FileSnapshot> before, FileContent after) {
    public boolean changesFile() {
        return !before.map(FileSnapshot::content).equals(Optional.of(after));
    }

    /** Describes the change for the API, with the other projects and files that get the source's text. */
    public Drift.Source describe(List<Path> reaches, boolean isOutput) {
        String oldLabel = before.isEmpty() ? "/dev/null" : path.toString();
        String diff = Diffs.between(path, oldLabel, bytesBefore(), path + " (with the edit)", after.bytes())
                .diff();
        return new Drift.Source(path, diff, reaches, isOutput);
    }

    byte[] bytesBefore() {
        return before.map(FileSnapshot::bytes).orElse(new byte[0]);
    }
}
