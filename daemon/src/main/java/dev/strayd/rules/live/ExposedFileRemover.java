package dev.strayd.rules.live;

import static java.util.Objects.requireNonNull;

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

/**
 * Deletes the generated files that a project's {@code .gitignore} hid until Git replaced it, as a checkout of an older
 * branch does. Git would otherwise list them as untracked. They are written again once they are ignored again.
 */
final class ExposedFileRemover {
    private final RulesStore store;
    private final OutputService outputs;
    private final RulesApplier applier;
    private final GitGuard gitGuard;

    ExposedFileRemover(RulesStore store, OutputService outputs, RulesApplier applier, GitGuard gitGuard) {
        this.store = store;
        this.outputs = outputs;
        this.applier = applier;
        this.gitGuard = gitGuard;
    }

    /** Returns whether it deleted anything. An edited file stays, and so does one that replaced a file of the user's. */
    boolean removeIn(Path project) {
        Path ignoreFile = project.resolve(".gitignore");
        if (!wasReplacedByGit(ignoreFile)) {
            return false;
        }
        Map<Path, GeneratedFileRecord> records = store.recordsOf(project);
        var state = new ProjectState(project, records, Set.of(), outputs, new RecordingReader(FileSnapshot::of));
        List<Path> hidden = records.keySet().stream()
                .filter(hiddenByEarlierTextOf(ignoreFile))
                .toList();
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

    private boolean wasReplacedByGit(Path ignoreFile) {
        Optional<FileContent> written = outputs.lastWritten(ignoreFile);
        try {
            Optional<FileSnapshot> onDisk = written.isEmpty() ? Optional.empty() : FileSnapshot.of(ignoreFile);
            return !written.equals(onDisk.map(FileSnapshot::content)) && gitGuard.isLeftByGit(ignoreFile, onDisk);
        } catch (IOException e) {
            // The plan reads the same file, and reports why it cannot be read.
            return false;
        }
    }

    private Predicate<Path> hiddenByEarlierTextOf(Path ignoreFile) {
        Path project = requireNonNull(ignoreFile.getParent());
        List<IgnoreRules> versions = outputs.versionsOf(ignoreFile).stream()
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
