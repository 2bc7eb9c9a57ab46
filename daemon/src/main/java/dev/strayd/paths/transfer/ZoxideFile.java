package dev.strayd.paths.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** Reads zoxide's {@code db.zo}: a version, a count, then each path with its rank and time, all little-endian. */
final class ZoxideFile {
    private static final int VERSION = 3;

    private ZoxideFile() {}

    /** Recognises zoxide's file by its version: a small byte and three zero bytes, which no text starts with. */
    static boolean looksLike(byte[] bytes) {
        return bytes.length >= 4 && bytes[0] >= 0 && bytes[0] < '\t' && bytes[1] == 0 && bytes[2] == 0 && bytes[3] == 0;
    }

    static void read(Path file, byte[] bytes, ImportedPaths imported) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        try {
            int version = in.getInt();
            if (version != VERSION) {
                throw ImportedPaths.unreadable(
                        file, "it is of format " + version + ", and only zoxide's format " + VERSION + " is known");
            }
            long count = in.getLong();
            for (long index = 1; Long.compareUnsigned(index, count) <= 0; index++) {
                long length = in.getLong();
                if (length < 0 || length > in.remaining()) {
                    throw new BufferUnderflowException();
                }
                byte[] path = new byte[(int) length];
                double rank = in.get(path).getDouble();
                long time = in.getLong();
                imported.addPath("entry " + index, () -> imported.toRow(new String(path, UTF_8), rank, time));
            }
        } catch (BufferUnderflowException e) {
            throw ImportedPaths.unreadable(file, "it is cut off after " + imported.paths.size() + " whole entries");
        }
        if (in.hasRemaining()) {
            throw ImportedPaths.unreadable(file, "it has " + in.remaining() + " bytes after its last entry");
        }
    }
}
