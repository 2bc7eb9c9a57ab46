package dev.strayd.outputs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Changes several files wholly or not at all: if one change fails, the files that were changed are put back. */
final class GroupWriter {
    private static final Logger LOG = LoggerFactory.getLogger(GroupWriter.class);

    private final SafeWriter writer;
    private final Database database;

    GroupWriter(SafeWriter writer, Database database) {
        this.writer = writer;
        this.database = database;
    }

    List<Write> apply(List<FileChange> changes) {
        // A file that gives way to a folder of the same name, or the reverse, must be gone before the rest is staged.
        Map<Boolean, List<FileChange>> inTheWay = changes.stream().collect(partitioningBy(inTheWayOf(changes)));
        var completed = new ArrayList<Write>();
        try {
            for (List<FileChange> batch :
                    List.of(requireNonNull(inTheWay.get(true)), requireNonNull(inTheWay.get(false)))) {
                batch.forEach(change -> removeFolderAt(change.path(), completed));
                writer.applyAll(batch.stream().map(FileChange::makingFolders).toList(), false, completed);
            }
            return completed;
        } catch (IOException e) {
            rollBack(completed);
            throw IoErrors.problemAmong(changes.get(0).path(), e);
        }
    }

    /** Returns a test for the deletes whose file lies above or below a file that one of the changes creates. */
    private static Predicate<FileChange> inTheWayOf(List<FileChange> changes) {
        Set<Path> created = changes.stream()
                .filter(change -> change.before().isEmpty())
                .map(FileChange::path)
                .collect(toSet());
        Set<Path> needed = created.stream().flatMap(RealPaths::upwardsFrom).collect(toSet());
        return change -> change.after().isEmpty()
                && (needed.contains(change.path())
                        || RealPaths.upwardsFrom(change.path()).anyMatch(created::contains));
    }

    /** Removes the folder at a path, if the given deletes have left it empty. */
    private void removeFolderAt(Path path, List<Write> deletes) {
        for (Write delete : deletes) {
            if (delete.path().startsWith(path)) {
                writer.removeEmptyFolders(delete.path(), delete.path().getNameCount() - path.getNameCount());
            }
        }
    }

    /** Takes writes back, the newest first. A write that cannot be taken back stays in the log, for {@code undo}. */
    private void rollBack(List<Write> completed) {
        for (int index = completed.size() - 1; index >= 0; index--) {
            Write write = completed.get(index);
            WriteLogTable.LoggedWrite entry = database.read(handle -> WriteLogTable.find(handle, write.id()))
                    .orElseThrow();
            try {
                Optional<FileSnapshot> onDisk = FileSnapshot.of(write.path());
                if (onDisk.map(FileSnapshot::digest).equals(entry.after())) {
                    Write reverse = writer.apply(database.read(handle -> entry.reversal(handle, onDisk))
                            .makingFolders());
                    writer.removeEmptyFolders(write.path(), entry.madeFolders());
                    database.update(handle -> WriteLogTable.dropPair(handle, write.id(), reverse.id()));
                }
            } catch (IOException e) {
                LOG.warn("Could not take back write {}: {}", write.id(), IoErrors.describe(write.path(), e));
            }
        }
    }
}
