package dev.strayd.outputs;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;

/**
 * A planned write or delete of one file.
 *
 * @param before what the file must still hold when the change is made; empty if the file must not exist
 * @param after the new content; empty to delete the file
 * @param modeIfNew the mode of a new file, before the umask; an existing file keeps its own mode
 * @param makesFolders whether to create the missing folders of a new file
 */
public record FileChange(
        Path path,
        Optional<FileSnapshot> before,
        Optional<FileContent> after,
        Set<PosixFilePermission> modeIfNew,
        Write.Cause cause,
        boolean makesFolders) {
    public FileChange(
            Path path,
            Optional<FileSnapshot> before,
            Optional<FileContent> after,
            Set<PosixFilePermission> modeIfNew,
            Write.Cause cause) {
        this(path, before, after, modeIfNew, cause, false);
    }

    public static FileChange write(Path path, Optional<FileSnapshot> before, FileContent after, Write.Cause cause) {
        return new FileChange(path, before, Optional.of(after), FileModes.ORDINARY, cause);
    }

    public static FileChange delete(Path path, FileSnapshot before, Write.Cause cause) {
        return new FileChange(path, Optional.of(before), Optional.empty(), FileModes.ORDINARY, cause);
    }

    public FileChange makingFolders() {
        return new FileChange(path, before, after, modeIfNew, cause, true);
    }

    Optional<Digest> oldDigest() {
        return before.map(FileSnapshot::digest);
    }

    Optional<Digest> newDigest() {
        return after.map(FileContent::digest);
    }
}
