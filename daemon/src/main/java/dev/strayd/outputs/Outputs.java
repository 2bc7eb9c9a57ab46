package dev.strayd.outputs;

import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.Snapshot;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.store.Moves;
import dev.strayd.store.Subtree;
import dev.strayd.text.Diffs;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** The files that strayd keeps written. A feature says what one should hold; this says how it stands, and writes it. */
public record Outputs(Database database, Writer writer) {
    /** Part of the transaction that gives the output its producer, so that neither exists without the other. */
    public static void claim(Handle handle, Path path) {
        Ledger.claim(handle, path);
    }

    /** The same for a file that was a copy before, and whose versions of then are still strayd's own. */
    public static void claimAgain(Handle handle, Path path) {
        Ledger.claim(handle, path);
        Ledger.recallCopies(handle, path);
    }

    public static boolean anyBelow(Handle handle, Path directory) {
        return Subtree.of(directory)
                .bind(handle.createQuery("SELECT EXISTS (SELECT 1 FROM outputs WHERE " + Subtree.BELOW + ")"))
                .mapTo(Boolean.class)
                .one();
    }

    /** The outputs that stayed where they were, and that one which moved now stands in for. */
    public static Set<Path> displacedBy(Handle handle, Moves moves) {
        return moves.within(handle, "outputs", "path").stream()
                .map(moves::apply)
                .filter(path -> moves.apply(path).equals(path) && Ledger.has(handle, path))
                .collect(toSet());
    }

    /** After rows were lost: each output is claimed, and nothing names bytes that are gone. What is no longer known counts as drift. */
    public static void mend(Handle handle, List<Path> outputs) {
        outputs.forEach(path -> Ledger.claim(handle, path));
        handle.execute("UPDATE outputs SET last_written = NULL WHERE last_written NOT IN (SELECT digest FROM blobs)");
        handle.execute(
                "DELETE FROM writes WHERE (old_digest IS NOT NULL AND old_digest NOT IN (SELECT digest FROM blobs)) OR (new_digest IS NOT NULL AND new_digest NOT IN (SELECT digest FROM blobs))");
    }

    public static void release(Handle handle, Path path) {
        Ledger.release(handle, path);
    }

    /** Changes nothing. */
    public Plan plan(Path path, Content wanted) throws IOException {
        return judge(path, Snapshot.of(path), wanted);
    }

    public boolean isClaimed(Path path) {
        return database.read(handle -> Ledger.has(handle, path));
    }

    /** Whether strayd ever wrote these bytes there. */
    public boolean wrote(Path path, Digest digest) {
        return database.read(handle -> Ledger.wrote(handle, path, digest));
    }

    public Optional<Content> lastWritten(Path path) {
        return database.read(
                handle -> Ledger.entry(handle, path).lastWritten().map(digest -> Blobs.get(handle, digest)));
    }

    /** The same as {@link #plan}, for a file that has been read. */
    public Plan judge(Path path, Optional<Snapshot> onDisk, Content wanted) {
        Optional<Digest> found = onDisk.map(Snapshot::digest);
        Verdict verdict = database.read(handle -> {
            Ledger.Entry entry = Ledger.entry(handle, path);
            boolean writtenBefore =
                    found.isPresent() && (found.equals(entry.lastWritten()) || Ledger.wrote(handle, path, found.get()));
            return Verdict.of(
                    new Verdict.Facts(wanted.digest(), found, entry.lastWritten(), writtenBefore, entry.held()));
        });
        return new Plan(path, onDisk, wanted, verdict);
    }

    /** Makes the output hold the wanted bytes, whatever the verdict. Empty if that took no write. */
    public Optional<Write> carryOut(Plan plan, Set<PosixFilePermission> modeIfNew, Write.Cause cause)
            throws IOException {
        if (plan.verdict() == Verdict.MATCHING) {
            acknowledge(plan.path(), plan.wanted());
        }
        if (plan.holdsWanted()) {
            return Optional.empty();
        }
        var change = new Change(plan.path(), plan.onDisk(), Optional.of(plan.wanted()), modeIfNew, cause);
        return Optional.of(writer.apply(change, true));
    }

    /** Writes several outputs together. Each change has new bytes. */
    public List<Write> writeAll(List<Change> changes) throws IOException {
        return changes.isEmpty() ? List.of() : writer.applyAll(changes, true);
    }

    private void acknowledge(Path path, Content content) {
        database.update(handle -> {
            Blobs.put(handle, content);
            Ledger.announce(handle, path, content.digest());
            Ledger.confirm(handle, path, content.digest());
        });
    }

    /**
     * What an edit of an output started from: of the recent versions, the one closest to it. An editor that was open
     * through a sync saves an old version with the edit, and what that lacks was not deleted by anyone.
     */
    public byte[] baseOf(Path path, byte[] edited) {
        return database.read(handle -> Stream.concat(
                        Ledger.entry(handle, path).lastWritten().stream(), Ledger.recent(handle, path).stream())
                .distinct()
                .limit(edited.length > Diffs.MAX_BYTES ? 1 : Long.MAX_VALUE)
                .map(digest -> Blobs.get(handle, digest).bytes())
                .map(bytes -> Map.entry(bytes, Diffs.changedLines(bytes, edited)))
                .reduce((newer, older) -> older.getValue() < newer.getValue() ? older : newer)
                .map(Map.Entry::getKey)
                .orElse(new byte[0]));
    }
}
