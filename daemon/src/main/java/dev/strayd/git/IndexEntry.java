package dev.strayd.git;

/**
 * What Git's index holds for one tracked file.
 *
 * @param id the blob's hash in hexadecimal; for an unmerged file, that of one of its sides
 * @param skipWorkTree whether Git leaves the file out of the work tree, as in a sparse checkout
 */
public record IndexEntry(int mode, String id, boolean unmerged, boolean skipWorkTree) {
    private static final int LINK = 0120000;

    public boolean isLink() {
        return mode == LINK;
    }

    /** Whether these bytes are the entry's blob, as they are or with CRLF turned into LF. */
    public boolean holds(byte[] bytes) {

        return BlobIds.matches(id, bytes);
    }
}
