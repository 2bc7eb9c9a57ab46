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

/** Keeps current the files that the shell functions read: the jump table, {@code jump.awk} and the list of tags. */
public final class ShellFiles implements PathStore.PathListener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ShellFiles.class);

    /** After each rewrite of the files, the next waits this many times as long as that rewrite took. */
    private static final int PAUSE_FACTOR = 10;

    private final Path folder;
    private final PathStore store;
    private final Worker worker;
    private final Debouncer<Path> debouncer;
    private long pausedUntil = System.nanoTime();
    private long latestVersion;
    private long writtenVersion;

    public ShellFiles(Places places, PathStore store, Worker worker) throws IOException {
        this.folder = Files.createDirectories(places.shell());
        this.store = store;
        this.worker = worker;
        this.debouncer = new Debouncer<>(worker, unused -> write());
        // jump.awk is written beside its table, so that a shell that outlives an upgrade reads a matching pair.
        PrivateFiles.write(folder.resolve("jump.awk"), Resources.text(ShellFiles.class, "jump.awk"));
    }

    /** Deletes the stale jump table at once, so that shells ask the daemon until the new table is written. */
    @Override
    public synchronized void pathsChanged() {
        try {
            PrivateFiles.delete(folder.resolve("jumps"));
        } catch (IOException e) {
            LOG.warn("Could not withdraw the jump table: {}", IoErrors.describe(folder, e));
        }
        requestRewrite();
    }

    synchronized void requestRewrite() {
        latestVersion++;
        debouncer.request(folder, Duration.ofNanos(Math.max(0, pausedUntil - System.nanoTime())));
    }

    /** Returns once the shell's files reflect every change so far. */
    public void settle() {
        worker.run(this::write);
    }

    @Override
    public void close() {
        settle();
    }

    private void write() {
        long started = System.nanoTime();
        long version = unwrittenVersion();
        if (version == 0) {
            return;
        }
        var jumps = new JumpTable();
        List<Tag> tags = store.read(table -> {
            table.forEach(jumps::add);
            return table.tags(store.now());
        });
        String tagLines = tags.stream().map(tag -> tag.name() + "\n").collect(joining());
        publish(version, jumps.text(), tagLines, started);
    }

    /** Returns the number of the latest change, or 0 if the files already reflect that change. */
    private synchronized long unwrittenVersion() {
        return latestVersion == writtenVersion ? 0 : latestVersion;
    }

    private synchronized void publish(long version, String jumps, String tags, long started) {
        pausedUntil = System.nanoTime() + PAUSE_FACTOR * (System.nanoTime() - started);
        if (version != latestVersion) {
            return;
        }
        try {
            Files.createDirectories(folder);
            PrivateFiles.write(folder.resolve("tags"), tags);
            PrivateFiles.write(folder.resolve("jumps"), jumps);
            writtenVersion = version;
        } catch (IOException e) {
            LOG.warn("Could not write the jump table: {}", IoErrors.describe(folder, e));
        }
    }
}
