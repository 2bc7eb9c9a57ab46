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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts visits to registered paths. A shell's hook appends each directory that it enters to a spool file, as {@code
 * seconds TAB path NUL}, which needs neither a process nor a running daemon. Visits to other directories are discarded.
 */
public final class VisitCounter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(VisitCounter.class);
    private static final Pattern ENTRY = Pattern.compile("(\\d{0,11})\t(/[^\0]*+)\0");

    /** How much of the spool file is read: about 100,000 visits. In a longer file, only the newest visits count. */
    private static final int MAX_BYTES = 8 << 20;

    private record Visit(Path path, Instant time) {}

    private final Path spool;
    private final Path claimed;
    private final PathStore store;
    private final PathQueries paths;
    private final ShellFiles files;
    private final Worker worker;
    private final FileWatch watch;

    public VisitCounter(
            Places places, PathStore store, PathQueries paths, ShellFiles files, Watcher watcher, Worker worker) {
        this.spool = places.shell().resolve("visits");
        this.claimed = places.shell().resolve("visits.taken");
        this.store = store;
        this.paths = paths;
        this.files = files;
        this.worker = worker;
        var debouncer = new Debouncer<Path>(worker, unused -> collect());
        this.watch = new FileWatch(watcher, (file, kind) -> debouncer.request(spool, Duration.ZERO));
    }

    /** Starts watching the spool file, and counts the visits that were made while the daemon was stopped. */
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

    /** Counts a visit that no shell hook sees, such as opening the path in an editor. */
    TaggedPath visit(String id) {
        TaggedPath visited = paths.get(id);
        count(List.of(new Visit(visited.path(), store.now())));
        return paths.get(visited.shortId());
    }

    @Override
    public void close() {
        watch.close();
    }

    private void collect() {
        try {
            // A daemon that was killed may have left a claimed file behind. Count that before claiming the spool.
            while (Files.exists(claimed) || PrivateFiles.rename(spool, claimed)) {
                SafeWriter.requireClosed(claimed, false);
                count(readClaimed());
                PrivateFiles.delete(claimed);
            }
        } catch (IOException e) {
            LOG.warn("Could not count visits: {}", IoErrors.describe(claimed, e));
        }
    }

    private List<Visit> readClaimed() throws IOException {
        Instant now = store.now();
        Instant lastAppend = Files.getLastModifiedTime(claimed).toInstant();
        var visits = new ArrayList<Visit>();
        var realPaths = new HashMap<Path, Path>();
        try (InputStream in = Files.newInputStream(claimed)) {
            in.skipNBytes(Math.max(0, Files.size(claimed) - MAX_BYTES));
            Matcher entry = ENTRY.matcher(new String(in.readNBytes(MAX_BYTES), UTF_8));
            while (entry.find()) {
                // A shell that needs a process to tell the time omits it; the file's modification time is used then.
                String seconds = entry.group(1);
                Instant time = seconds.isEmpty() ? lastAppend : Instant.ofEpochSecond(Long.parseLong(seconds));
                // A shell reports the path as typed, links included, while registered paths have theirs resolved.
                Path path = realPaths.computeIfAbsent(Path.of(entry.group(2)), paths::canonical);
                visits.add(new Visit(path, time.isAfter(now) ? now : time));
            }
        }
        return visits;
    }

    private void count(List<Visit> visits) {
        boolean ranksChanged = false;
        for (int start = 0; start < visits.size(); start += BulkEditor.STEPS_PER_TRANSACTION) {
            List<Visit> some = visits.subList(start, Math.min(visits.size(), start + BulkEditor.STEPS_PER_TRANSACTION));
            ranksChanged |= store.writeSilently(table -> {
                boolean counted = false;
                for (Visit visit : some) {
                    counted |= table.countVisit(visit.path(), visit.time());
                }
                return counted;
            });
        }
        if (ranksChanged) {
            store.writeSilently(table -> {
                table.ageRanks();
                return true;
            });
            files.requestRewrite();
        }
    }
}
