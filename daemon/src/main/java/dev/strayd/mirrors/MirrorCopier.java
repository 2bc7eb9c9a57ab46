package dev.strayd.mirrors;

import static java.util.Objects.requireNonNull;

import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.drift.OutputState;
import dev.strayd.outputs.OutputPlan;
import dev.strayd.outputs.OutputService;
import dev.strayd.reconcile.GitAction;
import dev.strayd.reconcile.GitGuard;
import dev.strayd.reconcile.GitWait;
import dev.strayd.reconcile.OutputChange;
import dev.strayd.reconcile.RunSources;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.SaveDetector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one source and brings its targets up to date. One target that fails does not stop the next. */
final class MirrorCopier {
    private static final Logger LOG = LoggerFactory.getLogger(MirrorCopier.class);

    private final MirrorStore store;
    private final OutputService outputs;
    private final MirrorValidator validator;
    private final SaveDetector saves;
    private final GitGuard gitGuard;
    private final MountGuard mounts;
    private final Supplier<Settings> settings;
    private final Clock clock;

    MirrorCopier(
            MirrorStore store,
            OutputService outputs,
            MirrorValidator validator,
            SaveDetector saves,
            GitGuard gitGuard,
            MountGuard mounts,
            Supplier<Settings> settings,
            Clock clock) {
        this.store = store;
        this.outputs = outputs;
        this.validator = validator;
        this.saves = saves;
        this.gitGuard = gitGuard;
        this.mounts = mounts;
        this.settings = settings;
        this.clock = clock;
    }

    /** A mirror after an attempt to sync it, and when to try again if a file was in the middle of a save. */
    record CopyOutcome(Mirror mirror, Optional<SaveDetector.SaveWait> retry) {}

    /** Syncs some mirrors that all have this source, which is read once. Must run on the writes worker. */
    List<CopyOutcome> sync(Path source, List<Mirror> mirrors, Write.Cause cause) {
        boolean byCommand = cause != Write.Cause.AUTO_SYNC;
        SaveDetector.FileRead reading;
        try {
            mounts.requireAnswer(source);
            Optional<GitWait> checkout =
                    gitGuard.waitForCheckout(List.of(source)).filter(wait -> !byCommand);
            if (checkout.isPresent()) {
                return each(mirrors, mirror -> waiting(mirror, checkout.get()));
            }
            Optional<SaveDetector.SaveWait> stillWriting = saves.beforeReading(source);
            if (stillWriting.isPresent()) {
                return each(mirrors, mirror -> waiting(mirror, source, stillWriting.get()));
            }
            reading = saves.read(source);
        } catch (FileChangedException e) {
            return each(mirrors, mirror -> new CopyOutcome(mirror, Optional.of(SaveDetector.SaveWait.BRIEFLY)));
        } catch (IOException e) {
            String why = "the source " + IoErrors.describe(source, e);
            return each(mirrors, mirror -> skip(mirror, Mirror.State.ERROR, why));
        }
        if (reading.snapshot().isEmpty()) {
            Optional<SaveDetector.SaveWait> wait = saves.beforeCopying(reading, byCommand);
            if (wait.isPresent()) {
                return each(mirrors, mirror -> new CopyOutcome(mirror, wait));
            }
            String why = "the source " + source + " is missing; the target is left as it is";
            return each(mirrors, mirror -> skip(mirror, Mirror.State.PAUSED, why));
        }
        var snapshot = new SourceSnapshot(reading, byCommand, saves);
        Optional<GitWait> conflict =
                byCommand ? Optional.empty() : gitGuard.waitForConflict(snapshot.asSourcesOf(source));
        if (conflict.isPresent()) {
            return each(mirrors, mirror -> waiting(mirror, conflict.get()));
        }
        return each(mirrors, mirror -> syncOne(mirror, snapshot, cause));
    }

    /** Resolves the links in a path, unless that would touch a mount that does not answer. */
    Path realPathOf(Path file) {
        return mounts.answers(file) ? RealPaths.of(file) : file;
    }

    private CopyOutcome syncOne(Mirror mirror, SourceSnapshot snapshot, Write.Cause cause) {
        try {
            mounts.requireAnswer(mirror.target());
            Optional<GitWait> checkout = gitGuard.waitForCheckout(List.of(mirror.target()));
            if (checkout.isPresent() && !snapshot.byCommand()) {
                return waiting(mirror, checkout.get());
            }
            Path directory = requireNonNull(mirror.target().getParent());
            boolean lacksFolder = Files.notExists(directory);
            if (lacksFolder && !mayCreateFolders(mirror, cause)) {
                return skip(mirror, Mirror.State.PAUSED, "the target's directory " + directory + " is missing");
            }
            validator.requireStillValid(mirror);
            OutputPlan plan = outputs.plan(mirror.target(), snapshot.wanted());
            return updateTarget(mirror, lacksFolder ? plan.makingFolders() : plan, snapshot, cause);
        } catch (FileChangedException e) {
            return new CopyOutcome(mirror, Optional.of(SaveDetector.SaveWait.BRIEFLY));
        } catch (IOException e) {
            return skip(mirror, Mirror.State.ERROR, "the target " + IoErrors.describe(mirror.target(), e));
        } catch (ProblemException e) {
            return skip(mirror, Mirror.State.ERROR, e.problem().detail());
        } catch (JdbiException e) {
            LOG.debug("The database refused a write for mirror {}", mirror.id(), e);
            return skip(mirror, Mirror.State.ERROR, "the write cannot be logged: " + Database.reason(e));
        }
    }

    /** Only a new mirror and a copy inside a tagged directory get folders. Any other may be on an unplugged disk. */
    private boolean mayCreateFolders(Mirror mirror, Write.Cause cause) {
        return cause == Write.Cause.MIRROR_ADD
                || store.taggedPathOf(mirror).filter(Files::isDirectory).isPresent();
    }

    private CopyOutcome updateTarget(Mirror mirror, OutputPlan plan, SourceSnapshot snapshot, Write.Cause cause)
            throws IOException {
        boolean autoSync = settings.get().get(SettingKey.AUTO_SYNC);
        MirrorAction action = MirrorAction.of(plan.state(), snapshot.byCommand(), autoSync, mirror.overwrite());
        // A tag mirror's first copy is written whatever Git has done, since giving the tag was the user's command.
        boolean isFirstCopy = mirror.lastSync() == null && plan.onDisk().isEmpty();
        if (autoSync && !snapshot.byCommand() && !plan.holdsWanted() && !isFirstCopy) {
            RunSources sources = snapshot.asSourcesOf(mirror.target());
            var change = new OutputChange(
                    plan.path(), plan.onDisk(), Optional.of(plan.wanted()), action == MirrorAction.REPORT_DRIFT);
            GitGuard.GitReview review = gitGuard.review(sources, List.of(change));
            if (review.gitWait().isPresent()) {
                return waiting(mirror, review.gitWait().get());
            } else if (review.pathsTo(GitAction.WRITE).isEmpty()) {
                boolean behind = review.pathsTo(GitAction.REPORT_DRIFT).isEmpty();
                gitGuard.finish(sources, behind ? List.of(change) : List.of());
                return skip(mirror, behind ? Mirror.State.BEHIND : Mirror.State.DRIFTED, null);
            }
        } else if (action != MirrorAction.SYNC) {
            return skip(mirror, action == MirrorAction.REPORT_DRIFT ? Mirror.State.DRIFTED : Mirror.State.STALE, null);
        }
        return write(mirror, plan, snapshot, cause);
    }

    private CopyOutcome write(Mirror mirror, OutputPlan plan, SourceSnapshot snapshot, Write.Cause cause)
            throws IOException {
        if (!plan.holdsWanted()) {
            Optional<SaveDetector.SaveWait> wait = snapshot.waitForSource();
            if (wait.isPresent()) {
                return waiting(mirror, mirror.source(), wait.get());
            }
            wait = saves.beforeReplacing(mirror.target(), plan.onDisk());
            if (wait.isPresent()) {
                return waiting(mirror, mirror.target(), wait.get());
            }
        }
        Optional<Write> write = outputs.carryOut(plan, snapshot.modeIfNew(), cause);

        gitGuard.finish(snapshot.asSourcesOf(mirror.target()), List.of());
        boolean countsAsSync = plan.state() != OutputState.CURRENT || snapshot.byCommand();
        Instant lastSync = countsAsSync ? clock.instant().truncatedTo(ChronoUnit.MILLIS) : mirror.lastSync();
        return new CopyOutcome(
                store.report(mirror, Mirror.State.SYNCED, null, lastSync).with(write.orElse(null)), Optional.empty());
    }

    private CopyOutcome waiting(Mirror mirror, Path file, SaveDetector.SaveWait wait) {
        return waiting(mirror, "waiting for another program to finish writing " + file, wait);
    }

    private CopyOutcome waiting(Mirror mirror, GitWait wait) {
        return waiting(mirror, wait.reason(), wait.retry());
    }

    private CopyOutcome waiting(Mirror mirror, String why, SaveDetector.SaveWait wait) {
        Mirror updated = wait.open() && mirror.state() != Mirror.State.DRIFTED
                ? store.report(mirror, Mirror.State.STALE, why, mirror.lastSync())
                : mirror;
        return new CopyOutcome(updated, Optional.of(wait));
    }

    private CopyOutcome skip(Mirror mirror, Mirror.State state, @Nullable String why) {
        return new CopyOutcome(store.report(mirror, state, why, mirror.lastSync()), Optional.empty());
    }

    private static List<CopyOutcome> each(List<Mirror> mirrors, Function<Mirror, CopyOutcome> action) {
        return mirrors.stream().map(action).toList();
    }
}
