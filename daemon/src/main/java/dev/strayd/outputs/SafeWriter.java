package dev.strayd.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileContent;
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
 * The only code that writes or deletes a user's file. It logs the old bytes before touching the file and changes the
 * file in one rename, so a crash at any step leaves the file whole. Writes must run on the writes worker.
 */
public final class SafeWriter {
    private static final Logger LOG = LoggerFactory.getLogger(SafeWriter.class);
    private static final int CLOSING_MILLIS = 30;

    /** The steps of a write, after each of which a test can simulate a crash or another program's edit. */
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
     * Changes a file whose content belongs to the user, such as a mirror's source.
     *
     * @throws FileChangedException if the file differs from the plan, in which case it is left untouched
     */
    public Write apply(FileChange change) throws IOException {
        return apply(change, false);
    }

    /** Changes several of the user's files, creating missing folders. Undoing any of the writes undoes them all. */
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

    /** Changes one file. {@code asOutput} records the new bytes as strayd's own, which it may later replace freely. */
    Write apply(FileChange change, boolean asOutput) throws IOException {
        return applyAll(List.of(change), asOutput).get(0);
    }

    /**
     * Changes several files, finishing each step for all before the next, so that a full disk stops the work before any
     * file is touched. If a file turns out to have changed, the files before it in the list stay written.
     */
    List<Write> applyAll(List<FileChange> changes, boolean asOutput) throws IOException {
        requireWritesWorker.run();
        for (FileChange change : changes) {
            stateFiles.requireOutside(RealPaths.of(change.path()));
            if (change.after().isEmpty()) {
                // The delete checks for links too. Checking early keeps a refusal from leaving the set half done.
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
                Optional<FileContent> lateEdit = replacement.commit(() -> onStep.accept(WriteStep.CHECKED));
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

    /** Deletes a folder if it is empty. The delete is not logged, since an empty folder holds nothing to restore. */
    public void removeEmpty(Path directory) {
        try {
            if (Files.isDirectory(directory, NOFOLLOW_LINKS)) {
                LinkSafeDelete.delete(directory);
            }
        } catch (IOException e) {
            LOG.debug("Left {}", directory, e);
        }
    }

    /** Tidies up writes that a crash interrupted. One that may have happened stays logged, to keep the old bytes. */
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

    /** Throws if a program keeps the file open for writing, since whatever it wrote after a rename would be lost. */
    public static void requireClosed(Path path, boolean thoroughly) throws FileChangedException {
        for (int attempt = 0; thoroughly ? OpenWriters.hasWriter(path) : OpenWriters.hasKnownWriter(path); attempt++) {
            if (attempt == CLOSING_MILLIS) {
                throw new FileChangedException(path);
            }
            LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
        }
    }

    /** Logs changes before they are made. Syncs to disk only for a replaced edit, as other bytes can be remade. */
    private List<Write> log(List<FileChange> changes, boolean asOutput) {
        Set<Path> edited = database.read(handle -> changes.stream()
                .filter(change -> replacesEdit(handle, change))
                .map(FileChange::path)
                .collect(toSet()));
        Function<Handle, List<Write>> intent = handle -> {
            var stored = new HashSet<FileContent>();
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

    private Write keepLateEdit(Write write, FileContent edit) {
        String message = "{} was edited as it was being replaced; `strayctl undo {}` brings the edit back";
        LOG.warn(message, write.path(), write.id());
        return database.writeDurably(handle -> WriteLogTable.amend(handle, write.id(), edit));
    }

    /** Cleans up a failed write. Keeps its log entry if the rename happened despite the error, as it can on NFS. */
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

    /** Returns a short temporary name that is fixed for each file and daemon, so that recovery can find a leftover. */
    private Path temporaryFor(Path path) {
        Digest digest = Digest.of((stateFiles.state() + "\0" + path).getBytes(UTF_8));
        return path.resolveSibling(".strayd-" + digest.hex().substring(0, 12) + ".tmp");
    }
}
