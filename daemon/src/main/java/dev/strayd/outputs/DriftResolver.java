package dev.strayd.outputs;

import dev.strayd.disk.FileStat;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.Diffs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A feature that keeps outputs written, and so knows what to do about an edit to one. All paths are real ones. */
public interface DriftResolver {
    /** The one that writes this file. */
    static DriftResolver of(List<DriftResolver> producers, Path file) {
        return producers.stream()
                .filter(resolver -> resolver.sourceOf(file).isPresent())
                .findFirst()
                .orElseThrow(() -> ProblemException.notFound(
                        "not_an_output",
                        file + " is not a file that strayd writes",
                        "`strayctl drift` lists the drifted files."));
    }

    static Drift driftOf(Path file, Path source) {
        return new Drift(
                file,
                source,
                FileStat.statOrEmpty(file)
                        .map(stat -> stat.modified().toInstant())
                        .orElse(null));
    }

    static Diff diffOf(Path file, byte[] written, byte[] now) {
        return Diffs.between(file, file + " (as strayd wrote it)", written, file + " (now)", now);
    }

    /** Empty if this one does not write the file. */
    Optional<Inspection.Source> sourceOf(Path file);

    List<Drift> list();

    /** The edit: from what strayd wrote to what is there now. */
    Diff diff(Path file);

    Drift.Resolution adopt(Path file);

    Drift.Resolution overwrite(Path file);
}
