package dev.strayd.mirrors;

import static java.util.function.Predicate.not;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.drift.ConflictMarkers;
import dev.strayd.drift.DriftMerge;
import dev.strayd.drift.EditBase;
import dev.strayd.drift.SourceEdit;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.OutputPlan;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.text.NoteMetadata;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows, adopts or overwrites an edit that someone made to a mirror's target. */
final class MirrorDriftResolver implements DriftResolver {

    private final MirrorStore store;
    private final MirrorScheduler scheduler;
    private final OutputService outputs;
    private final StateFiles stateFiles;
    private final SafeWriter writer;
    private final Worker writes;

    MirrorDriftResolver(
            MirrorStore store,
            MirrorScheduler scheduler,
            OutputService outputs,
            StateFiles stateFiles,
            SafeWriter writer,
            Worker writes) {
        this.store = store;
        this.scheduler = scheduler;
        this.outputs = outputs;
        this.stateFiles = stateFiles;
        this.writer = writer;
        this.writes = writes;
    }

    @Override
    public List<Drift> list() {
        return store.where(mirror -> mirror.state() == Mirror.State.DRIFTED).stream()
                .map(mirror -> DriftResolver.driftOf(mirror.target(), mirror.source()))
                .toList();
    }

    @Override
    public Diff diff(Path file) {
        Path target = mirrorTo(file).target();
        try {
            stateFiles.requireOutside(RealPaths.of(target));
            byte[] onDisk = FileSnapshot.of(target).map(FileSnapshot::bytes).orElse(new byte[0]);
            return DriftResolver.diffOf(target, lastWritten(target), onDisk);
        } catch (IOException e) {
            throw IoErrors.problem(target, e);
        }
    }

    @Override
    public List<Path> readersOf(Path source) {
        return store.enabledOf(source).stream().map(Mirror::target).toList();
    }

    @Override
    public Drift.Adopted adopt(Drift.Adopt request, Function<Path, List<Path>> readers) {
        return writes.call(() -> adoptNow(request, readers));
    }

    private Drift.Adopted adoptNow(Drift.Adopt request, Function<Path, List<Path>> readers) {
        Mirror mirror = mirrorTo(request.path());
        Path target = mirror.target();
        DriftMerge.requireInto(request, mirror.source());
        Stream.of(target, mirror.source()).map(RealPaths::of).forEach(stateFiles::requireOutside);
        FileSnapshot edited = scheduler.readWhole(target).orElseThrow(() -> nothingToAdopt(target));
        FileSnapshot source = scheduler.readWhole(mirror.source()).orElseThrow(() -> nothingToAdopt(mirror.source()));
        requireDrifted(target);
        ConflictMarkers.requireNoNew(target, edited.bytes(), List.of(source.bytes()));
        EditBase.MergedEdit merged = new EditBase(outputs.versionsOf(target), edited.bytes())
                .merge(request.base(), base -> {
                    var after = new FileContent(DriftMerge.merge(target, base, source.bytes(), edited.bytes()));
                    return List.of(new SourceEdit(mirror.source(), Optional.of(source), after));
                });
        SourceEdit change = merged.sources().get(0);
        List<Path> others = readers.apply(mirror.source()).stream()
                .filter(not(target::equals))
                .toList();
        List<Drift.Source> described =
                change.changesFile() ? List.of(change.describe(others, outputs.isClaimed(mirror.source()))) : List.of();
        Write write = null;
        if (!request.dryRun()) {
            write = writeSource(change);
            replaceEdit(target, edited, change.after());
            scheduler.recheck(mirror.source());
        }
        return new Drift.Adopted(target, mirror.source(), write, described, merged.guess());
    }

    /** Replaces the target only if it still holds the edit that was merged. A newer edit stays, as drift. */
    private void replaceEdit(Path target, FileSnapshot edited, FileContent source) {
        try {
            OutputPlan plan = outputs.plan(target, new FileContent(NoteMetadata.strip(source.bytes())));
            if (plan.onDisk().map(FileSnapshot::digest).equals(Optional.of(edited.digest()))) {
                outputs.carryOut(plan, FileModes.ORDINARY, Write.Cause.DRIFT_ADOPT);
            }
        } catch (IOException e) {
            throw IoErrors.problem(target, e);
        }
    }

    private byte[] lastWritten(Path target) {
        return outputs.versionsOf(target).stream()
                .findFirst()
                .map(FileContent::bytes)
                .orElse(new byte[0]);
    }

    @Override
    public Drift.Resolution overwrite(Path file) {
        return writes.call(() -> {
            Mirror mirror = scheduler.syncNow(requireDrifted(file), Write.Cause.DRIFT_OVERWRITE);
            if (mirror.error() != null) {
                throw mirror.state() == Mirror.State.STALE
                        ? ProblemException.conflict("file_busy", mirror.error(), "Try again when it has finished.")
                        : ProblemException.failed("not_written", mirror.error(), "Put that right and try again.");
            }
            return new Drift.Resolution(mirror.target(), mirror.source(), mirror.write());
        });
    }

    private @Nullable Write writeSource(SourceEdit source) {
        FileChange change = FileChange.write(source.path(), source.before(), source.after(), Write.Cause.DRIFT_ADOPT);
        try {
            return source.changesFile() ? writer.apply(change) : null;
        } catch (IOException e) {
            throw IoErrors.problem(source.path(), e);
        }
    }

    /** Returns the drifted mirror of a target. Rechecks it first, as the edit may not have been noticed yet. */
    private Mirror requireDrifted(Path file) {
        Mirror mirror = scheduler.catchUp(mirrorTo(file));
        if (mirror.state() != Mirror.State.DRIFTED) {
            String why = mirror.error() == null ? "" : ": " + mirror.error();
            throw ProblemException.conflict(
                    "not_drifted",
                    "the mirror to " + mirror.target() + " is " + Names.of(mirror.state()) + ", not drifted" + why,
                    "`strayctl drift` lists the files that are.");
        }
        return mirror;
    }

    @Override
    public Optional<Inspection.Source> sourceOf(Path file) {
        return store.withTarget(file)
                .map(mirror -> new Inspection.Source(Inspection.Source.Kind.MIRROR, mirror.source()));
    }

    private Mirror mirrorTo(Path file) {
        return store.withTarget(file).orElseThrow(() -> nothingToAdopt(file));
    }

    private static ProblemException nothingToAdopt(Path missing) {
        return ProblemException.conflict(
                "nothing_to_adopt",
                missing + " does not exist, so there is nothing to merge",
                "`strayctl drift overwrite` writes the target again; `strayctl mirror rm` leaves it gone.");
    }
}
