package dev.strayd.disk;

import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;

/** The permissions that a new file gets, before the umask. */
public final class FileModes {
    public static final Set<PosixFilePermission> ORDINARY = Set.copyOf(PosixFilePermissions.fromString("rw-rw-rw-"));

    private FileModes() {}

    /** Returns the mode that cp would give: a private source has a private copy, and a script stays executable. */
    public static Set<PosixFilePermission> ofCopy(FileSnapshot source) {
        var mode = EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);
        mode.addAll(source.stat().mode());
        return mode;
    }
}
