package dev.strayd.spec;

import java.nio.file.Path;

/** A notice that the daemon skips a file or works in a degraded way. It disappears once its cause is gone. */
public record Warning(Kind kind, Path path, String message) {
    public enum Kind {
        SYMLINK,
        SPECIAL_FILE,
        UNREADABLE,
        UNDECODABLE_NAME,
        IGNORE_FILE,
        ROOT_MISSING,
        WATCH_LIMIT,
        POLLING,
        CONFIG,
        TAG_MIRROR,
        METADATA,
        DUPLICATE_NOTE,
        DATABASE,
        SLOW,
        CYCLE
    }
}
