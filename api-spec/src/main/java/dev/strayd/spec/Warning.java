package dev.strayd.spec;

import java.nio.file.Path;

/** Something that was skipped or is degraded now. It goes when its cause does. */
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
        DATABASE
    }
}
