package dev.strayd.paths;

import static java.util.stream.Collectors.joining;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.PrivateFiles;
import dev.strayd.spec.Places;
import dev.strayd.spec.Resources;
import dev.strayd.spec.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the files current that the shell functions read: the jump table, its reader, and the tags to complete. */
public final class ShellFiles implements PathStore.Dependent, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ShellFiles.class);
    /** Rewriting may take up to a tenth of the time. */
    private static final int REST_FACTOR = 10;

    private final Path folder;
    private final PathStore store;
    private final Worker worker;
    private final Debouncer<Path> debouncer;
    private long restUntil = System.nanoTime();
    private long changes;
    private long written;

    public ShellFiles(Places places, PathStore store, Worker worker) throws IOException {
        this.folder = Files.createDirectories(places.shell());
        this.store = store;
        this.worker = worker;
        this.debouncer = new Debouncer<>(worker, unused -> write());
        // The reader is written beside its table, so that a shell that outlives an upgrade still has a pair that fits.
        PrivateFiles.write(folder.resolve("jump.awk"), Resources.text(ShellFiles.class, "jump.awk"));
    }

    /** The old table goes at once: without one the shell asks the daemon, and with a stale one it would go astray. */
    @Override
    public synchronized void pathsChanged() {
        try {
            PrivateFiles.delete(folder.resolve("jumps"));
        } catch (IOException e) {
            LOG.warn("Could not withdraw the jump table: {}", IoErrors.describe(folder, e));
        }
        ranksChanged();
    }

    synchronized void ranksChanged() {
        changes++;
        debouncer.request(folder, Duration.ofNanos(Math.max(0, restUntil - System.nanoTime())));
    }

    /** Returns once the files are current. */
    public void settle() {
        worker.run(this::write);
    }

    @Override
    public void close() {
        settle();
    }

    private void write() {
        long started = System.nanoTime();
        long version = pending();
        if (version == 0) {
            return;
        }
        var table = new JumpTable();
        List<Tag> tags = store.read(paths -> {
            paths.each(table::add);
            return paths.tags(store.now());
        });
        publish(
                version,
                table.text(),
                tags.stream().map(tag -> tag.name() + "\n").collect(joining()),
                started);
    }

    /** The number of the newest change, or 0 if the files have it. */
    private synchronized long pending() {
        return changes == written ? 0 : changes;
    }

    private synchronized void publish(long version, String jumps, String tags, long started) {
        restUntil = System.nanoTime() + REST_FACTOR * (System.nanoTime() - started);
        if (version != changes) {
            return;
        }
        try {
            Files.createDirectories(folder);
            PrivateFiles.write(folder.resolve("tags"), tags);
            PrivateFiles.write(folder.resolve("jumps"), jumps);
            written = version;
        } catch (IOException e) {
            LOG.warn("Could not write the jump table: {}", IoErrors.describe(folder, e));
        }
    }
}
