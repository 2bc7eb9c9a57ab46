package dev.strayd.outputs;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.LinkSafeDelete;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Takes back a command or one write, wholly or not at all. An undo is logged as a command, so it can be undone too. */
final class UndoService {
    private final Database database;
    private final WriteLog log;
    private final SafeWriter writer;
    private final CommandTracker commands;
    private final Worker writes;
    private final Consumer<Collection<Path>> afterUndo;

    UndoService(
            Database database,
            WriteLog log,
            SafeWriter writer,
            CommandTracker commands,
            Worker writes,
            Consumer<Collection<Path>> afterUndo) {
        this.database = database;
        this.log = log;
        this.writer = writer;
        this.commands = commands;
        this.writes = writes;
        this.afterUndo = afterUndo;
    }

    Write.Undone undo(Write.Undo request) {
        return writes.call(() -> {
            Write named = (request.id() == null ? newest() : log.entry(request.id())).write();
            if (named.undoneBy() != null) {
                String remedy = "`strayctl log show " + named.id() + " --before` prints the bytes that it replaced.";
                throw ProblemException.conflict(
                        "already_undone", "write " + named.id() + " was already undone", remedy);
            }
            boolean whole = request.id() == null || request.wholeCommand() || named.cause() == Write.Cause.UNDO;
            Long command = whole ? named.command() : null;
            List<FileRestore> files = FileRestore.of(database.read(handle -> command == null
                    ? WriteLogTable.togetherWith(handle, named.id())
                    : WriteLogTable.ofCommand(handle, command)));
            return restore(named, command, files, request.force());
        });
    }

    private Write.Undone restore(Write named, @Nullable Long command, List<FileRestore> files, boolean force) {
        boolean hasOwnWrites = !files.stream().allMatch(FileRestore::isAutomatic);
        String retry = "strayctl undo " + named.id() + (command != null && files.size() > 1 ? " --command" : "");
        var restored = new ArrayList<FileRestore>();
        var leftAlone = new HashSet<Path>();
        var changes = new ArrayList<FileChange>();
        for (FileRestore file : files) {
            try {
                plan(file, files, force, retry).ifPresent(changes::add);
                restored.add(file);
            } catch (ProblemException e) {
                // A copy that is edited or out of reach does not stop the undo of its source. It is drift, or follows
                // later.
                if (!hasOwnWrites || !file.isAutomatic() || file.path().equals(named.path())) {
                    throw e;
                }
                leftAlone.add(file.path());
            }
        }
        Map<Path, Write> made = writer.applyTogether(changes).stream().collect(toMap(Write::path, write -> write));
        restored.forEach(
                file -> writer.removeEmptyFolders(file.path(), file.oldest().madeFolders()));
        Set<Path> affected = database.write(handle -> recordUndo(handle, command, restored, leftAlone, made));
        afterUndo.accept(affected);
        List<Path> held = database.read(handle -> affected.stream()
                .filter(path -> OutputTable.row(handle, path).held())
                .toList());
        List<Write> others = restored.stream()
                .flatMap(file -> file.entries().stream())
                .map(entry -> entry.write().id())
                .filter(id -> id != named.id())
                .map(id -> log.entry(id).write())
                .toList();
        return new Write.Undone(
                log.entry(named.id()).write(), made.get(named.path()), held.contains(named.path()), others, held);
    }

    /**
     * Marks the writes as undone, and holds the outputs among their files, which the daemon would otherwise write again.
     * An output that matches its source afterwards loses the hold at its next check. Returns the files to check.
     */
    private Set<Path> recordUndo(
            Handle handle,
            @Nullable Long command,
            List<FileRestore> files,
            Set<Path> leftAlone,
            Map<Path, Write> made) {
        var affected = new LinkedHashSet<Path>();
        for (FileRestore file : files) {
            Write undo = made.get(file.path());
            for (WriteLogTable.LoggedWrite entry : file.entries()) {
                WriteLogTable.markUndone(handle, entry.write().id(), (undo == null ? entry.write() : undo).id());
            }
            affected.add(file.path());
        }
        if (command != null) {
            OutputTable.beforeCommand(handle, command).forEach((path, digest) -> {
                if (!leftAlone.contains(path)) {
                    OutputTable.revertLastWritten(handle, path, digest, commands.current());
                    affected.add(path);
                }
            });
        }
        affected.forEach(path -> OutputTable.hold(handle, path));
        return affected;
    }

    /** Returns the change that restores a file, or nothing if none is needed. Throws if it cannot be made safely. */
    private Optional<FileChange> plan(FileRestore file, List<FileRestore> all, boolean force, String retry) {
        Path path = file.path();
        Optional<Digest> wanted = file.oldest().before();
        try {
            boolean givesWay =
                    Files.isDirectory(path, NOFOLLOW_LINKS) && all.stream().anyMatch(other -> other.empties(path));
            Optional<FileSnapshot> onDisk = givesWay ? Optional.empty() : FileSnapshot.of(path);
            if (!force || wanted.isEmpty()) {
                LinkSafeDelete.requireNoLinkAbove(path);
            }
            if (onDisk.map(FileSnapshot::digest).equals(wanted)) {
                return Optional.empty();
            } else if (onDisk.isEmpty()) {
                requireFolderUnlessDeleted(file, force, retry);
            } else if (!force && isEdit(file.newest(), onDisk.get().digest())) {
                String detail = path + " was edited after write "
                        + file.newest().write().id();
                throw ProblemException.conflict(
                        "edited_since",
                        detail,
                        "Nothing was changed. `" + retry + " --force` goes ahead, and keeps that edit in the log.");
            } else {
                SafeWriter.requireClosed(path, true);
            }
            return Optional.of(database.read(handle -> file.oldest().reversal(handle, onDisk)));
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }

    /** Refuses to recreate a folder that went without strayd's doing, since it may only be moved or unmounted. */
    private static void requireFolderUnlessDeleted(FileRestore file, boolean force, String retry) {
        Path folder = requireNonNull(file.path().getParent());
        if (!force && file.newest().after().isPresent() && Files.notExists(folder)) {
            String remedy = "Nothing was changed. Put the folder back, or let `" + retry + " --force` create it.";
            throw ProblemException.notFound("not_found", "the folder of " + file.path() + " is missing", remedy);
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
