package dev.strayd.rules.live;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.rules.plan.GeneratedFileRecord;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.RulesPlan;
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
public record RulesApplier(RulesStore store, OutputService outputs) {
    public static Path nearestExisting(Path path) {
        return Stream.iterate(path, Objects::nonNull, Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .orElse(path);
    }

    /** Returns the writes by path. */
    Map<Path, Write> carryOut(RulesPlan plan, Write.Cause cause) {
        List<PlannedFile> changes = plan.changes();
        changes.forEach(planned -> requireWritable(planned, changes, cause));
        var origins = new HashMap<Path, GeneratedFileRecord>();
        plan.files()
                .forEach(planned -> planned.origin()
                        .filter(generated ->
                                !plan.state().recordOf(planned.path()).equals(planned.origin()))
                        .ifPresent(generated -> origins.put(planned.path(), generated)));
        Set<Path> directories = changes.stream()
                .filter(planned -> planned.origin().isPresent())
                .flatMap(planned -> Stream.iterate(
                        planned.path().getParent(), parent -> !Files.isDirectory(parent), Path::getParent))
                .collect(toSet());
        store.remember(plan.project(), origins, directories);

        Map<Path, Write> writes;
        try {
            writes = write(plan, cause).stream().collect(toMap(Write::path, write -> write));
        } catch (IOException e) {
            throw IoErrors.problem(
                    e instanceof FileSystemException at && at.getFile() != null
                            ? Path.of(at.getFile())
                            : plan.project(),
                    e);
        }
        store.forget(plan.files().stream()
                .filter(planned -> planned.origin().isEmpty())
                .map(PlannedFile::path)
                .filter(plan.state().records()::containsKey)
                .toList());
        changes.stream().filter(planned -> planned.after().isEmpty()).forEach(planned -> tidy(plan, planned.path()));
        return writes;
    }

    /** Backups and files that are handed back go first, one by one; then all the outputs together. */
    private List<Write> write(RulesPlan plan, Write.Cause cause) throws IOException {
        var writes = new ArrayList<Write>();
        var together = new ArrayList<FileChange>();
        for (PlannedFile planned : plan.changes()) {
            if (planned.backup().isPresent()) {
                FileSnapshot old = planned.before().orElseThrow();
                outputs.writer()
                        .apply(new FileChange(
                                planned.backup().get(),
                                Optional.empty(),
                                Optional.of(old.content()),
                                old.stat().mode(),
                                cause));
            }
            if (planned.before().isEmpty()) {
                Files.createDirectories(requireNonNull(planned.path().getParent()));
            }
            var change = new FileChange(planned.path(), planned.before(), planned.after(), planned.modeIfNew(), cause);
            if (planned.origin().isPresent()) {
                together.add(change);
            } else {
                writes.add(outputs.writer().apply(change));
            }
        }
        writes.addAll(outputs.writeAll(together));
        for (PlannedFile planned : plan.files()) {
            if (planned.origin().isPresent() && !planned.changesFile()) {
                outputs.carryOut(
                        outputs.planWith(
                                planned.path(),
                                planned.before(),
                                planned.after().orElseThrow()),
                        planned.modeIfNew(),
                        cause);
            }
        }
        return writes;
    }

    /** What can be known to fail does so before the first write. */
    private static void requireWritable(PlannedFile planned, List<PlannedFile> all, Write.Cause cause) {
        Path directory = nearestExisting(requireNonNull(planned.path().getParent()));
        try {
            if (all.stream()
                    .anyMatch(other ->
                            other.path().equals(directory) && other.after().isEmpty())) {
                return;
            }
            if (!Files.isDirectory(directory)) {
                throw ProblemException.conflict(
                        "in_the_way",
                        directory + " is a file, and " + planned.path() + " needs it to be a folder",
                        "Move it away. Nothing was written.");
            }
            if (!Files.isWritable(directory)) {
                throw new AccessDeniedException(directory.toString());
            }
            if (planned.before().isPresent()) {
                SafeWriter.requireClosed(planned.path(), cause != Write.Cause.AUTO_SYNC);
            }
        } catch (IOException e) {
            throw IoErrors.problem(directory, e);
        }
    }

    /**
     * Removes the folders that were made for a deleted file. Where nothing is remembered, an empty one is taken to be
     * such.
     */
    private void tidy(RulesPlan plan, Path deleted) {
        boolean remembered = plan.state().recordOf(deleted).isPresent();
        for (Path directory = deleted.getParent();
                directory != null && directory.startsWith(plan.project()) && !directory.equals(plan.project());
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
