package dev.strayd.outputs;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.spec.Names;
import dev.strayd.spec.Write;
import dev.strayd.store.Columns;
import dev.strayd.store.Sql;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/**
 * Takes a text out of the write log, within the caller's transaction. No write may be under way. It reads only the
 * columns that 0.1.0 had, so that it works on a backup of the database too.
 */
public final class LogEraser {
    /** One entry of the log, with the digests of the contents before and after it. */
    public record LogEntry(
            long id,
            Instant time,
            Path path,
            Write.Cause cause,
            Optional<Digest> before,
            Optional<Digest> after,
            boolean replacedEdit) {
        public List<Digest> digests() {
            return Stream.concat(before.stream(), after.stream()).toList();
        }
    }

    private final Handle handle;
    private final Set<Digest> released = new HashSet<>();

    public LogEraser(Handle handle) {
        this.handle = handle;
    }

    /** Returns the log's entries by file, the oldest first. */
    public Map<Path, List<LogEntry>> entriesByFile() {
        return handle.select("SELECT * FROM writes ORDER BY id")
                .map((row, context) -> new LogEntry(
                        row.getLong("id"),
                        Columns.time(row, "time"),
                        Columns.path(row, "path"),
                        Names.parse(Write.Cause.class, row.getString("cause")),
                        Columns.digest(row, "old_digest"),
                        Columns.digest(row, "new_digest"),
                        row.getBoolean("replaced_edit")))
                .collect(groupingBy(LogEntry::path));
    }

    /** Returns the digests of the stored contents that have this ASCII word somewhere. */
    public List<Digest> containing(String word) {
        return Sql.strings(handle, "SELECT digest FROM blobs WHERE instr(bytes, CAST(? AS BLOB))", word).stream()
                .map(Digest::new)
                .toList();
    }

    public Optional<FileContent> content(Digest digest) {
        // The SQLite driver returns null for an empty blob.
        return handle.select("SELECT bytes FROM blobs WHERE digest = ?", digest.hex())
                .map((row, context) -> new FileContent(requireNonNullElse(row.getBytes(1), new byte[0])))
                .findOne();
    }

    public void drop(LogEntry entry) {
        handle.execute("DELETE FROM writes WHERE id = ?", entry.id());
        released.addAll(entry.digests());
    }

    /**
     * Erases the text from an entry of a file that strayd copied or generated it into. An entry that replaced a
     * person's edit stays, without the text, since the rest of that edit exists nowhere else.
     *
     * @param redact returns a content without the text, or empty if the content has none of it
     */
    public void redact(LogEntry entry, Function<FileContent, Optional<FileContent>> redact) {
        for (Digest digest : entry.digests()) {
            FileContent redacted = content(digest).flatMap(redact).orElse(null);
            if (redacted != null && !entry.replacedEdit()) {
                drop(entry);
            } else if (redacted != null) {
                String hex = redacted.digest().hex();
                handle.execute("INSERT OR IGNORE INTO blobs VALUES (?, ?)", hex, redacted.bytes());
                for (String column : List.of("old_digest", "new_digest")) {
                    handle.execute(
                            "UPDATE writes SET " + column + " = ? WHERE id = ? AND " + column + " = ?",
                            hex,
                            entry.id(),
                            digest.hex());
                }
                released.add(digest);
            }
        }
    }

    /** Forgets the bytes last written to an output if they match. Their digest still marks them as strayd's own. */
    public void forgetLastWritten(Path output, Predicate<FileContent> matches) {
        String sql = "SELECT last_written FROM outputs WHERE path = ? AND last_written IS NOT NULL";
        for (String hex : Sql.strings(handle, sql, output.toString())) {
            if (content(new Digest(hex)).filter(matches).isPresent()) {
                handle.execute("UPDATE outputs SET last_written = NULL WHERE path = ?", output.toString());
                released.add(new Digest(hex));
            }
        }
    }

    /** Deletes the contents that were erased and those with these digests, unless another file's entry needs them. */
    public void deleteContents(Collection<Digest> others) {
        var needed = new HashSet<>(
                Sql.strings(
                        handle,
                        "SELECT old_digest FROM writes UNION SELECT new_digest FROM writes UNION SELECT last_written FROM outputs"));
        Stream.concat(released.stream(), others.stream())
                .map(Digest::hex)
                .filter(hex -> !needed.contains(hex))
                .forEach(hex -> handle.execute("DELETE FROM blobs WHERE digest = ?", hex));
    }
}
