package dev.strayd.disk;

/** Bytes with their digest. The array is shared, not copied: nobody may change it. */
public final class Content {
    private final byte[] bytes;
    private final Digest digest;

    public Content(byte[] bytes) {
        this.bytes = bytes;
        this.digest = Digest.of(bytes);
    }

    public byte[] bytes() {
        return bytes;
    }

    public Digest digest() {
        return digest;
    }
}
