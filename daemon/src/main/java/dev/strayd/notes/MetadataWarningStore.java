package dev.strayd.notes;

import dev.strayd.notes.metadata.MetadataBlock;
import dev.strayd.spec.Names;
import dev.strayd.spec.Warning;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Matcher;

/** Stores the warnings about files' metadata, since an unchanged file is not read again when the daemon starts. */
final class MetadataWarningStore {
    private final Map<Path, Warning> byPath = new ConcurrentSkipListMap<>();
    private final Database database;
    private final NoteStore notes;

    MetadataWarningStore(Database database, NoteStore notes) {
        this.database = database;
        this.notes = notes;
        List<Warning> stored = database.read(handle -> handle.select("SELECT * FROM note_troubles")
                .map((row, context) -> new Warning(
                        Names.parse(Warning.Kind.class, row.getString("kind")),
                        Columns.path(row, "path"),
                        row.getString("message")))
                .list());
        stored.forEach(warning -> byPath.put(warning.path(), warning));
    }

    /** Returns the warnings to show. iCloud's conflict copies are left out, since they are listed as conflicts. */
    List<Warning> warnings() {
        return byPath.values().stream()
                .filter(warning -> asNumberedCopy(warning.path()).isEmpty())
                .map(this::withNotePaths)
                .toList();
    }

    /** Returns the files that have another note's id, and the name that iCloud gives a copy of a note beside them. */
    List<ConflictCopy> numberedCopies() {
        return byPath.keySet().stream()
                .flatMap(path -> asNumberedCopy(path).stream())
                .toList();
    }

    /** Returns whether the file has been reported for having the id of a note at another path. */
    boolean isDuplicate(Path path) {
        Warning warning = byPath.get(path);
        return warning != null && warning.kind() == Warning.Kind.DUPLICATE_NOTE;
    }

    void put(Warning warning) {
        if (!warning.equals(byPath.get(warning.path()))) {
            String sql = "INSERT OR REPLACE INTO note_troubles VALUES (?, ?, ?)";
            String kind = Names.of(warning.kind());
            database.update(handle -> handle.execute(sql, warning.path().toString(), kind, warning.message()));
            byPath.put(warning.path(), warning);
        }
    }

    void clear(Path path) {
        if (byPath.containsKey(path)) {
            database.update(handle -> handle.execute("DELETE FROM note_troubles WHERE path = ?", path.toString()));
            byPath.remove(path);
        }
    }

    private Optional<ConflictCopy> asNumberedCopy(Path path) {
        return ConflictCopy.byNumber(path)
                .filter(copy -> isDuplicate(path) && notes.at(copy.original()).isPresent());
    }

    /** Replaces each note id in the message by the note's path. The id is what is stored, since a note may move. */
    private Warning withNotePaths(Warning warning) {
        String message = MetadataBlock.UUID_FORM.matcher(warning.message()).replaceAll(id -> {
            Optional<Path> path = notes.withId(id.group()).map(NoteRow::path);
            return Matcher.quoteReplacement(path.map(Path::toString).orElse(id.group()));
        });
        return new Warning(warning.kind(), warning.path(), message);
    }
}
