package dev.strayd.rules.live;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.IoErrors;
import dev.strayd.events.EventBuffer;
import dev.strayd.git.WorkTree;
import dev.strayd.reconcile.GitAction;
import dev.strayd.reconcile.GitGuard;
import dev.strayd.reconcile.GitWait;
import dev.strayd.reconcile.JobFiles;
import dev.strayd.reconcile.OutputChange;
import dev.strayd.reconcile.OutputJob;
import dev.strayd.reconcile.Reconciler;
import dev.strayd.reconcile.RunSources;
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
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one project's rules applied, without overwriting edits. Its state changes only on the writes worker. */
final class RulesJob implements OutputJob {
    private static final Logger LOG = LoggerFactory.getLogger(RulesJob.class);

    private final RulesStore.ProjectRow project;
    private final RunGuard runGuard;
    private final RulesPlanner planner;
    private final RulesApplier applier;
    private final ExposedFileRemover exposedFiles;
    private final Reconciler reconciler;
    private final SaveDetector saves;
    private final GitGuard gitGuard;
    private final MountGuard mounts;
    private final EventBuffer events;

    private volatile JobFiles files = JobFiles.NONE;
    private volatile RuleDependencies dependencies = RuleDependencies.NONE;
    private volatile WatchedRules state;
    private volatile boolean inCycle;

    RulesJob(
            RulesStore.ProjectRow project,
            RunGuard runGuard,
            RulesPlanner planner,
            RulesApplier applier,
            ExposedFileRemover exposedFiles,
            Reconciler reconciler,
            SaveDetector saves,
            GitGuard gitGuard,
            MountGuard mounts,
            EventBuffer events) {
        this.project = project;
        this.runGuard = runGuard;
        this.planner = planner;
        this.applier = applier;
        this.exposedFiles = exposedFiles;
        this.reconciler = reconciler;
        this.saves = saves;
        this.gitGuard = gitGuard;
        this.mounts = mounts;
        this.events = events;
        this.state = WatchedRules.of(project.path(), WatchedRules.State.STALE, null);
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
        var sources = new SourceReadings(saves, mounts);
        try {
            if (!hasRules()) {
                return () -> end(sources, List.of(), () -> pause(sources));
            }
            RulesPlan plan = planner.apply(project.request(), sources.reader());
            dependencies = RuleDependencies.of(plan);
            dependencies.requireNoCycle(reconciler.graphOf(job -> !job.equals(this)));
            return () -> end(sources, plan.changes(), () -> commit(plan, sources));
        } catch (ProblemException e) {
            return () -> end(sources, List.of(), () -> refuse(e, sources));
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
        reportWaiting(null);
    }

    @Override
    public void reportFailure(String cause) {
        setState(WatchedRules.of(project.path(), WatchedRules.State.ERROR, cause));
    }

    /** Ends a run, unless its guard holds it back, or its sources may be half checked out or hold a conflict. */
    private Optional<SaveDetector.SaveWait> end(
            SourceReadings sources, List<PlannedFile> changes, Supplier<Optional<SaveDetector.SaveWait>> ending) {
        Optional<SaveDetector.SaveWait> held = runGuard.beforeEnding(sources.asSourcesOf(project.path()), changes);
        if (held.isPresent()) {
            return held;
        }
        List<Path> read = Stream.concat(Stream.of(RulesFolder.of(project.path())), sources.reader().files().stream())
                .filter(mounts::answers)
                .toList();
        Optional<GitWait> checkout = gitGuard.waitForCheckout(read);
        Optional<GitWait> wait = checkout.or(() -> gitGuard.waitForConflict(sources.asSourcesOf(project.path())));
        try {
            if (checkout.isEmpty() && mounts.answers(project.path()) && exposedFiles.removeIn(project.path())) {
                // The plan was made with those files in place.
                return Optional.of(SaveDetector.SaveWait.BRIEFLY);
            } else if (wait.isEmpty()) {
                return ending.get();
            }
            follow(sources.reader(), files.outputs(), true);
            return waitFor(wait.get());
        } catch (ProblemException e) {
            return runGuard.beforeWriting(changes).or(() -> refuse(e, sources));
        } catch (JdbiException e) {
            reportFailure("the writes cannot be logged: " + Database.reason(e));
            return Optional.empty();
        }
    }

    private Optional<SaveDetector.SaveWait> commit(RulesPlan plan, SourceReadings sources) {
        inCycle = false;
        RunSources read = sources.asSourcesOf(project.path());
        List<OutputChange> changes = plan.changes().stream()
                .map(planned ->
                        new OutputChange(planned.path(), planned.before(), planned.after(), planned.losesEdit()))
                .toList();
        GitGuard.GitReview review = gitGuard.review(read, changes);
        RulesPlan safe = plan.only(planned ->
                planned.changesFile() ? review.actions().get(planned.path()) == GitAction.WRITE : !planned.losesEdit());
        Optional<SaveDetector.SaveWait> wait = sources.waitBeforeWriting(safe.changes(), files.inputs());
        follow(sources.reader(), plan.files().stream().map(PlannedFile::path).collect(toSet()), wait.isPresent());
        if (wait.isPresent()) {
            return reportIfOpen(wait);
        }
        Optional<SaveDetector.SaveWait> held = runGuard.beforeWriting(safe.changes());
        if (held.isPresent()) {
            return held;
        }
        applier.carryOut(safe, Write.Cause.AUTO_SYNC);
        if (review.gitWait().isPresent()) {
            return waitFor(review.gitWait().get());
        }
        List<Path> drifted = review.pathsTo(GitAction.REPORT_DRIFT);
        List<Path> behind = review.pathsTo(GitAction.REPORT_BEHIND);
        gitGuard.finish(
                read,
                changes.stream()
                        .filter(change -> behind.contains(change.path()))
                        .toList());
        WatchedRules.State reached = !drifted.isEmpty()
                ? WatchedRules.State.DRIFTED
                : behind.isEmpty() ? WatchedRules.State.SYNCED : WatchedRules.State.BEHIND;
        String remedy = behind.isEmpty() ? null : ApplyCommandLine.of(project.request());
        setState(new WatchedRules(project.path(), reached, drifted, behind, null, remedy, null, false));
        return Optional.empty();
    }

    /** Rests on a branch without rules. */
    private Optional<SaveDetector.SaveWait> pause(SourceReadings sources) {
        follow(sources.reader(), files.outputs(), true);
        setState(WatchedRules.of(project.path(), WatchedRules.State.PAUSED, null));
        return Optional.empty();
    }

    /** Reports a run's error, but only once no save is under way, since a half-saved source is usually invalid. */
    private Optional<SaveDetector.SaveWait> refuse(ProblemException error, SourceReadings sources) {
        String code = error.problem().code();
        Optional<SaveDetector.SaveWait> wait = code.equals("file_busy")
                ? Optional.of(new SaveDetector.SaveWait(SaveDetector.QUIET, false))
                : sources.waitForSources();
        if (wait.isEmpty()) {
            inCycle = code.equals("cycle");
            reportFailure(error.problem().detail());
        }
        follow(sources.reader(), files.outputs(), true);
        return reportIfOpen(wait);
    }

    private Optional<SaveDetector.SaveWait> waitFor(GitWait wait) {
        if (wait.retry().open()) {
            reportWaiting(wait.reason());
        }
        return Optional.of(wait.retry());
    }

    private void reportWaiting(@Nullable String reason) {
        setState(new WatchedRules(
                project.path(), WatchedRules.State.STALE, state.drifted(), List.of(), reason, null, null, false));
    }

    private Optional<SaveDetector.SaveWait> reportIfOpen(Optional<SaveDetector.SaveWait> wait) {
        wait.filter(SaveDetector.SaveWait::open).ifPresent(open -> reportBusy());
        return wait;
    }

    /**
     * Whether the project has its rules folder. A parent's or the global one would otherwise replace every output.
     * Outside a work tree, where no branch can explain it, a missing folder is an error.
     */
    private boolean hasRules() {
        try {
            mounts.requireAnswer(project.path());
        } catch (IOException e) {
            throw IoErrors.problem(project.path(), e);
        }
        Path own = RulesFolder.of(project.path());
        if (Files.notExists(own, LinkOption.NOFOLLOW_LINKS)
                && WorkTree.containing(own).isPresent()) {
            return false;
        } else if (!planner.projectOf(project.request()).equals(project.path()) || !Files.isDirectory(own)) {
            throw ProblemException.notFound(
                    "no_rules", own + " is missing; the generated files are left as they are", "");
        }
        return true;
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

    private void setState(WatchedRules now) {
        if (!now.equals(state)) {
            state = now;
            LOG.info(
                    "The rules of {} are {}{}",
                    project.path(),
                    Names.of(now.state()),
                    now.error() == null ? "" : ": " + now.error());
            events.publish(Event.Type.RULES_CHANGED, project.path(), Names.of(now.state()));
        }
    }
}
