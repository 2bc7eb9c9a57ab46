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
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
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
    enum WriteStep {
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
    private final Consumer<WriteStep> onStep;

    public SafeWriter(Database database, StateFiles stateFiles, EventBuffer events, Clock clock, Worker writes) {
        this(database, stateFiles, events, clock, writes::requireCurrent, step -> {});
    }

    SafeWriter(
            Database database,
            StateFiles stateFiles,
            EventBuffer events,
            Clock clock,
            Runnable requireWritesWorker,
            Consumer<WriteStep> onStep) {
        this.database = database;
        this.stateFiles = stateFiles;
        this.events = events;
        this.clock = clock;
        this.requireWritesWorker = requireWritesWorker;
        this.onStep = onStep;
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
        Path current = Path.of("/");
        try {
            for (FileChange change : changes) {
                current = change.path();
                Files.createDirectories(requireNonNull(current.getParent()));
            }
            return changes.isEmpty() ? List.of() : applyAll(changes, false);
        } catch (IOException e) {
            throw IoErrors.problem(current, e);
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
        List<AtomicReplace> replacements = changes.stream()
                .map(change -> new AtomicReplace(change, temporaryFor(change.path())))
                .toList();
        var completed = new ArrayList<Write>();
        try {
            onStep.accept(WriteStep.LOGGED);
            for (AtomicReplace replacement : replacements) {
                replacement.stage();
            }
            onStep.accept(WriteStep.STAGED);
            for (AtomicReplace replacement : replacements) {
                Write write = logged.get(completed.size());
                Optional<Content> lateEdit = replacement.commit(() -> onStep.accept(WriteStep.CHECKED));
                completed.add(lateEdit.map(edit -> keepLateEdit(write, edit)).orElse(write));
            }
        } catch (IOException e) {
            finish(completed, replacements, asOutput);
            IntStream.range(completed.size(), changes.size())
                    .forEach(index -> abandon(logged.get(index), changes.get(index), e));
            throw e;
        }
        onStep.accept(WriteStep.RENAMED);
        finish(completed, replacements, asOutput);
        return completed;
    }

    private void finish(List<Write> completed, List<AtomicReplace> replacements, boolean asOutput) {
        replacements.subList(0, completed.size()).forEach(AtomicReplace::syncDirectory);
        database.update(handle -> {
            for (int index = 0; index < completed.size(); index++) {
                FileChange change = replacements.get(index).change();
                WriteLogTable.finish(handle, completed.get(index).id());
                if (asOutput) {
                    change.newDigest().ifPresent(digest -> OutputTable.setLastWritten(handle, change.path(), digest));
                }
            }
        });
        for (Write write : completed) {
            String action = Names.of(write.action());
            LOG.info("Write {}: {} {} ({})", write.id(), action, write.path(), Names.of(write.cause()));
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
        for (WriteLogTable.LoggedWrite entry : database.read(WriteLogTable::unfinished)) {
            Write write = entry.write();
            boolean untouched = false;
            try {
                Files.deleteIfExists(temporaryFor(write.path()));
                untouched =
                        FileSnapshot.of(write.path()).map(FileSnapshot::digest).equals(entry.before());
            } catch (IOException e) {
                LOG.warn("Cannot tell whether write {} happened: {}", write.id(), IoErrors.describe(write.path(), e));
            }
            closeEntry(write, !untouched);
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
                .filter(change -> replacesEdit(handle, change))
                .map(FileChange::path)
                .collect(toSet()));
        Function<Handle, List<Write>> intent = handle -> {
            var stored = new HashSet<Content>();
            var begun = new ArrayList<Write>();
            for (FileChange change : changes) {
                boolean replacesEdit = edited.contains(change.path());
                change.after().filter(stored::add).ifPresent(content -> BlobTable.put(handle, content));
                if (replacesEdit) {
                    change.before().ifPresent(old -> BlobTable.put(handle, old.content()));
                }
                if (asOutput) {
                    change.newDigest().ifPresent(digest -> OutputTable.addVersion(handle, change.path(), digest));
                }
                begun.add(WriteLogTable.begin(handle, change, replacesEdit, clock.instant()));
            }
            if (!asOutput && begun.size() > 1) {
                WriteLogTable.join(handle, begun);
            }
            return begun;
        };
        return edited.isEmpty() ? database.write(intent) : database.writeDurably(intent);
    }

    private static boolean replacesEdit(Handle handle, FileChange change) {
        return change.before().isPresent()
                && !OutputTable.row(handle, change.path()).lastWritten().equals(change.oldDigest());
    }

    private Write keepLateEdit(Write write, Content edit) {
        String message = "{} was edited as it was being replaced; `strayctl undo {}` brings the edit back";
        LOG.warn(message, write.path(), write.id());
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
        closeEntry(write, happened);
    }

    private void closeEntry(Write write, boolean keep) {
        ObjLongConsumer<Handle> update = keep ? WriteLogTable::finish : WriteLogTable::drop;
        database.update(handle -> update.accept(handle, write.id()));
    }

    /** Always the same name for one file and one daemon, so that a leftover can be found, and short for any file. */
    private Path temporaryFor(Path path) {
        Digest digest = Digest.of((stateFiles.state() + "\0" + path).getBytes(UTF_8));
        return path.resolveSibling(".strayd-" + digest.hex().substring(0, 12) + ".tmp");
    }
}
