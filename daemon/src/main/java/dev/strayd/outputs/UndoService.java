package dev.strayd.outputs;

import static java.util.Objects.requireNonNull;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.LinkSafeDelete;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Takes back a logged write. An undo is itself a write, so it is logged and can be undone in turn. */
final class UndoService {
    private final Database database;
    private final WriteLog log;
    private final SafeWriter writer;
    private final Worker writes;
    private final List<Consumer<Path>> listeners;

    UndoService(Database database, WriteLog log, SafeWriter writer, Worker writes, List<Consumer<Path>> listeners) {
        this.database = database;
        this.log = log;
        this.writer = writer;
        this.writes = writes;
        this.listeners = listeners;
    }

    Write.Undone undo(Write.Undo request) {
        return writes.call(() -> {
            WriteLogTable.LoggedWrite entry = request.id() == null ? newest() : log.entry(request.id());
            Write write = entry.write();
            if (write.undoneBy() != null) {
                String remedy = "`strayctl log show " + write.id() + " --before` prints the bytes that it replaced.";
                throw ProblemException.conflict(
                        "already_undone", "write " + write.id() + " was already undone", remedy);
            }
            List<WriteLogTable.LoggedWrite> group =
                    database.read(handle -> WriteLogTable.togetherWith(handle, write.id()));
            // Check every file of the group before restoring the first, so that a refusal changes nothing.
            group.forEach(member -> requireRestorable(member, request.force()));
            Write.Undone requested = null;
            var others = new ArrayList<Write>();
            for (WriteLogTable.LoggedWrite member : group) {
                Write.Undone result = restore(member, requireRestorable(member, request.force()));
                if (member.write().id() == write.id()) {
                    requested = result;
                } else {
                    others.add(result.undone());
                }
            }
            return new Write.Undone(
                    requireNonNull(requested).undone(), requested.write(), requested.held(), others, List.of());
        });
    }

    /** Throws if a write cannot be safely undone, and otherwise returns what its file holds now. */
    private Optional<FileSnapshot> requireRestorable(WriteLogTable.LoggedWrite entry, boolean force) {
        long id = entry.write().id();
        Path path = entry.write().path();
        try {
            Optional<FileSnapshot> onDisk = FileSnapshot.of(path);
            if (!force || entry.before().isEmpty()) {
                LinkSafeDelete.requireNoLinkAbove(path);
            }
            if (onDisk.isPresent() && !onDisk.map(FileSnapshot::digest).equals(entry.before())) {
                if (!force && isEdit(entry, onDisk.get().digest())) {
                    String remedy = "`strayctl undo " + id + " --force` goes ahead, and keeps that edit in the log.";
                    throw ProblemException.conflict("edited_since", path + " was edited after write " + id, remedy);
                }
                SafeWriter.requireClosed(path, true);
            }
            return onDisk;
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }

    private Write.Undone restore(WriteLogTable.LoggedWrite entry, Optional<FileSnapshot> onDisk) {

        long id = entry.write().id();
        Path path = entry.write().path();
        Optional<FileContent> earlier =
                entry.before().map(digest -> database.read(handle -> BlobTable.get(handle, digest)));
        // Hold the output first. Otherwise, after a crash, the next start would overwrite the restored file.
        boolean held = database.write(handle -> OutputTable.hold(handle, path));
        try {
            Write undoWrite = onDisk.map(FileSnapshot::digest).equals(entry.before())
                    ? null
                    : writer.apply(new FileChange(path, onDisk, earlier, entry.mode(), Write.Cause.UNDO));
            database.update(handle -> WriteLogTable.markUndone(handle, id, undoWrite == null ? id : undoWrite.id()));
            if (entry.write().cause() == Write.Cause.SPLIT) {
                writer.removeEmpty(requireNonNull(path.getParent()));
            }
            listeners.forEach(listener -> listener.accept(path));
            boolean stillHeld = held
                    && database.read(handle -> OutputTable.row(handle, path)).held();
            return new Write.Undone(log.entry(id).write(), undoWrite, stillHeld, List.of(), List.of());
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }

    private boolean isEdit(WriteLogTable.LoggedWrite entry, Digest onDisk) {
        Path path = entry.write().path();
        return !entry.after().equals(Optional.of(onDisk))
                && !database.read(handle -> OutputTable.wrote(handle, path, onDisk));
    }

    private WriteLogTable.LoggedWrite newest() {
        return database.read(WriteLogTable::newestToUndo)
                .orElseThrow(() -> ProblemException.notFound(
                        "nothing_to_undo", "there is no write to undo", "`strayctl log` lists the writes."));
    }
}
