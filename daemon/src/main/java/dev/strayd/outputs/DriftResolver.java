package dev.strayd.outputs;

import dev.strayd.disk.FileStat;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.Diffs;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;

/** A feature that keeps outputs written, and so knows what to do about an edit to one. All paths are real ones. */
public interface DriftResolver {
    /** The one that writes this file. */
    static DriftResolver of(List<DriftResolver> resolvers, Path file) {
        for (DriftResolver resolver : resolvers) {
            if (resolver.sourceOf(file).isPresent()) {
                return resolver;
            }
        }
        String detail = file + " is not a file that strayd writes";
        throw ProblemException.notFound("not_an_output", detail, "`strayctl drift` lists the drifted files.");
    }

    static Drift driftOf(Path file, Path source) {
        Optional<FileTime> modified = FileStat.statOrEmpty(file).map(FileStat::modified);
        return new Drift(file, source, modified.map(FileTime::toInstant).orElse(null));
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
