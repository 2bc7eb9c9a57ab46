package dev.strayd.paths;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.PrivateFiles;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.spec.Places;
import dev.strayd.spec.TaggedPath;
import dev.strayd.watch.FileWatch;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts visits. A shell's hook appends each directory that it enters to a file, as {@code seconds TAB path NUL}, which
 * needs neither a process nor a running daemon. Those that are not registered are dropped here, and kept nowhere.
 */
public final class Visits implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Visits.class);
    private static final Pattern ENTRY = Pattern.compile("(\\d{0,11})\t(/[^\0]*+)\0");
    /** Some 100,000 visits. Of a longer file, the newest are counted. */
    private static final int MAX_BYTES = 8 << 20;

    private record Visit(Path path, Instant time) {}

    private final Path spool;
    private final Path taken;
    private final PathQueries paths;
    private final ShellFiles files;
    private final Worker worker;
    private final FileWatch watch;

    public Visits(Places places, PathQueries paths, ShellFiles files, Watcher watcher, Worker worker) {
        this.spool = places.shell().resolve("visits");
        this.taken = places.shell().resolve("visits.taken");
        this.paths = paths;
        this.files = files;
        this.worker = worker;
        var debouncer = new Debouncer<Path>(worker, unused -> collect());
        this.watch = new FileWatch(watcher, (file, hint) -> debouncer.request(spool, Duration.ZERO));
    }

    /** Counts the visits that were made while the daemon was stopped. */
    public void start() {
        worker.later(Duration.ZERO, () -> {
            watch.follow(Set.of(spool), Set.of());
            collect();
        });
        worker.every(Duration.ofSeconds(5), watch::poll);
    }

    /** Returns once every visit so far is counted. */
    public void settle() {
        worker.run(this::collect);
    }

    /** For a choice that no hook sees, as in an editor. */
    public TaggedPath visit(String id) {
        TaggedPath chosen = paths.get(id);
        count(List.of(new Visit(chosen.path(), paths.store().now())));
        return paths.get(chosen.shortId());
    }

    @Override
    public void close() {
        watch.close();
    }

    private void collect() {
        try {
            // First what a daemon that was killed had taken.
            while (Files.exists(taken) || PrivateFiles.rename(spool, taken)) {
                SafeWriter.requireClosed(taken, false);
                count(canonical(read()));
                PrivateFiles.delete(taken);
            }
        } catch (IOException e) {
            LOG.warn("Could not count visits: {}", IoErrors.describe(taken, e));
        }
    }

    /** A shell that cannot tell the time without a process leaves it out, and the file's stands in. */
    private List<Visit> read() throws IOException {
        Instant now = paths.store().now();
        Instant lastAppend = Files.getLastModifiedTime(taken).toInstant();
        try (InputStream in = Files.newInputStream(taken)) {
            in.skipNBytes(Math.max(0, Files.size(taken) - MAX_BYTES));
            return ENTRY.matcher(new String(in.readNBytes(MAX_BYTES), UTF_8))
                    .results()
                    .map(entry -> {
                        Instant time = entry.group(1).isEmpty()
                                ? lastAppend
                                : Instant.ofEpochSecond(Long.parseLong(entry.group(1)));
                        return new Visit(Path.of(entry.group(2)), time.isAfter(now) ? now : time);
                    })
                    .toList();
        }
    }

    /** A shell names a directory by the links that it came through. */
    private List<Visit> canonical(List<Visit> visits) {
        var real = new HashMap<Path, Path>();
        return visits.stream()
                .map(visit -> new Visit(real.computeIfAbsent(visit.path(), paths::canonical), visit.time()))
                .toList();
    }

    private void count(List<Visit> visits) {
        boolean any = paths.store().note(table -> {
            boolean counted = false;
            for (Visit visit : visits) {
                counted |= table.visit(visit.path(), visit.time());
            }
            if (counted) {
                table.age();
            }
            return counted;
        });
        if (any) {
            files.ranksChanged();
        }
    }
}
