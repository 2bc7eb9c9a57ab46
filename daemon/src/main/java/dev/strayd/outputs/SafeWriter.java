package dev.strayd.outputs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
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

    private final WriteRecorder recorder;
    private final GroupWriter groups;
    private final CommandTracker commands;
    private final StateFiles stateFiles;
    private final StagingPlaces staging;
    private final EventBuffer events;
    private final Consumer<WriteStep> onStep;
    private final List<WriteListener> listeners = new CopyOnWriteArrayList<>();

    public SafeWriter(
            Database database, StateFiles stateFiles, EventBuffer events, Clock clock, CommandTracker commands) {
        this(database, stateFiles, events, clock, commands, step -> {});
    }

    SafeWriter(
            Database database,
            StateFiles stateFiles,
            EventBuffer events,
            Clock clock,
            CommandTracker commands,
            Consumer<WriteStep> onStep) {
        this.recorder = new WriteRecorder(database, commands, clock);
        this.groups = new GroupWriter(this, database);
        this.commands = commands;
        this.stateFiles = stateFiles;
        this.staging = new StagingPlaces(stateFiles.state());
        this.events = events;
        this.onStep = onStep;
    }

    public void addListener(WriteListener listener) {
        listeners.add(listener);
    }

    /**
     * Changes a file whose content belongs to the user, such as a mirror's source.
     *
     * @throws FileChangedException if the file differs from the plan, in which case it is left untouched
     */
    public Write apply(FileChange change) throws IOException {
        return apply(change, false);
    }

    /** Changes all of several files of the user's or none, creating missing folders. They are undone together too. */
    public List<Write> applyTogether(List<FileChange> changes) {
        return groups.apply(changes);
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
        var completed = new ArrayList<Write>();
        applyAll(changes, asOutput, completed);
        return completed;
    }

    /**
     * Changes several files, and adds each write to {@code made}, so that the caller knows them after a failure too.
     */
    void applyAll(List<FileChange> changes, boolean asOutput, List<Write> made) throws IOException {
        commands.requireWritesWorker();
        if (changes.isEmpty()) {
            return;
        }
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
        List<AtomicReplace> replacements = changes.stream()
                .map(change -> AtomicReplace.of(change, staging.temporaryFor(change.path())))
                .toList();
        List<Write> logged = recorder.begin(replacements, asOutput);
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
                completed.add(
                        lateEdit.map(edit -> recorder.keepLateEdit(write, edit)).orElse(write));
            }
        } catch (IOException e) {
            finish(completed, replacements, asOutput);
            made.addAll(completed);
            for (int index = completed.size(); index < changes.size(); index++) {
                abandon(logged.get(index), changes.get(index), e);
            }
            replacements.forEach(failed -> removeEmptyFolders(failed.change().path(), failed.missingFolders()));
            throw e;
        }
        onStep.accept(WriteStep.RENAMED);
        finish(completed, replacements, asOutput);
        made.addAll(completed);
    }

    private void finish(List<Write> completed, List<AtomicReplace> replacements, boolean asOutput) {
        replacements.subList(0, completed.size()).forEach(AtomicReplace::syncDirectory);
        List<FileChange> changes =
                replacements.stream().map(AtomicReplace::change).toList();
        recorder.finish(completed, changes, asOutput);
        for (int index = 0; index < completed.size(); index++) {
            Write write = completed.get(index);
            String action = Names.of(write.action());
            LOG.info("Write {}: {} {} ({})", write.id(), action, write.path(), Names.of(write.cause()));
            events.publish(Event.Type.WRITE, write.path(), Long.toString(write.id()));
            for (WriteListener listener : listeners) {
                listener.written(write, changes.get(index).newDigest());
            }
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

    /** Deletes the innermost {@code count} folders above a path, as far as they are empty. */
    void removeEmptyFolders(Path below, int count) {
        Stream.iterate(below.getParent(), Objects::nonNull, Path::getParent)
                .limit(count)
                .forEach(this::removeEmpty);
    }

    /** Tidies up writes that a crash interrupted. One that may have happened stays logged, to keep the old bytes. */
    public void recover() {
        for (WriteLogTable.LoggedWrite entry : recorder.unfinished()) {
            Write write = entry.write();
            boolean untouched = false;
            try {
                deleteTemporaryOf(write.path());
                untouched =
                        FileSnapshot.of(write.path()).map(FileSnapshot::digest).equals(entry.before());
            } catch (IOException e) {
                LOG.warn("Cannot tell whether write {} happened: {}", write.id(), IoErrors.describe(write.path(), e));
            }
            recorder.close(write, !untouched);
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

    /** Cleans up a failed write. Keeps its log entry if the rename happened despite the error, as it can on NFS. */
    private void abandon(Write write, FileChange change, IOException cause) {
        boolean happened = false;
        try {
            deleteTemporaryOf(write.path());
            happened = !(cause instanceof FileChangedException)
                    && FileSnapshot.of(write.path()).map(FileSnapshot::digest).equals(change.newDigest());
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
        recorder.close(write, happened);
    }

    private void deleteTemporaryOf(Path path) throws IOException {
        for (Path temporary : staging.allFor(path)) {
            if (Files.exists(temporary, NOFOLLOW_LINKS)) {
                Files.delete(temporary);
            }
        }
    }
}
