package dev.strayd.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.ChangedException;
import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.Faults;
import dev.strayd.disk.OwnFiles;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.events.Events;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.watch.OpenWriters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one write path. The bytes about to be replaced are in the log before the file is touched, the file changes in a
 * single rename, and a crash at any step leaves it whole. For the writes worker only.
 */
public final class Writer {
    private static final Logger LOG = LoggerFactory.getLogger(Writer.class);
    private static final int CLOSING_MILLIS = 30;

    /** The points between which a crash or another program can come. */
    enum Step {
        LOGGED,
        STAGED,
        CHECKED,
        RENAMED
    }

    private final Database database;
    private final OwnFiles ownFiles;
    private final Events events;
    private final Clock clock;
    private final Consumer<Step> reached;

    public Writer(Database database, OwnFiles ownFiles, Events events, Clock clock) {
        this(database, ownFiles, events, clock, step -> {});
    }

    Writer(Database database, OwnFiles ownFiles, Events events, Clock clock, Consumer<Step> reached) {
        this.database = database;
        this.ownFiles = ownFiles;
        this.events = events;
        this.clock = clock;
        this.reached = reached;
    }

    /**
     * Changes a file that is the user's to keep, such as a mirror's source.
     *
     * @throws ChangedException if it is no longer as planned; it has not been touched then
     */
    public Write apply(Change change) throws IOException {
        return apply(change, false);
    }

    /** @param asOutput whether the new bytes are strayd's own, to be replaced without asking later */
    Write apply(Change change, boolean asOutput) throws IOException {
        Path path = change.path();
        ownFiles.requireOutside(RealPaths.of(path));
        if (change.before().isPresent()) {
            requireClosed(path, change.cause() != Write.Cause.AUTO_SYNC);
        }
        Optional<Digest> own = change.newDigest().filter(digest -> asOutput);
        Write write = log(change, own);
        var swap = new Swap(change, temporaryFor(path));
        Optional<Content> lateEdit;
        try {
            reached.accept(Step.LOGGED);
            swap.stage();
            reached.accept(Step.STAGED);
            lateEdit = swap.commit(() -> reached.accept(Step.CHECKED));
        } catch (IOException e) {
            abandon(write, change, e);
            throw e;
        }
        reached.accept(Step.RENAMED);
        Write made = lateEdit.map(edit -> keepLateEdit(write, edit)).orElse(write);
        swap.syncDirectory();
        database.update(handle -> {
            Journal.finish(handle, made.id());
            own.ifPresent(digest -> Ledger.confirm(handle, path, digest));
        });
        LOG.info("Write {}: {} {} ({})", made.id(), Names.of(made.action()), path, Names.of(made.cause()));
        events.publish(Event.Type.WRITE, path, Long.toString(made.id()));
        return made;
    }

    /** An empty folder holds nothing to keep, and one that is no longer empty stays. */
    public void removeEmpty(Path directory) {
        try {
            if (Files.isDirectory(directory, NOFOLLOW_LINKS)) {
                Files.delete(directory);
            }
        } catch (IOException e) {
            LOG.debug("Left {}", directory, e);
        }
    }

    public OwnFiles ownFiles() {
        return ownFiles;
    }

    /** Clears up after a crash. A write that may have happened stays in the log, since that holds the old bytes. */
    public void recover() {
        for (Journal.Entry entry : database.read(Journal::unfinished)) {
            Write write = entry.write();
            boolean untouched = false;
            try {
                Files.deleteIfExists(temporaryFor(write.path()));
                untouched = Snapshot.of(write.path()).map(Snapshot::digest).equals(entry.before());
            } catch (IOException e) {
                LOG.warn("Cannot tell whether write {} happened: {}", write.id(), Faults.describe(write.path(), e));
            }
            database.update(
                    untouched
                            ? handle -> Journal.drop(handle, write.id())
                            : handle -> Journal.finish(handle, write.id()));
        }
    }

    /** What a program wrote after the rename would go to a file without a name. One that is just closing gets a moment. */
    public static void requireClosed(Path path, boolean thoroughly) throws ChangedException {
        for (int attempt = 0; thoroughly ? OpenWriters.anyOf(path) : OpenWriters.knownOf(path); attempt++) {
            if (attempt == CLOSING_MILLIS) {
                throw new ChangedException(path);
            }
            LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
        }
    }

    /** Only a person's bytes are worth waiting for the disk: strayd's own can be made again. */
    private Write log(Change change, Optional<Digest> own) {
        Path path = change.path();
        boolean replacesEdit = change.oldDigest()
                .filter(old -> !database.read(handle -> Ledger.entry(handle, path))
                        .lastWritten()
                        .equals(Optional.of(old)))
                .isPresent();
        Function<Handle, Write> intent = handle -> {
            own.ifPresent(digest -> Ledger.announce(handle, path, digest));
            return Journal.begin(handle, change, replacesEdit, clock.instant());
        };
        return replacesEdit ? database.writeDurably(intent) : database.write(intent);
    }

    private Write keepLateEdit(Write write, Content edit) {
        LOG.warn(
                "{} was edited as it was being replaced; `strayctl undo {}` brings the edit back",
                write.path(),
                write.id());
        return database.writeDurably(handle -> Journal.amend(handle, write.id(), edit));
    }

    /** An error from a network file system can follow a rename that did happen. The old bytes must stay kept then. */
    private void abandon(Write write, Change change, IOException cause) {
        boolean happened = false;
        try {
            Files.deleteIfExists(temporaryFor(write.path()));
            happened = !(cause instanceof ChangedException)
                    && Snapshot.of(write.path()).map(Snapshot::digest).equals(change.newDigest());
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
        database.update(
                happened ? handle -> Journal.finish(handle, write.id()) : handle -> Journal.drop(handle, write.id()));
    }

    /** Always the same name for one file and one daemon, so that a leftover can be found, and short for any file. */
    private Path temporaryFor(Path path) {
        String name = Digest.of((ownFiles.state() + "\0" + path).getBytes(UTF_8))
                .hex()
                .substring(0, 12);
        return path.resolveSibling(".strayd-" + name + ".tmp");
    }
}
