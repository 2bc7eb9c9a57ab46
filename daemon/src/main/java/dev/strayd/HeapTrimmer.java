package dev.strayd;

/**
 * Gives memory back after a burst, such as copying a large file. An idle JVM never collects, so it would keep it for
 * good.
 */
final class HeapTrimmer {
    private static final long USUAL_BYTES = 64L << 20;

    private long afterLastTrim = USUAL_BYTES;
    private long lastSeen;

    /**
     * Collects once the heap has grown and then stopped growing, so a heap that is large for a reason is left alone.
     */
    void trimIfGrown() {
        long size = Runtime.getRuntime().totalMemory();
        if (size > afterLastTrim && size == lastSeen) {
            System.gc();
            afterLastTrim = Math.max(USUAL_BYTES, Runtime.getRuntime().totalMemory());
        }
        lastSeen = size;
    }
}
