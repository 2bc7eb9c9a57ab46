package dev.strayd.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.LinkSafeDelete;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.events.EventBuffer;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one write path. The bytes about to be replaced are in the log before the file is touched, the file changes in a
 * single rename, and a crash at any step leaves it whole. For the writes worker only.
 */
public final class SafeWriter {
    private static final Logger LOG = LoggerFactory.getLogger(SafeWriter.class);
    private static final int CLOSING_MILLIS = 30;

    /** The points between which a crash or another program can come. */
    enum Step {
        LOGGED,
        STAGED,
        CHECKED,
        RENAMED
    }

    private final Database database;
    private final StateFiles stateFiles;
    private final EventBuffer events;
    private final Clock clock;
    private final Runnable requireWritesWorker;
    private final Consumer<Step> reached;

    public SafeWriter(Database database, StateFiles stateFiles, EventBuffer events, Clock clock, Worker writes) {
        this(database, stateFiles, events, clock, writes::requireCurrent, step -> {});
    }

    SafeWriter(
            Database database,
            StateFiles stateFiles,
            EventBuffer events,
            Clock clock,
            Runnable requireWritesWorker,
            Consumer<Step> reached) {
        this.database = database;
        this.stateFiles = stateFiles;
        this.events = events;
        this.clock = clock;
        this.requireWritesWorker = requireWritesWorker;
        this.reached = reached;
    }

    /**
     * Changes a file that is the user's to keep, such as a mirror's source.
     *
     * @throws FileChangedException if it is no longer as planned; it has not been touched then
     */
    public Write apply(FileChange change) throws IOException {
        return apply(change, false);
    }

    /** Changes several of the user's files, making the folders that they need. An undo of any takes back all. */
    public List<Write> applyTogether(List<FileChange> changes) {
        Path at = Path.of("/");
        try {
            for (FileChange change : changes) {
                at = change.path();
                Files.createDirectories(requireNonNull(at.getParent()));
            }
            return changes.isEmpty() ? List.of() : applyAll(changes, false);
        } catch (IOException e) {
            throw IoErrors.problem(at, e);
        }
    }

    /** @param asOutput whether the new bytes are strayd's own, to be replaced without asking later */
    Write apply(FileChange change, boolean asOutput) throws IOException {
        return applyAll(List.of(change), asOutput).get(0);
    }

    /**
     * Takes each step for all the files before the next step, so a full disk stops it before the first is touched. If
     * one has changed at its turn, those before it stay written.
     */
    List<Write> applyAll(List<FileChange> changes, boolean asOutput) throws IOException {
        requireWritesWorker.run();
        for (FileChange change : changes) {
            stateFiles.requireOutside(RealPaths.of(change.path()));
            if (change.after().isEmpty()) {
                // Also checked at the delete itself. Here it keeps a refused delete from leaving the others half done.
                LinkSafeDelete.requireNoLinkAbove(change.path());
            }
            if (change.before().isPresent()) {
                requireClosed(change.path(), change.cause() != Write.Cause.AUTO_SYNC);
            }
        }
        List<Write> logged = log(changes, asOutput);
        List<AtomicReplace> swaps = changes.stream()
                .map(change -> new AtomicReplace(change, temporaryFor(change.path())))
                .toList();
        var made = new ArrayList<Write>();
        try {
            reached.accept(Step.LOGGED);
            for (AtomicReplace swap : swaps) {
                swap.stage();
            }
            reached.accept(Step.STAGED);
            for (AtomicReplace swap : swaps) {
                Write write = logged.get(made.size());
                made.add(swap.commit(() -> reached.accept(Step.CHECKED))
                        .map(edit -> keepLateEdit(write, edit))
                        .orElse(write));
            }
        } catch (IOException e) {
            finish(made, swaps, asOutput);
            IntStream.range(made.size(), changes.size())
                    .forEach(index -> abandon(logged.get(index), changes.get(index), e));
            throw e;
        }
        reached.accept(Step.RENAMED);
        finish(made, swaps, asOutput);
        return made;
    }

    private void finish(List<Write> made, List<AtomicReplace> swaps, boolean asOutput) {
        swaps.subList(0, made.size()).forEach(AtomicReplace::syncDirectory);
        database.update(handle -> IntStream.range(0, made.size()).forEach(index -> {
            FileChange change = swaps.get(index).change();
            WriteLogTable.finish(handle, made.get(index).id());
            change.newDigest()
                    .filter(digest -> asOutput)
                    .ifPresent(digest -> OutputTable.confirm(handle, change.path(), digest));
        }));
        for (Write write : made) {
            LOG.info(
                    "Write {}: {} {} ({})",
                    write.id(),
                    Names.of(write.action()),
                    write.path(),
                    Names.of(write.cause()));
            events.publish(Event.Type.WRITE, write.path(), Long.toString(write.id()));
        }
    }

    /** An empty folder holds nothing to keep, and one that is no longer empty stays. */
    public void removeEmpty(Path directory) {
        try {
            if (Files.isDirectory(directory, NOFOLLOW_LINKS)) {
                LinkSafeDelete.delete(directory);
            }
        } catch (IOException e) {
            LOG.debug("Left {}", directory, e);
        }
    }

    public StateFiles stateFiles() {
        return stateFiles;
    }

    /** Clears up after a crash. A write that may have happened stays in the log, since that holds the old bytes. */
    public void recover() {
        for (WriteLogTable.Entry entry : database.read(WriteLogTable::unfinished)) {
            Write write = entry.write();
            boolean untouched = false;
            try {
                Files.deleteIfExists(temporaryFor(write.path()));
                untouched =
                        FileSnapshot.of(write.path()).map(FileSnapshot::digest).equals(entry.before());
            } catch (IOException e) {
                LOG.warn("Cannot tell whether write {} happened: {}", write.id(), IoErrors.describe(write.path(), e));
            }
            database.update(
                    untouched
                            ? handle -> WriteLogTable.drop(handle, write.id())
                            : handle -> WriteLogTable.finish(handle, write.id()));
        }
    }

    /**
     * What a program wrote after the rename would go to a file without a name. One that is just closing gets a moment.
     */
    public static void requireClosed(Path path, boolean thoroughly) throws FileChangedException {
        for (int attempt = 0; thoroughly ? OpenWriters.anyOf(path) : OpenWriters.knownOf(path); attempt++) {
            if (attempt == CLOSING_MILLIS) {
                throw new FileChangedException(path);
            }
            LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
        }
    }

    /** Only a person's bytes are worth waiting for the disk: strayd's own are stored already, and can be made again. */
    private List<Write> log(List<FileChange> changes, boolean asOutput) {
        Set<Path> edited = database.read(handle -> changes.stream()
                .filter(change -> change.before().isPresent()
                        && !OutputTable.entry(handle, change.path())
                                .lastWritten()
                                .equals(change.oldDigest()))
                .map(FileChange::path)
                .collect(toSet()));
        Function<Handle, List<Write>> intent = handle -> {
            changes.stream()
                    .flatMap(change -> Stream.concat(
                            change.after().stream(),
                            change
                                    .before()
                                    .map(FileSnapshot::content)
                                    .filter(old -> edited.contains(change.path()))
                                    .stream()))
                    .distinct()
                    .forEach(content -> BlobTable.put(handle, content));
            List<Write> begun = changes.stream()
                    .map(change -> {
                        change.newDigest()
                                .filter(digest -> asOutput)
                                .ifPresent(digest -> OutputTable.announce(handle, change.path(), digest));
                        return WriteLogTable.begin(handle, change, edited.contains(change.path()), clock.instant());
                    })
                    .toList();
            if (!asOutput && begun.size() > 1) {
                WriteLogTable.join(handle, begun);
            }
            return begun;
        };
        return edited.isEmpty() ? database.write(intent) : database.writeDurably(intent);
    }

    private Write keepLateEdit(Write write, Content edit) {
        LOG.warn(
                "{} was edited as it was being replaced; `strayctl undo {}` brings the edit back",
                write.path(),
                write.id());
        return database.writeDurably(handle -> WriteLogTable.amend(handle, write.id(), edit));
    }

    /** An error from a network file system can follow a rename that did happen. The old bytes must stay kept then. */
    private void abandon(Write write, FileChange change, IOException cause) {
        boolean happened = false;
        try {
            Files.deleteIfExists(temporaryFor(write.path()));
            happened = !(cause instanceof FileChangedException)
                    && FileSnapshot.of(write.path()).map(FileSnapshot::digest).equals(change.newDigest());
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
        database.update(
                happened
                        ? handle -> WriteLogTable.finish(handle, write.id())
                        : handle -> WriteLogTable.drop(handle, write.id()));
    }

    /** Always the same name for one file and one daemon, so that a leftover can be found, and short for any file. */
    private Path temporaryFor(Path path) {
        String name = Digest.of((stateFiles.state() + "\0" + path).getBytes(UTF_8))
                .hex()
                .substring(0, 12);
        return path.resolveSibling(".strayd-" + name + ".tmp");
    }
}
