package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The daemon's overview: what is indexed, and what needs attention. */
public record Status(
        String version,
        long pid,
        int port,
        Path socket,
        Path home,
        Instant startedAt,
        List<Root> roots,
        FileCounts files,
        MirrorCounts mirrors,
        List<Mirror> attention,
        List<WatchedRules> rules,
        Finding.Summary findings,
        int paths,
        int notes,
        Sync.State sync,
        int conflicts,
        int warnings,
        @Nullable String configError,
        List<Path> damagedDatabases) {
    public record FileCounts(int total, int instructions, int projects) {}

    public record MirrorCounts(int total, int synced, int drifted, int disabled, boolean autoSync) {}
}
