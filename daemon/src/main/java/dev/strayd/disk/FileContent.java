package dev.strayd.disk;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Bytes with their digest. Equal contents share one array and one digest, so a file that is copied for twenty agents is
 * in memory once and is hashed once, however often it is read. Callers must therefore not change the array.
 */
public final class FileContent {
    /**
     * The contents that are in use. As with interned strings, no caller can tell what it holds, and it keeps nothing
     * alive.
     */
    private static final Map<SharedBytes, WeakReference<SharedBytes>> IN_USE = new WeakHashMap<>();

    private final SharedBytes shared;
    private final Digest digest;

    public FileContent(byte[] bytes) {
        this.shared = share(new SharedBytes(bytes));
        this.digest = shared.digest();
    }

    public byte[] bytes() {
        return shared.bytes;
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

    private static SharedBytes share(SharedBytes read) {
        synchronized (IN_USE) {
            WeakReference<SharedBytes> entry = IN_USE.get(read);
            SharedBytes known = entry == null ? null : entry.get();
            if (known != null) {
                return known;
            }
            IN_USE.put(read, new WeakReference<>(read));
            return read;
        }
    }

    /** An array that is compared by its bytes, which is many times quicker than hashing them with SHA-256. */
    private static final class SharedBytes {
        private final byte[] bytes;
        private final int checksum;
        private @Nullable Digest digest;

        SharedBytes(byte[] bytes) {
            var crc = new CRC32();
            crc.update(bytes);
            this.bytes = bytes;
            this.checksum = (int) crc.getValue();
        }

        synchronized Digest digest() {
            if (digest == null) {
                digest = Digest.of(bytes);
            }
            return digest;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof SharedBytes that && checksum == that.checksum && Arrays.equals(bytes, that.bytes);
        }

        @Override
        public int hashCode() {
            return checksum;
        }
    }
}
