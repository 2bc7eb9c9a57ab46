package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.notes.metadata.ParsedMetadata;
import dev.strayd.outputs.LogEraser;
import dev.strayd.outputs.LogEraser.LogEntry;
import dev.strayd.spec.Write;
import dev.strayd.store.Sql;
import dev.strayd.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.result.ResultIterable;

/** Finds a note's text in the write log and the histories of one database, and deletes it in one transaction. */
final class NoteRowEraser {
    private static final Set<Write.Cause> NOTE_CAUSES =
            Set.of(Write.Cause.NOTE, Write.Cause.SYNC, Write.Cause.CONFLICT);
    private static final Set<Write.Cause> MIRROR_CAUSES =
            Set.of(Write.Cause.AUTO_SYNC, Write.Cause.MIRROR_ADD, Write.Cause.MIRROR_SYNC);

    private final Handle handle;
    private final LogEraser log;
    private final NoteRow note;
    private final ErasedText text;

    /** Takes a note that is in the trash. {@code text} gains the versions that are found in this database. */
    NoteRowEraser(Handle handle, NoteRow note, ErasedText text) {
        this.handle = handle;
        this.log = new LogEraser(handle);
        this.note = note;
        this.text = text;
    }

    /**
     * Erases the note, and returns the files that were copied or generated from it. Such an output keeps its base for
     * merging if it quotes only lines that the note's file keeps.
     */
    Set<Path> erase(Set<String> linesLeftInFile) {
        versionsOf(note.id()).forEach(version -> text.add(version.getValue()));
        handle.execute("DELETE FROM versions WHERE subject = ?", note.id());
        Set<Path> files = dropOwnEntries();
        Map<Path, List<LogEntry>> entries = log.entriesByFile();
        Set<Path> copies = copiesOf(files, entries);
        for (Path copy : copies) {
            entries.getOrDefault(copy, List.of()).forEach(entry -> log.redact(entry, text::redact));
            log.forgetLastWritten(copy, content -> text.isQuotedBy(content, linesLeftInFile));
            redactHistory(copy);
        }
        dropInheritedVersions(files);
        log.deleteContents(text.digests());
        return copies;
    }

    /** Drops the log's entries for the note's own file, and returns the paths that this file has had. */
    private Set<Path> dropOwnEntries() {
        var withId = new HashSet<Digest>();
        for (Digest digest : log.containing(note.id())) {
            log.content(digest)
                    .filter(content -> idIn(content).equals(Optional.of(note.id())))
                    .ifPresent(content -> {
                        withId.add(digest);
                        text.add(content);
                    });
        }
        var files = new HashSet<>(Sql.strings(handle, "SELECT path FROM notes WHERE id = ?", note.id()).stream()
                .map(Path::of)
                .toList());
        files.add(note.path());
        var dropped = new HashSet<LogEntry>();
        log.entriesByFile().forEach((path, entries) -> {
            List<List<LogEntry>> lives = splitAtCreations(entries);
            lives.forEach(life -> dropped.addAll(ownEntriesIn(life, withId)));
            if (path.equals(note.path())) {
                // The file's last entries count without proof, since the history may have dropped their versions.
                lives.stream()
                        .filter(life -> precedesRemoval(life.get(0)))
                        .reduce((earlier, later) -> later)
                        .orElse(List.of())
                        .stream()
                        .filter(entry -> precedesRemoval(entry) && !isAnotherNotes(entry))
                        .forEach(dropped::add);
            }
        });
        for (LogEntry entry : dropped) {
            files.add(entry.path());
            entry.digests().forEach(digest -> log.content(digest).ifPresent(text::add));
            log.drop(entry);
        }
        return files;
    }

    /** Returns one file's entries up to the last that shows it to be the note, without those of other notes. */
    private List<LogEntry> ownEntriesIn(List<LogEntry> life, Set<Digest> withId) {
        long last = life.stream()
                .filter(entry -> isProof(entry, withId) && !isAnotherNotes(entry))
                .mapToLong(LogEntry::id)
                .max()
                .orElse(0);
        return life.stream()
                .filter(entry -> entry.id() <= last && !isAnotherNotes(entry))
                .toList();
    }

    /** Returns whether an entry shows that its file was the note, or a conflict copy of it, at that time. */
    private boolean isProof(LogEntry entry, Set<Digest> withId) {
        boolean byCommand = NOTE_CAUSES.contains(entry.cause());
        Path original =
                ConflictCopy.byName(entry.path()).map(ConflictCopy::original).orElse(entry.path());
        boolean atNotesPath = original.equals(note.path());
        return !Collections.disjoint(withId, entry.digests())
                || ((byCommand || atNotesPath) && !Collections.disjoint(text.digests(), entry.digests()))
                || (atNotesPath && !original.equals(entry.path()) && precedesRemoval(entry));
    }

    private boolean precedesRemoval(LogEntry entry) {
        return !entry.time().isAfter(note.deleted().orElseThrow());
    }

    /** Returns whether an entry has a content that is not this note's, and has another's id or is in its history. */
    private boolean isAnotherNotes(LogEntry entry) {
        String sql = "SELECT count(*) FROM versions WHERE digest = ? AND subject NOT LIKE '/%'";
        return entry.digests().stream()
                .filter(digest -> !text.digests().contains(digest))
                .flatMap(digest -> log.content(digest).stream())
                .filter(content -> content.bytes().length > 0)
                .anyMatch(content ->
                        idIn(content).filter(id -> !id.equals(note.id())).isPresent()
                                || Sql.number(handle, sql, content.digest().hex()) > 0);
    }

    /** Returns the files that strayd copies or generates from these, in any number of steps, and former targets. */
    private Set<Path> copiesOf(Set<Path> files, Map<Path, List<LogEntry>> entries) {
        var copies = new HashSet<Path>();
        var sources = new ArrayDeque<>(files);
        while (!sources.isEmpty()) {
            String sql = """
                    SELECT target FROM mirrors WHERE source = :source
                    UNION SELECT path FROM rules_outputs WHERE instr(:source, project || '/') = 1 AND instr(:source, :rules)""";
            handle
                    .createQuery(sql)
                    .bind("source", sources.remove().toString())
                    .bind("rules", "/" + RulesFolder.NAME + "/")
                    .mapTo(String.class)
                    .list()
                    .stream()
                    .map(Path::of)
                    .filter(copies::add)
                    .forEach(sources::add);
        }
        entries.forEach((path, ofFile) -> {
            if (ofFile.stream().anyMatch(this::copiedTheNote) && !isMirroredFromElsewhere(path)) {
                copies.add(path);
            }
        });
        return copies;
    }

    private boolean copiedTheNote(LogEntry entry) {
        return MIRROR_CAUSES.contains(entry.cause())
                && entry.after().filter(text.digests()::contains).isPresent();
    }

    /** Returns whether a target is the copy of a file that says at present what the note once said. */
    private boolean isMirroredFromElsewhere(Path target) {
        String sql =
                "SELECT last_written FROM outputs JOIN mirrors ON target = path WHERE path = ? AND last_written IS NOT NULL";
        return Sql.strings(handle, sql, target.toString()).stream()
                .map(Digest::new)
                .anyMatch(text.digests()::contains);
    }

    /** Takes the note's lines out of a copy's history. What a person added to the copy stays. */
    private void redactHistory(Path copy) {
        String where = " WHERE subject = ? AND number = ?";
        for (Map.Entry<Integer, FileContent> version :
                versionsOf(copy.toString()).list()) {
            if (text.digests().contains(version.getValue().digest())) {
                handle.execute("DELETE FROM versions" + where, copy.toString(), version.getKey());
            } else {
                text.redact(version.getValue())
                        .ifPresent(redacted -> handle.execute(
                                "UPDATE versions SET digest = ?, bytes = ?" + where,
                                redacted.digest().hex(),
                                redacted.bytes(),
                                copy.toString(),
                                version.getKey()));
            }
        }
    }

    /** Deletes the versions that are kept by path, from before the file was a note or moved, or after its removal. */
    private void dropInheritedVersions(Set<Path> files) {
        for (Digest digest : text.digests()) {
            String sql = "SELECT DISTINCT subject FROM versions WHERE digest = ? AND subject LIKE '/%'";
            Sql.strings(handle, sql, digest.hex()).stream()
                    .filter(path -> files.contains(Path.of(path)) || Files.notExists(Path.of(path), NOFOLLOW_LINKS))
                    .forEach(path -> handle.execute(
                            "DELETE FROM versions WHERE subject = ? AND digest = ?", path, digest.hex()));
        }
    }

    private ResultIterable<Map.Entry<Integer, FileContent>> versionsOf(String subject) {
        return handle.select("SELECT number, bytes FROM versions WHERE subject = ?", subject)
                .map((row, context) ->
                        Map.entry(row.getInt(1), new FileContent(requireNonNullElse(row.getBytes(2), new byte[0]))));
    }

    /** Splits a path's entries where a file was created there, since the earlier entries are about another file. */
    private static List<List<LogEntry>> splitAtCreations(List<LogEntry> entries) {
        var lives = new ArrayList<List<LogEntry>>();
        for (LogEntry entry : entries) {
            if (lives.isEmpty() || entry.before().isEmpty()) {
                lives.add(new ArrayList<>());
            }
            lives.get(lives.size() - 1).add(entry);
        }
        return lives;
    }

    private static Optional<String> idIn(FileContent content) {
        return Text.read(content.bytes()).map(ParsedMetadata::of).flatMap(ParsedMetadata::id);
    }
}
