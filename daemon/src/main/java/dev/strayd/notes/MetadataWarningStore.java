package dev.strayd.notes;

import dev.strayd.spec.Names;
import dev.strayd.spec.Warning;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/** What is wrong with files' metadata. It is stored, since a file that has not changed is not read again at a start. */
public final class MetadataWarningStore {
    private final Database database;
    private final Map<Path, Warning> byPath = new ConcurrentSkipListMap<>();

    public MetadataWarningStore(Database database) {
        this.database = database;
        database.read(handle -> handle.select("SELECT * FROM note_troubles")
                        .map((row, context) -> new Warning(
                                Names.parse(Warning.Kind.class, row.getString("kind")),
                                Columns.path(row, "path"),
                                row.getString("message")))
                        .list())
                .forEach(warning -> byPath.put(warning.path(), warning));
    }

    List<Warning> all() {
        return List.copyOf(byPath.values());
    }

    boolean isCopy(Path path) {
        return Optional.ofNullable(byPath.get(path))
                .filter(warning -> warning.kind() == Warning.Kind.DUPLICATE_NOTE)
                .isPresent();
    }

    void set(Path path, Optional<Warning> trouble) {
        if (!trouble.equals(Optional.ofNullable(byPath.get(path)))) {
            database.update(handle -> trouble.ifPresentOrElse(
                    warning -> handle.execute(
                            "INSERT OR REPLACE INTO note_troubles VALUES (?, ?, ?)",
                            path.toString(),
                            Names.of(warning.kind()),
                            warning.message()),
                    () -> handle.execute("DELETE FROM note_troubles WHERE path = ?", path.toString())));
            byPath.compute(path, (unused, old) -> trouble.orElse(null));
        }
    }
}
