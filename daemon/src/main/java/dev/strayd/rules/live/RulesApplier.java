package dev.strayd.rules.live;

import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.toMap;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.OutputPlan;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.rules.plan.GeneratedFileRecord;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Carries out a plan through the write path, and keeps the records that a later revert needs. */
final class RulesApplier {
    private final RulesStore store;
    private final OutputService outputs;
    private final SafeWriter writer;
    private final Worker writes;

    RulesApplier(RulesStore store, OutputService outputs, SafeWriter writer, Worker writes) {
        this.store = store;
        this.outputs = outputs;
        this.writer = writer;
        this.writes = writes;
    }

    /** Returns the writes that were made, by path. */
    Map<Path, Write> carryOut(RulesPlan plan, Write.Cause cause) {
        writes.requireCurrent();
        List<PlannedFile> changes = plan.changes();
        changes.forEach(planned -> requireWritable(planned, changes, cause));
        var changedRecords = new HashMap<Path, GeneratedFileRecord>();
        var newDirectories = new HashSet<Path>();
        var released = new ArrayList<Path>();
        for (PlannedFile planned : plan.files()) {
            Path path = planned.path();
            if (!plan.state().recordOf(path).equals(planned.generated())) {
                planned.generated()
                        .ifPresentOrElse(generated -> changedRecords.put(path, generated), () -> released.add(path));
            }
            if (planned.generated().isPresent() && planned.changesFile()) {
                Stream.iterate(path.getParent(), not(Files::isDirectory), Path::getParent)
                        .forEach(newDirectories::add);
            }
        }
        store.remember(plan.project(), changedRecords, newDirectories);
        Map<Path, Write> made;
        try {
            made = write(plan, cause).stream().collect(toMap(Write::path, write -> write));
        } catch (IOException e) {
            throw IoErrors.problemAmong(plan.project(), e);
        }
        store.forget(released);
        changes.stream()
                .filter(planned -> planned.after().isEmpty())
                .forEach(planned -> removeEmptyParents(plan, planned.path()));
        return made;
    }

    /** Deletes what is left of a removed work tree, provided that it is nothing but what these changes wrote. */
    void removeLeftovers(Path top, List<PlannedFile> changes) {
        var written = new HashMap<Path, FileContent>();
        changes.forEach(planned -> planned.after().ifPresent(content -> written.put(planned.path(), content)));
        try (Stream<Path> walk = Files.walk(top)) {
            var folders = new ArrayDeque<Path>();
            var deletes = new ArrayList<FileChange>();
            for (Path path : walk.toList()) {
                if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                    folders.push(path);
                    continue;
                }
                Optional<FileSnapshot> file = written.containsKey(path) ? FileSnapshot.of(path) : Optional.empty();
                if (file.isEmpty() || !file.get().content().equals(written.get(path))) {
                    return;
                }
                deletes.add(new FileChange(
                        path, file, Optional.empty(), file.get().stat().mode(), Write.Cause.AUTO_SYNC));
            }
            for (FileChange delete : deletes) {
                writer.apply(delete);
            }
            folders.forEach(writer::removeEmpty);
        } catch (IOException | UncheckedIOException e) {
            LoggerFactory.getLogger(RulesApplier.class).debug("Nothing more to remove in {}", top, e);
        }
    }

    /** Writes backups and the files that go back to the user one by one, and then all the outputs together. */
    private List<Write> write(RulesPlan plan, Write.Cause cause) throws IOException {
        var made = new ArrayList<Write>();
        var together = new ArrayList<FileChange>();
        for (PlannedFile planned : plan.changes()) {
            if (planned.backup().isPresent()) {
                FileSnapshot old = planned.before().orElseThrow();
                Path backup = planned.backup().get();
                writer.apply(new FileChange(
                        backup,
                        Optional.empty(),
                        Optional.of(old.content()),
                        old.stat().mode(),
                        cause));
            }

            var change =
                    new FileChange(planned.path(), planned.before(), planned.after(), planned.modeIfNew(), cause, true);
            if (planned.generated().isPresent()) {
                together.add(change);
            } else {
                made.add(writer.apply(change));
            }
        }
        made.addAll(outputs.writeAll(together));
        for (PlannedFile planned : plan.files()) {
            if (planned.generated().isPresent() && !planned.changesFile()) {
                // This writes nothing. It records the bytes that are already in place as strayd's own.
                OutputPlan matching = outputs.planWith(
                        planned.path(), planned.before(), planned.after().orElseThrow());
                outputs.carryOut(matching, planned.modeIfNew(), cause);
            }
        }
        return made;
    }

    /** Refuses, before the first write of the plan, a change that can be seen to fail. */
    private static void requireWritable(PlannedFile planned, List<PlannedFile> all, Write.Cause cause) {
        Path directory =
                ProjectState.nearestExisting(requireNonNull(planned.path().getParent()));
        if (all.stream()
                .anyMatch(
                        other -> other.path().equals(directory) && other.after().isEmpty())) {
            return;
        } else if (!Files.isDirectory(directory)) {
            String detail = directory + " is a file, and " + planned.path() + " needs it to be a folder";
            throw ProblemException.conflict("in_the_way", detail, "Move it away. Nothing was written.");
        }
        try {
            if (!Files.isWritable(directory)) {
                throw new AccessDeniedException(directory.toString());
            } else if (planned.before().isPresent()) {
                SafeWriter.requireClosed(planned.path(), cause != Write.Cause.AUTO_SYNC);
            }
        } catch (IOException e) {
            throw IoErrors.problem(directory, e);
        }
    }

    /** Removes the empty folders that were made for a deleted file. If the file has no record, any empty one counts. */
    private void removeEmptyParents(RulesPlan plan, Path deleted) {
        boolean remembered = plan.state().recordOf(deleted).isPresent();
        Path directory = deleted.getParent();
        while (directory != null && directory.startsWith(plan.project()) && !directory.equals(plan.project())) {
            String[] entries = directory.toFile().list();
            boolean removable = entries != null && entries.length == 0 && !directory.endsWith(".git");
            if (!removable || (!store.forgetDirectory(directory) && remembered)) {
                return;
            }
            writer.removeEmpty(directory);
            directory = directory.getParent();
        }
    }
}
