package dev.strayd.disk;

import org.jspecify.annotations.Nullable;

/** Bytes with their digest. The array is shared, not copied, so callers must not change it. */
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Content content && content.digest.equals(digest);
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }
}
