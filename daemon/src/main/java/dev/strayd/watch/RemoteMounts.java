package dev.strayd.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** File systems that other machines change without this one's kernel hearing of it. */
public final class RemoteMounts {
    private static final Pattern TYPES = Pattern.compile(
            "nfs\\d?|cifs|smb\\w*|afpfs|webdav|9p|drvfs|vboxsf|virtiofs|ceph|fuse\\.(sshfs|rclone|s3fs)");

    private RemoteMounts() {}

    /** The file system's type, if the directory is on such a one. */
    public static Optional<String> typeOf(Path directory) {
        try {
            return Optional.of(Files.getFileStore(directory).type()).filter(TYPES.asMatchPredicate());
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
