package dev.strayd.paths;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** How often and how recently a path was visited, scored as zoxide does. The rank counts visits, and decays. */
public record Frecency(double rank, Optional<Instant> lastUsed) {
    static final Frecency NEVER = new Frecency(0, Optional.empty());

    private static final double MAX_TOTAL = 10_000;

    /** Returns the factor by which to scale all ranks, given their total, so that old visits count less. */
    public static double ageingFactor(double total) {
        return total > MAX_TOTAL ? 0.9 * MAX_TOTAL / total : 1;
    }

    /** Weights the rank by the time since the last visit. {@code jump.awk} must use the same weights. */
    double score(Instant now) {
        long seconds = Duration.between(lastUsed.orElse(Instant.EPOCH), now).toSeconds();
        return rank * (seconds < 3600 ? 4 : seconds < 86_400 ? 2 : seconds < 604_800 ? 0.5 : 0.25);
    }

    public Frecency times(double factor) {
        return new Frecency(rank * factor, lastUsed);
    }

    /** Adds the ranks and keeps the later visit, to combine two records that counted different visits. */
    Frecency plus(Frecency other) {
        return new Frecency(rank + other.rank, laterUse(other));
    }

    /** Keeps the higher rank and the later visit, to combine two records that may have counted the same visits. */
    public Frecency atLeast(Frecency other) {
        return new Frecency(Math.max(rank, other.rank), laterUse(other));
    }

    private Optional<Instant> laterUse(Frecency other) {
        return Stream.concat(lastUsed.stream(), other.lastUsed.stream()).max(Comparator.naturalOrder());
    }
}
