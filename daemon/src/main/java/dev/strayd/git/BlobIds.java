package dev.strayd.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Computes the hashes by which Git may know a file's bytes: as they are, or with CRLF turned into LF. */
final class BlobIds {
    private static final int SHA1_DIGITS = 40;

    private BlobIds() {}

    static boolean matches(String id, byte[] bytes) {
        return of(bytes, id.length() == SHA1_DIGITS ? "SHA-1" : "SHA-256").anyMatch(id::equals);
    }

    /** Returns the hashes for both kinds of repository. */
    static List<String> of(byte[] bytes) {
        return Stream.concat(of(bytes, "SHA-1"), of(bytes, "SHA-256"))
                .distinct()
                .toList();
    }

    private static Stream<String> of(byte[] bytes, String algorithm) {
        byte[] withLf = new String(bytes, ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1);
        return Stream.of(bytes, withLf).map(blob -> hash(blob, algorithm));
    }

    private static String hash(byte[] blob, String algorithm) {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            digest.update(("blob " + blob.length + "\0").getBytes(ISO_8859_1));
            return HexFormat.of().formatHex(digest.digest(blob));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-1 and SHA-256", e);
        }
    }
}
