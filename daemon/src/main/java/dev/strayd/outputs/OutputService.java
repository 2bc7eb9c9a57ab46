package dev.strayd.outputs;

import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.OutputHistory;
import dev.strayd.drift.OutputState;
import dev.strayd.drift.ReformattedOutput;
import dev.strayd.formats.Formatting;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.store.Subtree;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Compares outputs, the files that strayd keeps written, with what a feature wants them to hold, and writes them. */
public final class OutputService implements OutputHistory {
    private final Database database;
    private final SafeWriter writer;
    private final CommandTracker commands;

    public OutputService(Database database, SafeWriter writer, CommandTracker commands) {
        this.commands = commands;
        this.database = database;
        this.writer = writer;
    }

    /** Marks a file as an output. Call this in the transaction that stores the mirror or rules that write the file. */
    public static void claim(Handle handle, Path path) {
        OutputTable.claim(handle, path);
    }

    /** Marks a file as an output, and counts what earlier mirrors wrote there as strayd's own bytes, not as drift. */
    public static void claimAgain(Handle handle, Path path) {
        OutputTable.claim(handle, path);
        OutputTable.restoreCopiedVersions(handle, path);
    }

    public static boolean anyBelow(Handle handle, Path directory) {
        return Subtree.of(directory)
                .bind(handle.createQuery("SELECT EXISTS (SELECT 1 FROM outputs WHERE " + Subtree.BELOW + ")"))
                .mapTo(Boolean.class)
                .one();
    }

    /** Returns the outputs that are not moving themselves, but whose path a moving output is about to take. */
    public static Set<Path> displacedBy(Handle handle, DirectoryMoves moves) {
        return moves.within(handle, "outputs", "path").stream()
                .map(moves::apply)
                .filter(path -> moves.apply(path).equals(path) && OutputTable.has(handle, path))
                .collect(toSet());
    }

    /** Repairs a salvaged database: claims each output, and drops references to lost contents, which become drift. */
    public static void repair(Handle handle, List<Path> outputs) {
        outputs.forEach(path -> OutputTable.claim(handle, path));
        handle.execute("UPDATE outputs SET last_written = NULL WHERE last_written NOT IN (SELECT digest FROM blobs)");
        handle.execute(
                "DELETE FROM writes WHERE (old_digest IS NOT NULL AND old_digest NOT IN (SELECT digest FROM blobs)) OR (new_digest IS NOT NULL AND new_digest NOT IN (SELECT digest FROM blobs))");
    }

    public static void release(Handle handle, Path path) {
        OutputTable.release(handle, path);
    }

    /** Reads an output and compares it with the wanted content. Changes nothing. */
    public OutputPlan plan(Path path, FileContent wanted) throws IOException {
        return planWith(path, FileSnapshot.of(path), wanted);
    }

    @Override
    public boolean isClaimed(Path path) {
        return database.read(handle -> OutputTable.has(handle, path));
    }

    @Override
    public boolean isMirrorTarget(Path path) {
        return database.read(handle -> OutputTable.isMirrorTarget(handle, path));
    }

    @Override
    public boolean wrote(Path path, Digest digest) {
        return database.read(handle -> OutputTable.wrote(handle, path, digest));
    }

    @Override
    public Optional<FileContent> lastWritten(Path path) {
        return database.readTogether(
                handle -> OutputTable.row(handle, path).lastWritten().map(digest -> BlobTable.get(handle, digest)));
    }

    /** Whether an undo has stopped the automatic writes to an output. */
    public boolean isHeld(Path path) {
        return database.read(handle -> OutputTable.row(handle, path).held());
    }

    /** Whether the user has had a command replace these bytes at this path, and has not undone that. */
    public boolean commandReplaced(Path path, Digest digest) {
        return database.read(handle -> WriteLogTable.commandReplaced(handle, path, digest));
    }

    /** Compares an output that the caller has already read with the wanted content. Changes nothing. */
    public OutputPlan planWith(Path path, Optional<FileSnapshot> onDisk, FileContent wanted) {
        return new OutputPlan(path, onDisk, wanted, stateOf(path, onDisk, wanted), false);
    }

    @Override
    public OutputState stateOf(Path path, Optional<FileSnapshot> onDisk, FileContent wanted) {
        Optional<Digest> found = onDisk.map(FileSnapshot::digest);
        return database.readTogether(handle -> {
            OutputTable.OutputRow entry = OutputTable.row(handle, path);
            boolean writtenBefore = found.isPresent()
                    && (found.equals(entry.lastWritten()) || OutputTable.wrote(handle, path, found.get()));
            OutputState state = OutputState.of(new OutputState.OutputDigests(
                    wanted.digest(), found, entry.lastWritten(), writtenBefore, entry.held()));
            if (onDisk.isEmpty()
                    || found.equals(entry.lastWritten())
                    || onDisk.get().content().equals(wanted)) {
                return state;
            }
            Stream<FileContent> versions = Stream.concat(
                            entry.lastWritten().stream(), OutputTable.recent(handle, path).stream())
                    .distinct()
                    .map(digest -> BlobTable.get(handle, digest));
            return new ReformattedOutput(
                            path,
                            onDisk.get().content(),
                            entry.lastWritten().map(digest -> BlobTable.get(handle, digest)))
                    .stateOf(state, wanted, versions);
        });
    }

    /** Makes an output hold the wanted bytes, even over drift. Returns the write, or nothing if none was needed. */
    public Optional<Write> carryOut(OutputPlan plan, Set<PosixFilePermission> modeIfNew, Write.Cause cause)
            throws IOException {
        if (plan.state() == OutputState.MATCHING) {
            recordAsDelivered(plan);
        }
        if (plan.holdsWanted()) {
            return Optional.empty();
        }
        FileContent content = plan.onDisk()
                .map(FileSnapshot::content)
                .filter(found -> Formatting.mayDifferInEndings(
                        found.bytes(), plan.wanted().bytes()))
                .map(found -> new ReformattedOutput(plan.path(), found, lastWritten(plan.path()))
                        .keepingEndings(plan.wanted()))
                .orElse(plan.wanted());
        var change =
                new FileChange(plan.path(), plan.onDisk(), Optional.of(content), modeIfNew, cause, plan.makesFolders());
        Optional<Write> write = change.oldDigest().equals(change.newDigest())
                ? Optional.empty()
                : Optional.of(writer.apply(change, true));
        if (!content.equals(plan.wanted())) {
            recordAsDelivered(plan);
        }
        return write;
    }

    /** Records the wanted bytes as the last that were written, though the file may hold them in other formatting. */
    private void recordAsDelivered(OutputPlan plan) {
        database.update(handle -> {
            BlobTable.put(handle, plan.wanted());
            OutputTable.addVersion(handle, plan.path(), plan.wanted().digest());
            OutputTable.setLastWritten(handle, plan.path(), plan.wanted().digest(), commands.current());
        });
    }

    /** Writes several outputs together. None of the changes may be a delete. */
    public List<Write> writeAll(List<FileChange> changes) throws IOException {
        return writer.applyAll(changes, true);
    }

    /** Returns what strayd last wrote to an output and then its earlier versions that are stored, the newest first. */
    public List<FileContent> versionsOf(Path path) {
        return database.readTogether(handle -> Stream.concat(
                        OutputTable.row(handle, path).lastWritten().stream(), OutputTable.recent(handle, path).stream())
                .distinct()
                .map(digest -> BlobTable.get(handle, digest))
                .toList());
    }
}
