package dev.strayd.mirrors;

import dev.strayd.disk.Content;
import dev.strayd.disk.Faults;
import dev.strayd.disk.OwnFiles;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.events.Worker;
import dev.strayd.outputs.Change;
import dev.strayd.outputs.Outputs;
import dev.strayd.outputs.Plan;
import dev.strayd.outputs.Producer;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.text.Adoption;
import dev.strayd.text.Metadata;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a user can do about a target that someone edited. */
public record MirrorDrift(MirrorStore store, LiveSync live, Outputs outputs, OwnFiles ownFiles, Worker writes)
        implements Producer {
    private static final byte[] NOTHING = new byte[0];

    @Override
    public List<Drift> list() {
        return store.where(mirror -> mirror.state() == Mirror.State.DRIFTED).stream()
                .map(mirror -> Producer.driftOf(mirror.target(), mirror.source()))
                .toList();
    }

    @Override
    public Diff diff(Path file) {
        Mirror mirror = writing(file);
        Path target = mirror.target();
        byte[] now = read(target).map(Snapshot::bytes).orElse(NOTHING);
        return Producer.diffOf(target, outputs.baseOf(target, now), now);
    }

    @Override
    public Drift.Resolution adopt(Path file) {
        return writes.call(() -> {
            Mirror mirror = writing(file);
            Path target = mirror.target();
            Stream.of(target, mirror.source()).map(RealPaths::of).forEach(ownFiles::requireOutside);
            Snapshot edited = live.readWhole(target).orElseThrow(() -> nothingToAdopt(target));
            Snapshot source = live.readWhole(mirror.source()).orElseThrow(() -> nothingToAdopt(mirror.source()));
            drifted(file);
            byte[] merged =
                    Adoption.merge(target, outputs.baseOf(target, edited.bytes()), source.bytes(), edited.bytes());
            Optional<Write> write = replace(mirror.source(), source, new Content(merged));
            try {
                // Only the edit that was merged may be replaced. A still newer one is drift again.
                Plan plan = outputs.plan(target, new Content(Metadata.strip(merged)));
                if (plan.onDisk().map(Snapshot::digest).equals(Optional.of(edited.digest()))) {
                    outputs.carryOut(plan, Change.ORDINARY, Write.Cause.DRIFT_ADOPT);
                }
            } catch (IOException e) {
                throw Faults.problem(target, e);
            }
            live.recheck(mirror.source());
            return new Drift.Resolution(target, mirror.source(), write.orElse(null));
        });
    }

    @Override
    public Drift.Resolution overwrite(Path file) {
        return writes.call(() -> {
            Mirror mirror = live.syncNow(drifted(file), Write.Cause.DRIFT_OVERWRITE);
            if (mirror.error() != null) {
                throw mirror.state() == Mirror.State.STALE
                        ? ProblemException.conflict("file_busy", mirror.error(), "Try again when it has finished.")
                        : ProblemException.failed("not_written", mirror.error(), "Put that right and try again.");
            }
            return new Drift.Resolution(mirror.target(), mirror.source(), mirror.write());
        });
    }

    private Optional<Write> replace(Path path, Snapshot source, Content merged) {
        if (merged.digest().equals(source.digest())) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    outputs.writer().apply(Change.write(path, Optional.of(source), merged, Write.Cause.DRIFT_ADOPT)));
        } catch (IOException e) {
            throw Faults.problem(path, e);
        }
    }

    /** Looks again first, since the edit may be newer than the last hint that was acted on. */
    private Mirror drifted(Path file) {
        Mirror mirror = live.catchUp(writing(file));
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
        return store.writing(file).map(mirror -> new Inspection.Source(Inspection.Source.Kind.MIRROR, mirror.source()));
    }

    private Mirror writing(Path file) {
        return store.writing(file).orElseThrow(() -> nothingToAdopt(file));
    }

    private Optional<Snapshot> read(Path path) {
        try {
            ownFiles.requireOutside(RealPaths.of(path));
            return Snapshot.of(path);
        } catch (IOException e) {
            throw Faults.problem(path, e);
        }
    }

    private static ProblemException nothingToAdopt(Path missing) {
        return ProblemException.conflict(
                "nothing_to_adopt",
                missing + " does not exist, so there is nothing to merge",
                "`strayctl drift overwrite` writes the target again; `strayctl mirror rm` leaves it gone.");
    }
}
