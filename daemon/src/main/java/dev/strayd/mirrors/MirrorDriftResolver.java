package dev.strayd.mirrors;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.drift.DriftMerge;
import dev.strayd.drift.EditBase;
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
            return DriftResolver.diffOf(target, EditBase.closest(outputs.versionsOf(target), onDisk), onDisk);
        } catch (IOException e) {
            throw IoErrors.problem(target, e);
        }
    }

    @Override
    public Drift.Resolution adopt(Path file) {
        return writes.call(() -> {
            Mirror mirror = mirrorTo(file);
            Path target = mirror.target();
            Stream.of(target, mirror.source()).map(RealPaths::of).forEach(stateFiles::requireOutside);
            FileSnapshot edited = scheduler.readWhole(target).orElseThrow(() -> nothingToAdopt(target));
            FileSnapshot source =
                    scheduler.readWhole(mirror.source()).orElseThrow(() -> nothingToAdopt(mirror.source()));
            requireDrifted(file);
            byte[] merged = DriftMerge.merge(
                    target,
                    EditBase.closest(outputs.versionsOf(target), edited.bytes()),
                    source.bytes(),
                    edited.bytes());
            Write write = writeSource(mirror.source(), source, new FileContent(merged));
            try {
                // Replace the target only if it still holds the merged edit. A newer edit stays, as drift.
                OutputPlan plan = outputs.plan(target, new FileContent(NoteMetadata.strip(merged)));
                if (plan.onDisk().map(FileSnapshot::digest).equals(Optional.of(edited.digest()))) {
                    outputs.carryOut(plan, FileModes.ORDINARY, Write.Cause.DRIFT_ADOPT);
                }
            } catch (IOException e) {
                throw IoErrors.problem(target, e);
            }
            scheduler.recheck(mirror.source());
            return new Drift.Resolution(target, mirror.source(), write);
        });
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

    private @Nullable Write writeSource(Path path, FileSnapshot source, FileContent merged) {
        FileChange change = FileChange.write(path, Optional.of(source), merged, Write.Cause.DRIFT_ADOPT);
        try {
            return merged.digest().equals(source.digest()) ? null : writer.apply(change);
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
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
