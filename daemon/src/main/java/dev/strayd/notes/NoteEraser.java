package dev.strayd.notes;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.search.SearchIndex;
import dev.strayd.spec.ProblemException;
import dev.strayd.store.Database;
import dev.strayd.store.MigrationBackups;
import dev.strayd.store.SetupBackup;
import dev.strayd.store.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;

/** Destroys a note, and leaves none of its text in the databases, their side files or their backups. */
final class NoteEraser {
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final Database database;
    private final SearchIndex searchIndex;
    private final Worker writes;
    private final Runnable settleOutputs;
    private final NoteStore store;
    private final NoteIndexer indexer;

    NoteEraser(
            Database database,
            SearchIndex searchIndex,
            Worker writes,
            Runnable settleOutputs,
            NoteStore store,
            NoteIndexer indexer) {
        this.database = database;
        this.searchIndex = searchIndex;
        this.writes = writes;
        this.settleOutputs = settleOutputs;
        this.store = store;
        this.indexer = indexer;
    }

    /** Registers a listener that deletes its own rows about destroyed notes, before the database is rewritten. */
    void onErasure(Runnable listener) {
        listeners.add(listener);
    }

    /** Erases a note that is in the trash. If a file cannot be cleaned, the others are, and the failure names it. */
    void erase(NoteRow note) {
        // The removal makes mirrors and rules write. Their entries quote the note, so they must be in the log by now.
        settleOutputs.run();
        var text = new ErasedText();
        Set<String> linesLeft = linesIn(note.path());
        Set<Path> copies =
                writes.call(() -> database.write(handle -> new NoteRowEraser(handle, note, text).erase(linesLeft)));
        store.destroy(note, Optional.empty());
        listeners.forEach(Runnable::run);
        indexer.readNow(note.path());
        copies.forEach(indexer::readNow);
        SetupBackup.renew(database);

        var failures = new ArrayList<String>();
        for (Path backup : MigrationBackups.of(database)) {
            attempt(
                    failures,
                    backup.toString(),
                    () -> MigrationBackups.rewrite(backup, handle -> eraseInBackup(handle, note, text, linesLeft)));
        }
        attempt(failures, "the search index", searchIndex::purge);
        attempt(failures, "the database", database::purge);
        if (!failures.isEmpty()) {
            throw ProblemException.failed(
                    "not_erased",
                    "the note is destroyed, but its text may remain in " + String.join(" and in ", failures),
                    "Delete a backup that is named. For the rest, make room on the disk; the next `note rm --hard` cleans them.");
        }
    }

    private static void eraseInBackup(Handle handle, NoteRow note, ErasedText text, Set<String> linesLeft) {
        List<String> tables = Sql.strings(handle, "SELECT name FROM sqlite_schema");
        if (tables.contains("versions")) {
            new NoteRowEraser(handle, note, text).erase(linesLeft);
        }
        Stream.of("notes", "sync_notes")
                .filter(tables::contains)
                .forEach(table -> handle.execute("DELETE FROM " + table + " WHERE id = ?", note.id()));
    }

    private static void attempt(List<String> failures, String place, Runnable cleaning) {
        try {
            cleaning.run();
        } catch (JdbiException e) {
            failures.add(place + " (" + Database.reason(e) + ")");
        } catch (ProblemException e) {
            failures.add(place + " (" + e.problem().detail() + ")");
        }
    }

    private static Set<String> linesIn(Path file) {
        try {
            return FileSnapshot.of(file)
                    .map(found -> ErasedText.linesOf(found.bytes()))
                    .orElse(Set.of());
        } catch (IOException e) {
            return Set.of();
        }
    }
}
