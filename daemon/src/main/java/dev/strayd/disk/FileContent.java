package dev.strayd.disk;

import org.jspecify.annotations.Nullable;

/** Bytes with their digest. The array is shared, not copied, so callers must not change it. */
public final class FileContent {
    private final byte[] bytes;
    private final Digest digest;

    public FileContent(byte[] bytes) {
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
        return other instanceof FileContent content && content.digest.equals(digest);
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }
}
