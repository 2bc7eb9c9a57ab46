package dev.strayd.rules.live;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.IoErrors;
import dev.strayd.events.EventBuffer;
import dev.strayd.reconcile.JobFiles;
import dev.strayd.reconcile.OutputJob;
import dev.strayd.reconcile.Reconciler;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Warning;
import dev.strayd.spec.WatchedRules;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.SaveDetector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one project's rules applied, without overwriting edits. Its state changes only on the writes worker. */
final class RulesJob implements OutputJob {
    private static final Logger LOG = LoggerFactory.getLogger(RulesJob.class);

    private final RulesStore.ProjectRow project;
    private final Runnable precondition;
    private final RulesPlanner planner;
    private final RulesApplier applier;
    private final Reconciler reconciler;
    private final SaveDetector saves;
    private final MountGuard mounts;
    private final EventBuffer events;

    private volatile JobFiles files = JobFiles.NONE;
    private volatile RuleDependencies dependencies = RuleDependencies.NONE;
    private volatile WatchedRules state;
    private volatile boolean inCycle;

    /** Creates the job. {@code precondition} runs before each plan, and stops the run by throwing a problem. */
    RulesJob(
            RulesStore.ProjectRow project,
            Runnable precondition,
            RulesPlanner planner,
            RulesApplier applier,
            Reconciler reconciler,
            SaveDetector saves,
            MountGuard mounts,
            EventBuffer events) {
        this.project = project;
        this.precondition = precondition;
        this.planner = planner;
        this.applier = applier;
        this.reconciler = reconciler;
        this.saves = saves;
        this.mounts = mounts;
        this.events = events;
        this.state = new WatchedRules(project.path(), WatchedRules.State.STALE, List.of(), null);
    }

    WatchedRules describe() {
        return state;
    }

    /** Returns a warning while the project is halted because its generated files feed its own rules. */
    Optional<Warning> cycleWarning() {
        return Optional.ofNullable(state.error())
                .filter(error -> inCycle)
                .map(error -> new Warning(Warning.Kind.CYCLE, project.path(), "its rules are halted: " + error));
    }

    @Override
    public Path subject() {
        return project.path();
    }

    @Override
    public boolean readsManyFiles() {
        return true;
    }

    @Override
    public PlannedWrites plan() {
        var readings = new HashMap<Path, SaveDetector.FileRead>();
        var reader = new RecordingReader(file -> {
            mounts.requireAnswer(file);
            SaveDetector.FileRead reading = saves.read(file);
            readings.put(file, reading);
            return reading.snapshot();
        });
        try {
            requireFolders();
            RulesPlan plan = planner.apply(project.request(), reader);
            dependencies = RuleDependencies.of(plan);
            dependencies.requireNoCycle(reconciler.graphOf(job -> !job.equals(this)));
            return () -> commit(plan, reader, readings);
        } catch (ProblemException e) {
            return () -> refuse(e, reader, readings);
        }
    }

    @Override
    public Duration delayAfter(Path changed, ChangeKind kind) {
        boolean source = files.reads(changed) && !files.outputs().contains(changed);
        boolean editorTemporary = changed.getFileName().toString().matches(".*(~|\\.sw.|\\.tmp)|4913");
        return kind == ChangeKind.SAVED && source && !editorTemporary ? Duration.ZERO : SaveDetector.QUIET;
    }

    @Override
    public Set<Path> outputsFedBy(Path file) {
        return dependencies.outputsFedBy(file);
    }

    @Override
    public boolean isFailing() {
        return state.error() != null;
    }

    @Override
    public void reportBusy() {
        setState(WatchedRules.State.STALE, state.drifted(), null);
    }

    @Override
    public void reportFailure(String cause) {
        setState(WatchedRules.State.ERROR, List.of(), cause);
    }

    private Optional<SaveDetector.SaveWait> commit(
            RulesPlan plan, RecordingReader reader, Map<Path, SaveDetector.FileRead> readings) {
        inCycle = false;
        try {
            RulesPlan safe = plan.only(planned -> !planned.losesEdit());
            Optional<SaveDetector.SaveWait> wait = waitBeforeWriting(safe.changes(), readings);
            follow(reader, plan.files().stream().map(PlannedFile::path).collect(toSet()), wait.isPresent());
            if (wait.isEmpty()) {
                applier.carryOut(safe, Write.Cause.AUTO_SYNC);
                List<Path> drifted = plan.changes().stream()
                        .filter(PlannedFile::losesEdit)
                        .map(PlannedFile::path)
                        .toList();
                setState(drifted.isEmpty() ? WatchedRules.State.SYNCED : WatchedRules.State.DRIFTED, drifted, null);
            }
            return reportIfOpen(wait);
        } catch (ProblemException e) {
            return refuse(e, reader, readings);
        } catch (JdbiException e) {
            reportFailure("the writes cannot be logged: " + Database.reason(e));
            return Optional.empty();
        }
    }

    /** Reports a run's error, but only once no save is under way, since a half-saved source is usually invalid. */
    private Optional<SaveDetector.SaveWait> refuse(
            ProblemException error, RecordingReader reader, Map<Path, SaveDetector.FileRead> readings) {
        String code = error.problem().code();
        Optional<SaveDetector.SaveWait> wait = code.equals("file_busy")
                ? Optional.of(new SaveDetector.SaveWait(SaveDetector.QUIET, false))
                : waitFor(readings.values());
        if (wait.isEmpty()) {
            inCycle = code.equals("cycle");
            reportFailure(error.problem().detail());
        }
        follow(reader, files.outputs(), true);
        return reportIfOpen(wait);
    }

    private Optional<SaveDetector.SaveWait> reportIfOpen(Optional<SaveDetector.SaveWait> wait) {
        wait.filter(SaveDetector.SaveWait::open).ifPresent(open -> reportBusy());
        return wait;
    }

    /** Returns how long to wait for the sources and the outputs that are being saved, if there is anything to write. */
    private Optional<SaveDetector.SaveWait> waitBeforeWriting(
            List<PlannedFile> changes, Map<Path, SaveDetector.FileRead> readings) {
        if (changes.isEmpty()) {
            readings.forEach(
                    (file, reading) -> reading.snapshot().ifPresent(found -> saves.markComplete(file, found.digest())));
            return Optional.empty();
        }
        // Editors rename a file away for a moment while saving, so a source that has just vanished is awaited.
        Stream<SaveDetector.FileRead> vanished = files.inputs().stream()
                .filter(file -> !readings.containsKey(file))
                .flatMap(this::absence);
        return waitFor(Stream.concat(readings.values().stream(), vanished).toList())
                .or(() -> changes.stream()
                        .flatMap(planned -> saves.beforeReplacing(planned.path(), planned.before()).stream())
                        .findFirst());
    }

    /**
     * Fails if the project's rules folder is gone. A parent's or the global one would otherwise replace every output.
     */
    private void requireFolders() {
        try {
            mounts.requireAnswer(project.path());
        } catch (IOException e) {
            throw IoErrors.problem(project.path(), e);
        }
        precondition.run();
        Path own = RulesFolder.of(project.path());
        if (!planner.projectOf(project.request()).equals(project.path()) || !Files.isDirectory(own)) {
            throw ProblemException.notFound(
                    "no_rules", own + " is missing; the generated files are left as they are", "");
        }
    }

    private Stream<SaveDetector.FileRead> absence(Path file) {
        try {
            return Stream.of(saves.read(file))
                    .filter(reading -> reading.snapshot().isEmpty());
        } catch (IOException e) {
            return Stream.empty();
        }
    }

    /** Returns the longest wait that any file needs. All are asked, so that their quiet periods run together. */
    private Optional<SaveDetector.SaveWait> waitFor(Collection<SaveDetector.FileRead> readings) {
        return readings.stream()
                .flatMap(reading -> saves.beforeCopying(reading, false).stream())
                .max(comparing(SaveDetector.SaveWait::delay));
    }

    /** Watches the files that the run read. After a run that stopped early, the earlier ones stay watched too. */
    private void follow(RecordingReader reader, Set<Path> outputs, boolean keepEarlier) {
        var inputs = new HashSet<>(reader.files());
        var folders = new HashSet<>(reader.folders());
        folders.add(RulesFolder.of(project.path()));
        boolean more =
                !files.inputs().containsAll(inputs) || !files.inputFolders().containsAll(folders);
        if (keepEarlier) {
            inputs.addAll(files.inputs());
            folders.addAll(files.inputFolders());
        }
        files = new JobFiles(inputs, folders, outputs);
        reconciler.follow(this, files);
        if (more) {
            // The new sources were read before they were watched, so a save in between would be missed.
            reconciler.request(this, SaveDetector.QUIET);
        }
    }

    private void setState(WatchedRules.State next, List<Path> drifted, @Nullable String error) {
        var now = new WatchedRules(project.path(), next, drifted, error);
        if (!now.equals(state)) {
            state = now;
            LOG.info("The rules of {} are {}{}", project.path(), Names.of(next), error == null ? "" : ": " + error);
            events.publish(Event.Type.RULES_CHANGED, project.path(), Names.of(next));
        }
    }
}
