package dev.strayd.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * What Git's index holds for one tracked file.
 *
 * @param id the blob's hash in hexadecimal; for an unmerged file, that of one of its sides
 * @param skipWorkTree whether Git leaves the file out of the work tree, as in a sparse checkout
 */
public record IndexEntry(int mode, String id, boolean unmerged, boolean skipWorkTree) {
    private static final int LINK = 0120000;
    private static final int SHA1_DIGITS = 40;

    public boolean isLink() {
        return mode == LINK;
    }

    /** Whether these bytes are the entry's blob, as they are or with CRLF turned into LF. */
    public boolean holds(byte[] bytes) {
        return isBlob(bytes)
                || isBlob(new String(bytes, ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1));
    }

    private boolean isBlob(byte[] bytes) {
        try {
            MessageDigest digest = MessageDigest.getInstance(id.length() == SHA1_DIGITS ? "SHA-1" : "SHA-256");
            digest.update(("blob " + bytes.length + "\0").getBytes(ISO_8859_1));
            return HexFormat.of().formatHex(digest.digest(bytes)).equals(id);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-1 and SHA-256", e);
        }
    }
}
