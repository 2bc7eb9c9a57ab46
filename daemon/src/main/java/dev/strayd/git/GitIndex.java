package dev.strayd.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.disk.FileSnapshot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The files that Git tracks, with their modes, parsed from Git's index file. JGit is not used, because it first
 * measures the file system by writing to it and saves the result in the user's home.
 */
public record GitIndex(Map<Path, Integer> modes) {
    private static final int LINK = 0120000;
    private static final int STAT_BYTES = 40;
    private static final int MODE_OFFSET = 24;

    /** Reads a work tree's index. A missing or unreadable index gives one that tracks no files. */
    public static GitIndex of(Path workTree) {
        try {
            byte[] config = bytesOf(GitLayout.commonDirectory(workTree).resolve("config"));
            boolean sha256 = new String(config, UTF_8).matches("(?is).*objectformat\\s*=\\s*sha256.*");
            byte[] index = bytesOf(GitLayout.ownDirectory(workTree).resolve("index"));
            return new GitIndex(entries(ByteBuffer.wrap(index), sha256 ? 32 : 20, workTree));
        } catch (IOException | BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            return new GitIndex(Map.of());
        }
    }

    public boolean tracks(Path file) {
        return modes.containsKey(file);
    }

    public boolean tracksAsLink(Path file) {
        return modes.getOrDefault(file, 0) == LINK;
    }

    private static byte[] bytesOf(Path file) throws IOException {
        return FileSnapshot.of(file).map(FileSnapshot::bytes).orElse(new byte[0]);
    }

    private static Map<Path, Integer> entries(ByteBuffer in, int idBytes, Path workTree) {
        var modes = new HashMap<Path, Integer>();
        int version = in.getInt(4);
        byte[] name = new byte[0];
        for (int left = in.position(8).getInt(); left > 0; left--) {
            int start = in.position();
            boolean extended = (in.position(start + STAT_BYTES + idBytes).getShort() & 0x4000) != 0;
            in.position(in.position() + (extended ? 2 : 0));
            // Index version 4 stores each name as a number of bytes to drop from the previous name, and a suffix.
            var next = new ByteArrayOutputStream();
            next.write(name, 0, version < 4 ? 0 : name.length - varint(in));
            for (byte letter = in.get(); letter != 0; letter = in.get()) {
                next.write(letter);
            }
            name = next.toByteArray();
            in.position(version < 4 ? start + (in.position() - start + 7) / 8 * 8 : in.position());
            modes.put(workTree.resolve(new String(name, UTF_8)), in.getInt(start + MODE_OFFSET));
        }
        return modes;
    }

    private static int varint(ByteBuffer in) {
        int value = -1;
        for (byte part = -1; part < 0; ) {
            part = in.get();
            value = ((value + 1) << 7) | (part & 0x7f);
        }
        return value;
    }
}
