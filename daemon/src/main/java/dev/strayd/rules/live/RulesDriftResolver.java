package dev.strayd.rules.live;

import static java.util.Comparator.comparingLong;

import dev.strayd.agent.Agent;
import dev.strayd.agent.RulesFolder;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.DriftMerge;
import dev.strayd.drift.EditBase;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.OutputService;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.rules.ruler.RulerFormat;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Shows, adopts or overwrites an edit that someone has made to a generated file. */
final class RulesDriftResolver implements DriftResolver {
    private static final byte[] NOTHING = new byte[0];

    private final RulesPlanner planner;
    private final RulerFormat format;
    private final RulesApplier applier;
    private final RulesStore store;
    private final OutputService outputs;
    private final RulesScheduler scheduler;
    private final Worker writes;

    RulesDriftResolver(
            RulesPlanner planner,
            RulerFormat format,
            RulesApplier applier,
            RulesStore store,
            OutputService outputs,
            RulesScheduler scheduler,
            Worker writes) {
        this.planner = planner;
        this.format = format;
        this.applier = applier;
        this.store = store;
        this.outputs = outputs;
        this.scheduler = scheduler;
        this.writes = writes;
    }

    @Override
    public List<Drift> list() {
        return scheduler.list().stream()
                .flatMap(project -> project.drifted().stream()
                        .map(path -> DriftResolver.driftOf(path, RulesFolder.of(project.project()))))
                .toList();
    }

    @Override
    public Optional<Inspection.Source> sourceOf(Path file) {
        return projectOf(file)
                .map(project -> new Inspection.Source(Inspection.Source.Kind.RULES, RulesFolder.of(project)));
    }

    @Override
    public Diff diff(Path file) {
        return writes.call(() -> {
            PlannedFile planned = plannedFile(plan(file), file);
            byte[] now = planned.before().map(FileSnapshot::bytes).orElse(NOTHING);
            return DriftResolver.diffOf(file, base(planned), now);
        });
    }

    @Override
    public Drift.Resolution overwrite(Path file) {
        return writes.call(() -> {
            RulesPlan plan = plan(file);
            drifted(plan, file);
            Write write = applier.carryOut(
                            plan.only(planned -> planned.path().equals(file)), Write.Cause.DRIFT_OVERWRITE)
                    .get(file);
            scheduler.recheck(file);
            return new Drift.Resolution(file, RulesFolder.of(plan.project()), write);
        });
    }

    /** Merges each edited section into the source that it names. No source is written unless all merge cleanly. */
    @Override
    public Drift.Resolution adopt(Path file) {
        return writes.call(() -> adoptNow(file));
    }

    private Drift.Resolution adoptNow(Path file) {
        RulesPlan plan = plan(file);
        PlannedFile planned = drifted(plan, file);
        if (planned.before().isEmpty() || plan.state().recordOf(file).isEmpty()) {
            throw ProblemException.conflict(
                    "nothing_to_adopt",
                    file + " is not an edit of a file that strayd wrote",
                    "Put what should stay into .ruler/, as `strayctl rules import` does, then run `strayctl drift overwrite`.");
        }
        RecordingReader reader = plan.state().reader();
        FileSnapshot edited = reader.file(file).orElseThrow();
        var sources = new ArrayList<PlannedFile>();
        merges(plan, file, base(planned), edited.bytes()).forEach((path, merge) -> {
            FileSnapshot source = reader.file(path).orElseThrow();
            var merged = new FileContent(merge.apply(source.bytes()));
            sources.add(PlannedFile.release(path, Optional.of(source), Optional.of(merged)));
        });
        RulesPlan intoSources = RulesPlan.ofSources(ProjectState.ofSources(plan.project(), reader), sources);
        Map<Path, Write> written = applier.carryOut(intoSources, Write.Cause.DRIFT_ADOPT);
        // Only the edit that was merged may be replaced. An edit made since then is drift again.
        Predicate<PlannedFile> holdsMergedEdit = next -> next.path().equals(file)
                && next.before().map(FileSnapshot::content).equals(Optional.of(edited.content()));
        applier.carryOut(
                plan(file).only(next -> !next.losesEdit() || holdsMergedEdit.test(next)), Write.Cause.DRIFT_ADOPT);
        scheduler.recheck(file);
        Optional<Write> first = written.values().stream().min(comparingLong(Write::id));
        Path source = written.size() == 1 ? first.orElseThrow().path() : RulesFolder.of(plan.project());
        return new Drift.Resolution(file, source, first.orElse(null));
    }

    /** Returns each source that part of the edit belongs in, with the function that merges it into that source. */
    private Map<Path, UnaryOperator<byte[]>> merges(RulesPlan plan, Path file, byte[] base, byte[] edited) {
        DesiredOutputs.OwnedFile owned = plan.desired().ownedFiles().get(file);
        if (owned != null) {
            return owned.source().isPresent()
                    ? Map.of(owned.source().get(), source -> DriftMerge.merge(file, base, source, edited))
                    : SectionEditMerger.merges(file, plan.desired().rulesIn(file), base, edited);
        }
        Agent agent = plan.agents().stream()
                .filter(owner -> plan.desired().ownersOf(file).contains(owner.id())
                        && owner.output(McpOutput.class).isPresent())
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> DriftMerge.refusal(file + " has no source that an edit could go to"));
        return format.mergeServerEdit(requestFor(file), plan.state().reader(), file, agent, base, edited);
    }

    private byte[] base(PlannedFile planned) {
        byte[] now = planned.before().map(FileSnapshot::bytes).orElse(NOTHING);
        return outputs.lastWritten(planned.path()).isPresent()
                ? EditBase.closest(outputs.versionsOf(planned.path()), now)
                : planned.after().map(FileContent::bytes).orElse(NOTHING);
    }

    private Optional<Path> projectOf(Path file) {
        return store.projectOf(file)
                .or(() -> scheduler.list().stream()
                        .filter(project -> project.drifted().contains(file))
                        .map(WatchedRules::project)
                        .findFirst());
    }

    private RulesRequest requestFor(Path file) {
        return projectOf(file)
                .flatMap(store::project)
                .orElseThrow(() -> notDrifted(file))
                .request();
    }

    private RulesPlan plan(Path file) {
        return planner.apply(requestFor(file), RulesService.commandReader());
    }

    private static PlannedFile plannedFile(RulesPlan plan, Path file) {
        return plan.files().stream()
                .filter(planned -> planned.path().equals(file))
                .findFirst()
                .orElseThrow(() -> notDrifted(file));
    }

    private static PlannedFile drifted(RulesPlan plan, Path file) {
        return Optional.of(plannedFile(plan, file))
                .filter(PlannedFile::losesEdit)
                .orElseThrow(() -> notDrifted(file));
    }

    private static ProblemException notDrifted(Path file) {
        return ProblemException.conflict(
                "not_drifted", file + " is not drifted", "`strayctl drift` lists the files that are.");
    }
}
