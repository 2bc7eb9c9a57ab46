package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An output that someone else changed since strayd wrote it. */
public record Drift(Path path, Path source, @Nullable Instant modified) {
    /** The request to overwrite the edit in a drifted file. */
    public record Choice(Path path) {}

    /** The reply to overwriting drift. {@code write} is null if no write was needed. */
    public record Resolution(
            Path path, Path source, @Nullable Write write) {}

    /** The version of an output that an edit started from: what strayd last wrote, or the older one that fits best. */
    public enum Base {
        LAST,
        OLDER
    }

    /**
     * The request to merge the edit in a drifted file into its sources.
     *
     * @param into the rule that gets the added lines; null to leave that to strayd
     * @param base null to have strayd guess
     */
    public record Adopt(
            Path path, @Nullable Path into, @Nullable Base base, boolean dryRun) {}

    /**
     * The reply to {@link Adopt}.
     *
     * @param source the one source that changes, or else the mirror's source or the rules folder
     * @param write the first write to a source; null if there was none
     * @param guess null if the request named the base, or the result does not depend on it
     */
    public record Adopted(
            Path path,
            Path source,
            @Nullable Write write,
            List<Source> sources,
            @Nullable Guess guess) {}

    /**
     * One source that adopting changes.
     *
     * @param reaches the other projects and mirror targets that get this source's text
     * @param isOutput whether strayd writes the source too, so that the change is drift there
     */
    public record Source(Path path, String diff, List<Path> reaches, boolean isOutput) {}

    /** The base that strayd guessed, and the lines that the sources hold with only one of the two bases. */
    public record Guess(Base base, List<String> onlyWithOlder, List<String> onlyWithLast) {}
}
