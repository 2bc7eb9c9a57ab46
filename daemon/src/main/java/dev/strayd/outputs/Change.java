package dev.strayd.outputs;

import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.Snapshot;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * A write or delete that has been decided on.
 *
 * @param before what must still be there; empty for nothing
 * @param after empty to delete
 * @param modeIfNew for a file that does not exist yet, before the umask; an existing file keeps its own
 */
public record Change(
        Path path,
        Optional<Snapshot> before,
        Optional<Content> after,
        Set<PosixFilePermission> modeIfNew,
        Write.Cause cause) {
    public static final Set<PosixFilePermission> ORDINARY = Set.copyOf(PosixFilePermissions.fromString("rw-rw-rw-"));

    /** As with cp: a private source gives a private copy, and a script stays executable. */
    public static Set<PosixFilePermission> modeOfCopy(Snapshot source) {
        var mode = EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);
        mode.addAll(source.stamp().mode());
        return mode;
    }

    public static Change write(Path path, Optional<Snapshot> before, Content after, Write.Cause cause) {
        return new Change(path, before, Optional.of(after), ORDINARY, cause);
    }

    public static Change delete(Path path, Snapshot before, Write.Cause cause) {
        return new Change(path, Optional.of(before), Optional.empty(), ORDINARY, cause);
    }

    Optional<Digest> oldDigest() {
        return before.map(Snapshot::digest);
    }

    Optional<Digest> newDigest() {
        return after.map(Content::digest);
    }
}
