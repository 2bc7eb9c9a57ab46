package dev.strayd;

import java.util.Random;

/**
 * Supplies the seeds of random tests: a few fixed ones, unless {@code -Dstrayd.long=true} or {@code -Dstrayd.seed=N} is
 * set.
 */
public final class TestSeeds {
    private TestSeeds() {}

    public static Random random() {
        return new Random(Long.getLong("strayd.seed", 7));
    }

    public static int rounds(int usually, int inLongMode) {
        return Boolean.getBoolean("strayd.long") ? inLongMode : usually;
    }
}
