package dev.strayd.rules.live;

import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.IgnoreRules;
import dev.strayd.outputs.OutputService;
import dev.strayd.reconcile.GitGuard;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.GeneratedFileRecord;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.spec.Write;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Deletes the generated files that a project's {@code .gitignore} hid until Git replaced it, as a checkout of an older
 * branch does. Git would otherwise list them as untracked. They are written again once they are ignored again. Each job has one.
 */
final class ExposedFileRemover {
    private final RulesStore store;
    private final OutputService outputs;
    private final RulesApplier applier;
    private final GitGuard gitGuard;

    // What the ignore file held at the last look, and what strayd had last written to it by then.
    private Optional<FileContent> lastSeen = Optional.empty();
    private Optional<FileContent> lastSeenWritten = Optional.empty();

    ExposedFileRemover(RulesStore store, OutputService outputs, RulesApplier applier, GitGuard gitGuard) {
        this.store = store;
        this.outputs = outputs;
        this.applier = applier;
        this.gitGuard = gitGuard;
    }

    /** Returns whether it deleted anything. An edited file stays, and so does one that replaced a file of the user's. */
    boolean removeIn(Path project) {
        List<FileContent> replaced = textsReplacedByGit(project.resolve(".gitignore"));
        if (replaced.isEmpty()) {
            return false;
        }
        Map<Path, GeneratedFileRecord> records = store.recordsOf(project);
        var state = new ProjectState(project, records, Set.of(), outputs, new RecordingReader(FileSnapshot::of));
        List<Path> hidden =
                records.keySet().stream().filter(hiddenBy(replaced, project)).toList();
        List<PlannedFile> deletes = gitGuard.untrackedAndVisible(hidden).stream()
                .sorted()
                .filter(path -> state.recordOf(path)
                        .flatMap(GeneratedFileRecord::original)
                        .isEmpty())
                .flatMap(path -> state
                        .peek(path)
                        .filter(file -> outputs.wrote(path, file.digest()) && !hasHandWrittenSection(file))
                        .map(file -> PlannedFile.release(path, Optional.of(file), Optional.empty()))
                        .stream())
                .toList();
        applier.carryOut(RulesPlan.ofSources(state, deletes), Write.Cause.AUTO_SYNC);
        gitGuard.countAsRemovedByGit(deletes.stream().map(PlannedFile::path).toList());
        return !deletes.isEmpty();
    }

    /** Returns what the ignore file has held since the last look, if Git has now replaced that. */
    private List<FileContent> textsReplacedByGit(Path ignoreFile) {
        Optional<FileContent> written = outputs.lastWritten(ignoreFile);
        if (written.isEmpty()) {
            return List.of();
        }
        Optional<FileSnapshot> onDisk;
        try {
            onDisk = FileSnapshot.of(ignoreFile);
        } catch (IOException e) {
            // The plan reads the same file, and reports why it cannot be read.
            return List.of();
        }
        Optional<FileContent> now = onDisk.map(FileSnapshot::content);
        List<FileContent> earlier = Stream.concat(
                        lastSeen.stream(), written.stream().filter(text -> !written.equals(lastSeenWritten)))
                .filter(text -> !now.equals(Optional.of(text)))
                .toList();
        lastSeen = now;
        lastSeenWritten = written;
        return !earlier.isEmpty() && gitGuard.isLeftByGit(ignoreFile, onDisk) ? earlier : List.of();
    }

    private static Predicate<Path> hiddenBy(List<FileContent> ignoreTexts, Path project) {
        List<IgnoreRules> versions = ignoreTexts.stream()
                .map(text -> IgnoreRules.NONE.with(
                        Text.read(text.bytes()).orElse("").lines().toList(), project))
                .toList();
        return file -> RealPaths.upwardsFrom(file)
                .takeWhile(path -> path.startsWith(project) && !path.equals(project))
                .anyMatch(path -> versions.stream().anyMatch(rules -> rules.ignore(path, !path.equals(file))));
    }

    private static boolean hasHandWrittenSection(FileSnapshot file) {
        return ProjectState.textOf(file)
                .filter(GeneratedSections::isGenerated)
                .flatMap(GeneratedSections::handWritten)
                .isPresent();
    }
}
