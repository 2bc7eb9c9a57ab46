package dev.strayd.mirrors;

import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TagPattern;
import dev.strayd.store.Columns;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.StatementContext;

/** A stored tag mirror, which copies {@code source} to the relative path {@code name} in every tagged directory. */
record TagMirrorRow(
        long id, Path source, TagPattern tag, Path name, boolean enabled, boolean overwrite, boolean deleteReleased) {
    static List<TagMirrorRow> all(Handle handle) {
        return handle.select("SELECT * FROM tag_mirrors ORDER BY id")
                .map(TagMirrorRow::of)
                .list();
    }

    /** Parses the relative name of a tag mirror's copies. Refuses one that leaves the directory or enters .git. */
    static Path nameOf(String as) {
        List<String> parts = List.of(as.replaceFirst("^(\\./)+", "").split("/", -1));
        if (as.indexOf('\0') >= 0 || parts.stream().anyMatch(part -> part.matches("\\.{0,2}|~|(?i)\\.git"))) {
            throw ProblemException.badInput(
                    "bad_name",
                    "'" + as + "' is not the name of a file inside each directory",
                    "Give a relative name such as AGENTS.md or docs/AGENTS.md, outside .git.");
        }
        return Path.of(String.join("/", parts));
    }

    boolean owns(Mirror mirror) {
        return Objects.equals(mirror.tagMirror(), id);
    }

    static TagMirrorRow of(ResultSet row, StatementContext unused) throws SQLException {
        return new TagMirrorRow(
                row.getLong("id"),
                Columns.path(row, "source"),
                new TagPattern(row.getString("tag")),
                Columns.path(row, "name"),
                row.getBoolean("enabled"),
                row.getBoolean("overwrite"),
                row.getBoolean("delete_released"));
    }
}
