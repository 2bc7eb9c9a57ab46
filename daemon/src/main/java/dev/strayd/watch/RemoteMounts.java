package dev.strayd.watch;

import dev.strayd.disk.MountPoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Detects network and shared file systems, where changes made by other machines raise no local events. */
public final class RemoteMounts {
    private static final Pattern TYPES = Pattern.compile(
            "nfs\\d?|cifs|smb\\w*|afpfs|webdav|9p|drvfs|vboxsf|virtiofs|ceph|fuse\\.(sshfs|rclone|s3fs)");

    private RemoteMounts() {}

    /** Returns the mount points whose files are served by another machine or by a program, without touching any. */
    static List<Path> thatCanHang() {
        return MountPoints.ofType(type -> type.equals("fuse")
                || type.startsWith("fuse.")
                || TYPES.matcher(type).matches());
    }

    /** Returns the type of the directory's file system if that is a remote one, and otherwise an empty result. */
    public static Optional<String> typeOf(Path directory) {
        try {
            return Optional.of(Files.getFileStore(directory).type()).filter(TYPES.asMatchPredicate());
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
