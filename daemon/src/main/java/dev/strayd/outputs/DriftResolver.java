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
import java.util.function.Function;

/** Lists and resolves hand edits to the outputs of one feature, such as mirrors. All paths must be real paths. */
public interface DriftResolver {
    /** Returns the resolver of the feature that writes this file, and refuses a file that no feature writes. */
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

    /** Returns what the file is copied or generated from, or nothing if this feature does not write the file. */
    Optional<Inspection.Source> sourceOf(Path file);

    List<Drift> list();

    /** Returns the edit to an output, as a diff from what strayd last wrote to what is on disk. */
    Diff diff(Path file);

    /** Returns the mirror targets or projects to which this feature passes a file's text on. */
    List<Path> readersOf(Path source);

    /**
     * Merges the edit of an output into its sources, or only says how for a dry run.
     *
     * @param readers gives {@link #readersOf} over all features
     */
    Drift.Adopted adopt(Drift.Adopt request, Function<Path, List<Path>> readers);

    Drift.Resolution overwrite(Path file);
}
