package dev.strayd.config;

import java.util.List;

/** One setting, with its default and its line in the manual. */
public record Key<T>(String name, Shape<T> shape, T fallback, String description) {
    public static final Key<Integer> PORT = new Key<>(
            "port",
            Shape.number(0, 65535),
            7717,
            "Loopback TCP port; 0 picks a free one. Takes effect at the next start.");

    public static final Key<List<String>> EXTENSIONS = new Key<>(
            "index.extensions", Shape.words(), List.of("md", "mdx", "markdown"), "Endings that make a file Markdown.");

    public static final Key<List<String>> EXCLUDE = new Key<>(
            "index.exclude",
            Shape.words(),
            List.of(),
            "Patterns as in .gitignore, relative to each root, that are never indexed.");

    public static final Key<Integer> RESCAN_MINUTES = new Key<>(
            "index.rescan_minutes", Shape.number(1, 10_080), 60, "How often a watched root is scanned all the same.");

    public static final Key<Integer> POLL_SECONDS = new Key<>(
            "index.poll_seconds", Shape.number(1, 3600), 5, "How often a root that cannot be watched is scanned.");

    public static final Key<Boolean> AUTO_SYNC = new Key<>(
            "mirrors.auto_sync", Shape.flag(), true, "Whether targets follow their source without being asked.");

    public static final Key<Integer> MAX_TARGETS =
            new Key<>("mirrors.max_targets", Shape.number(1, 10_000), 20, "The most targets that one source may have.");

    public static final Key<Boolean> AUTO_TAG =
            new Key<>("paths.auto_tag", Shape.flag(), false, "Whether an added path is tagged with its own name.");
    public static final Key<Boolean> GIT_TAG = new Key<>(
            "paths.git_tag",
            Shape.flag(),
            false,
            "Whether an added path is tagged with the host and name of its origin.");
    public static final Key<String> PICKER = new Key<>(
            "paths.picker",
            Shape.choice("auto", "builtin", "first"),
            "auto",
            "How one of several paths is picked: auto takes fzf if it is installed.");

    public static final Key<Integer> KEEP_VERSIONS = new Key<>(
            "notes.keep_versions",
            Shape.number(1, 100_000),
            50,
            "How many versions of each note and instruction file are kept.");

    public static final Key<Integer> PULL_SECONDS = new Key<>(
            "sync.pull_seconds",
            Shape.number(1, 86_400),
            30,
            "How often the remote is asked for other devices' changes.");

    public static final Key<String> INBOX = new Key<>(
            "sync.inbox", Shape.folder(), "~/.strayfiles/notes", "Where a note that is new to this device lands.");

    public static final Key<Integer> KEEP_DAYS = new Key<>(
            "log.keep_days",
            Shape.number(1, 36_500),
            90,
            "How long a write, and the bytes it replaced, can be undone.");

    public static final Key<Integer> KEEP_MEGABYTES = new Key<>(
            "log.keep_megabytes", Shape.number(1, 1_000_000), 256, "The most space that replaced bytes may take.");

    public static final List<Key<?>> ALL = List.of(
            PORT,
            EXTENSIONS,
            EXCLUDE,
            RESCAN_MINUTES,
            POLL_SECONDS,
            AUTO_SYNC,
            MAX_TARGETS,
            AUTO_TAG,
            GIT_TAG,
            PICKER,
            KEEP_VERSIONS,
            PULL_SECONDS,
            INBOX,
            KEEP_DAYS,
            KEEP_MEGABYTES);
}
