package dev.strayd.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Optional;

/**
 * Identifies a directory across renames by its inode and creation time. The inode alone is not enough, since a deleted
 * directory's inode is reused. The device number is left out because it can change with a reboot.
 */
public record DirectoryIdentity(String text) {
    private static final boolean STATX_AVAILABLE = FileDescriptors.bind(StatxCall.class);
    private static final boolean JDK_KNOWS_BIRTH = System.getProperty("os.name").startsWith("Mac");
    private static final int AT_FDCWD = -100;
    private static final int AT_SYMLINK_NOFOLLOW = 0x100;
    private static final int TYPE_INODE_AND_BIRTH = 0x1 | 0x100 | 0x800;

    /** Returns a directory's identity; empty if it is no directory or its file system records no creation time. */
    public static Optional<DirectoryIdentity> of(Path directory) {
        return STATX_AVAILABLE ? byStatx(directory) : JDK_KNOWS_BIRTH ? byJdk(directory) : Optional.empty();
    }

    private static Optional<DirectoryIdentity> byStatx(Path directory) {
        byte[] found = new byte[256];
        int result = StatxCall.statx(
                AT_FDCWD, (directory + "\0").getBytes(UTF_8), AT_SYMLINK_NOFOLLOW, TYPE_INODE_AND_BIRTH, found);
        // Offsets in struct statx: mask 0, mode 28, inode 32, creation seconds 80, creation nanoseconds 88.
        ByteBuffer fields = ByteBuffer.wrap(found).order(ByteOrder.nativeOrder());
        boolean complete = result == 0
                && (fields.getInt(0) & TYPE_INODE_AND_BIRTH) == TYPE_INODE_AND_BIRTH
                && fields.getLong(80) != 0;
        boolean isDirectory = (fields.getShort(28) & 0xf000) == 0x4000;
        return complete && isDirectory
                ? Optional.of(of(fields.getLong(32), Instant.ofEpochSecond(fields.getLong(80), fields.getInt(88))))
                : Optional.empty();
    }

    private static Optional<DirectoryIdentity> byJdk(Path directory) {
        try {
            var found = Files.readAttributes(directory, BasicFileAttributes.class, NOFOLLOW_LINKS);
            long inode = (Long) Files.getAttribute(directory, "unix:ino", NOFOLLOW_LINKS);
            return found.isDirectory()
                    ? Optional.of(of(inode, found.creationTime().toInstant()))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static DirectoryIdentity of(long inode, Instant birth) {
        return new DirectoryIdentity(inode + "@" + birth.getEpochSecond() + "+" + birth.getNano());
    }

    private static final class StatxCall {
        static native int statx(int directory, byte[] path, int flags, int mask, byte[] into);
    }
}
