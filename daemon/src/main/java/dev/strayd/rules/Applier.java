package dev.strayd.rules;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.Faults;
import dev.strayd.disk.Snapshot;
import dev.strayd.outputs.Change;
import dev.strayd.outputs.Outputs;
import dev.strayd.outputs.Writer;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Carries a run out through the write path. For the writes worker only. */
public record Applier(RulesStore store, Outputs outputs) {
    static Path nearestExisting(Path path) {
        return Stream.iterate(path, Objects::nonNull, Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .orElse(path);
    }

    /** Returns the writes by path. */
    Map<Path, Write> carryOut(Run run, Write.Cause cause) {
        List<Edit> changes = run.changes();
        changes.forEach(edit -> requireWritable(edit, changes, cause));
        var origins = new HashMap<Path, Origin>();
        run.edits()
                .forEach(edit -> edit.origin()
                        .filter(origin -> !run.site().originOf(edit.path()).equals(edit.origin()))
                        .ifPresent(origin -> origins.put(edit.path(), origin)));
        Set<Path> directories = changes.stream()
                .filter(edit -> edit.origin().isPresent())
                .flatMap(edit ->
                        Stream.iterate(edit.path().getParent(), parent -> !Files.isDirectory(parent), Path::getParent))
                .collect(toSet());
        store.remember(run.project(), origins, directories);

        Map<Path, Write> writes;
        try {
            writes = write(run, cause).stream().collect(toMap(Write::path, write -> write));
        } catch (IOException e) {
            throw Faults.problem(
                    e instanceof FileSystemException at && at.getFile() != null ? Path.of(at.getFile()) : run.project(),
                    e);
        }
        store.forget(run.edits().stream()
                .filter(edit -> edit.origin().isEmpty())
                .map(Edit::path)
                .filter(run.site().origins()::containsKey)
                .toList());
        changes.stream().filter(edit -> edit.after().isEmpty()).forEach(edit -> tidy(run, edit.path()));
        return writes;
    }

    /** Backups and files that are handed back go first, one by one; then all the outputs together. */
    private List<Write> write(Run run, Write.Cause cause) throws IOException {
        var writes = new ArrayList<Write>();
        var together = new ArrayList<Change>();
        for (Edit edit : run.changes()) {
            if (edit.backup().isPresent()) {
                Snapshot old = edit.before().orElseThrow();
                outputs.writer()
                        .apply(new Change(
                                edit.backup().get(),
                                Optional.empty(),
                                Optional.of(old.content()),
                                old.stamp().mode(),
                                cause));
            }
            if (edit.before().isEmpty()) {
                Files.createDirectories(requireNonNull(edit.path().getParent()));
            }
            var change = new Change(edit.path(), edit.before(), edit.after(), edit.modeIfNew(), cause);
            if (edit.origin().isPresent()) {
                together.add(change);
            } else {
                writes.add(outputs.writer().apply(change));
            }
        }
        writes.addAll(outputs.writeAll(together));
        for (Edit edit : run.edits()) {
            if (edit.origin().isPresent() && !edit.changesFile()) {
                outputs.carryOut(
                        outputs.judge(edit.path(), edit.before(), edit.after().orElseThrow()), edit.modeIfNew(), cause);
            }
        }
        return writes;
    }

    /** What can be known to fail does so before the first write. */
    private static void requireWritable(Edit edit, List<Edit> all, Write.Cause cause) {
        Path directory = nearestExisting(requireNonNull(edit.path().getParent()));
        try {
            if (all.stream()
                    .anyMatch(other ->
                            other.path().equals(directory) && other.after().isEmpty())) {
                return;
            }
            if (!Files.isDirectory(directory)) {
                throw ProblemException.conflict(
                        "in_the_way",
                        directory + " is a file, and " + edit.path() + " needs it to be a folder",
                        "Move it away. Nothing was written.");
            }
            if (!Files.isWritable(directory)) {
                throw new AccessDeniedException(directory.toString());
            }
            if (edit.before().isPresent()) {
                Writer.requireClosed(edit.path(), cause != Write.Cause.AUTO_SYNC);
            }
        } catch (IOException e) {
            throw Faults.problem(directory, e);
        }
    }

    /** Removes the folders that were made for a deleted file. Where nothing is remembered, an empty one is taken to be such. */
    private void tidy(Run run, Path deleted) {
        boolean remembered = run.site().originOf(deleted).isPresent();
        for (Path directory = deleted.getParent();
                directory != null && directory.startsWith(run.project()) && !directory.equals(run.project());
                directory = directory.getParent()) {
            String[] entries = directory.toFile().list();
            if (entries == null
                    || entries.length > 0
                    || directory.endsWith(".git")
                    || !(store.forgetDirectory(directory) || !remembered)) {
                return;
            }
            outputs.writer().removeEmpty(directory);
        }
    }
}
