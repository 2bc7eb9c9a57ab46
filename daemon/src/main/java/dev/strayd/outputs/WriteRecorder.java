package dev.strayd.outputs;

import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileContent;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the log's side of a write: the old and new bytes before the file is touched, and the outcome afterwards. */
final class WriteRecorder {
    private static final Logger LOG = LoggerFactory.getLogger(WriteRecorder.class);

    private final Database database;
    private final CommandTracker commands;
    private final Clock clock;

    WriteRecorder(Database database, CommandTracker commands, Clock clock) {
        this.database = database;
        this.commands = commands;
        this.clock = clock;
    }

    /** Logs changes before they are made. Syncs to disk only for a replaced edit, as other bytes can be remade. */
    List<Write> begin(List<AtomicReplace> replacements, boolean asOutput) {
        Set<Path> edited = database.read(handle -> replacements.stream()
                .map(AtomicReplace::change)
                .filter(change -> replacesEdit(handle, change))
                .map(FileChange::path)
                .collect(toSet()));
        Function<Handle, List<Write>> intent = handle -> {
            var stored = new HashSet<FileContent>();
            var begun = new ArrayList<Write>();
            for (AtomicReplace replacement : replacements) {
                FileChange change = replacement.change();
                boolean replacesEdit = edited.contains(change.path());
                change.after().filter(stored::add).ifPresent(content -> BlobTable.put(handle, content));
                if (replacesEdit) {
                    change.before().ifPresent(old -> BlobTable.put(handle, old.content()));
                }
                if (asOutput) {
                    change.newDigest().ifPresent(digest -> OutputTable.addVersion(handle, change.path(), digest));
                }
                Write write = WriteLogTable.begin(
                        handle, change, replacement.missingFolders(), replacesEdit, clock.instant());
                Long command = commands.commandOf(write.id());
                begun.add(command == null ? write : WriteLogTable.assign(handle, write.id(), command));
            }
            if (!asOutput && begun.size() > 1) {
                WriteLogTable.join(handle, begun);
            }
            return begun;
        };
        return edited.isEmpty() ? database.write(intent) : database.writeDurably(intent);
    }

    /** Marks writes as done. {@code changes} lists their changes in the same order, and may go on beyond them. */
    void finish(List<Write> completed, List<FileChange> changes, boolean asOutput) {
        database.update(handle -> {
            for (int index = 0; index < completed.size(); index++) {
                Write write = completed.get(index);
                WriteLogTable.finish(handle, write.id());
                if (asOutput) {
                    changes.get(index)
                            .newDigest()
                            .ifPresent(digest ->
                                    OutputTable.setLastWritten(handle, write.path(), digest, write.command()));
                }
            }
        });
    }

    Write keepLateEdit(Write write, FileContent edit) {
        String message = "{} was edited as it was being replaced; `strayctl undo {}` brings the edit back";
        LOG.warn(message, write.path(), write.id());
        return database.writeDurably(handle -> WriteLogTable.amend(handle, write.id(), edit));
    }

    /** Ends the entry of an interrupted write. It stays in the log if the file may have been changed. */
    void close(Write write, boolean mayHaveHappened) {
        database.update(handle -> {
            if (!mayHaveHappened) {
                WriteLogTable.drop(handle, write.id());
                return;
            }
            WriteLogTable.finish(handle, write.id());
            if (write.cause() == Write.Cause.UNDO) {
                // The undo did not get to hold the output, and the daemon would overwrite what it restored.
                OutputTable.hold(handle, write.path());
            }
        });
    }

    List<WriteLogTable.LoggedWrite> unfinished() {
        return database.read(WriteLogTable::unfinished);
    }

    private static boolean replacesEdit(Handle handle, FileChange change) {
        return change.before().isPresent()
                && !OutputTable.row(handle, change.path()).lastWritten().equals(change.oldDigest());
    }
}
