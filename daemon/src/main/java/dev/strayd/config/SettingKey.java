package dev.strayd.config;

import java.util.List;

/** One setting of {@code config.yml}, with its type, its default and its description for the manual. */
public record SettingKey<T>(String name, SettingType<T> type, T defaultValue, String description) {
    public static final SettingKey<Integer> PORT =
            number("port", 0, 65535, 7717, "Loopback TCP port; 0 picks a free one. Takes effect at the next start.");

    public static final SettingKey<List<String>> EXTENSIONS = new SettingKey<>(
            "index.extensions",
            SettingType.words(),
            List.of("md", "mdx", "markdown"),
            "Endings that make a file Markdown.");

    public static final SettingKey<List<String>> EXCLUDE = new SettingKey<>(
            "index.exclude",
            SettingType.words(),
            List.of(),
            "Patterns as in .gitignore, relative to each root, that are never indexed.");

    public static final SettingKey<Integer> RESCAN_MINUTES =
            number("index.rescan_minutes", 1, 10_080, 60, "How often a watched root is scanned all the same.");

    public static final SettingKey<Integer> POLL_SECONDS =
            number("index.poll_seconds", 1, 3600, 5, "How often a root that cannot be watched is scanned.");

    public static final SettingKey<Boolean> AUTO_SYNC = new SettingKey<>(
            "mirrors.auto_sync", SettingType.flag(), true, "Whether targets follow their source without being asked.");

    public static final SettingKey<Integer> MAX_TARGETS =
            number("mirrors.max_targets", 1, 10_000, 20, "The most targets that one source may have.");

    public static final SettingKey<Boolean> AUTO_TAG = new SettingKey<>(
            "paths.auto_tag", SettingType.flag(), false, "Whether an added path is tagged with its own name.");
    public static final SettingKey<Boolean> GIT_TAG = new SettingKey<>(
            "paths.git_tag",
            SettingType.flag(),
            false,
            "Whether an added path is tagged with the host and name of its origin.");
    static final SettingKey<String> PICKER = new SettingKey<>(
            "paths.picker",
            SettingType.choice("auto", "builtin", "first"),
            "auto",
            "How one of several paths is picked: auto takes fzf if it is installed.");

    public static final SettingKey<Integer> KEEP_VERSIONS = number(
            "notes.keep_versions", 1, 100_000, 50, "How many versions of each note and instruction file are kept.");

    public static final SettingKey<Integer> PULL_SECONDS =
            number("sync.pull_seconds", 1, 86_400, 30, "How often the remote is asked for other devices' changes.");

    public static final SettingKey<String> INBOX = new SettingKey<>(
            "sync.inbox",
            SettingType.folder(),
            "~/.strayfiles/notes",
            "Where a note that is new to this device lands.");

    public static final SettingKey<List<String>> SYNC_ENVIRONMENT = new SettingKey<>(
            "sync.environment",
            SettingType.variables(),
            List.of(),
            "Variables for the Git that sync runs, each as NAME=VALUE.");
    public static final SettingKey<Integer> KEEP_DAYS =
            number("log.keep_days", 1, 36_500, 90, "How long a write, and the bytes it replaced, can be undone.");

    public static final SettingKey<Integer> KEEP_MEGABYTES =
            number("log.keep_megabytes", 1, 1_000_000, 256, "The most space that replaced bytes may take.");

    static final List<SettingKey<?>> ALL = List.of(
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
            SYNC_ENVIRONMENT,
            KEEP_DAYS,
            KEEP_MEGABYTES);

    private static SettingKey<Integer> number(String name, int min, int max, int defaultValue, String description) {
        return new SettingKey<>(name, SettingType.number(min, max), defaultValue, description);
    }
}
