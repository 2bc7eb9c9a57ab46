package dev.strayd.paths;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How much a path is used, scored as zoxide does.
 *
 * @param rank the visits, scaled down as they age
 */
public record Frecency(double rank, Optional<Instant> last) {
    public static final Frecency NEVER = new Frecency(0, Optional.empty());

    private static final double MAX_TOTAL = 10_000;

    /** What to multiply all ranks by when they come to this total, so that old habits fade. */
    public static double ageing(double total) {
        return total > MAX_TOTAL ? 0.9 * MAX_TOTAL / total : 1;
    }

    /** {@code jump.awk} has the same steps. */
    public double score(Instant now) {
        long seconds = Duration.between(last.orElse(Instant.EPOCH), now).toSeconds();
        return rank * (seconds < 3600 ? 4 : seconds < 86_400 ? 2 : seconds < 604_800 ? 0.5 : 0.25);
    }

    /** Both, as for two records of one directory. */
    public Frecency plus(Frecency other) {
        return new Frecency(rank + other.rank, latest(other));
    }

    /** The higher of each, for two counts of what may be the same visits. */
    public Frecency atLeast(Frecency other) {
        return new Frecency(Math.max(rank, other.rank), latest(other));
    }

    private Optional<Instant> latest(Frecency other) {
        return Stream.concat(last.stream(), other.last.stream()).max(Comparator.naturalOrder());
    }
}
