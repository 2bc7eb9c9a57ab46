package dev.strayd;

/** Returns memory to the system after a burst, such as a large copy, since an idle JVM never collects garbage. */
final class HeapTrimmer {
    private static final long USUAL_BYTES = 64L << 20;

    private long afterLastTrim = USUAL_BYTES;
    private long lastSeen;

    /** Collects garbage once the heap has grown and then stopped growing, and not again until it grows further. */
    void trimIfGrown() {
        long size = Runtime.getRuntime().totalMemory();
        if (size > afterLastTrim && size == lastSeen) {
            System.gc();
            afterLastTrim = Math.max(USUAL_BYTES, Runtime.getRuntime().totalMemory());
        }
        lastSeen = size;
    }
}
