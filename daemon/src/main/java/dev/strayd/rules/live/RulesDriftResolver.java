package dev.strayd.rules.live;

import static java.util.Comparator.comparingLong;

import dev.strayd.agent.Agent;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.Content;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.DriftMerge;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.rules.ruler.RulerFolder;
import dev.strayd.rules.ruler.RulerToml;
import dev.strayd.rules.ruler.ServerEditMerger;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import dev.strayd.spec.Write;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What a user can do about a generated file that someone edited. */
public record RulesDriftResolver(RulesPlanner planner, RulesApplier applier, RulesScheduler live, Worker writes)
        implements DriftResolver {
    private static final byte[] NOTHING = new byte[0];

    @Override
    public List<Drift> list() {
        return live.list().stream()
                .flatMap(project -> project.drifted().stream()
                        .map(path ->
                                DriftResolver.driftOf(path, project.project().resolve(".ruler"))))
                .toList();
    }

    @Override
    public Optional<Inspection.Source> sourceOf(Path file) {
        return projectOf(file)
                .map(project -> new Inspection.Source(Inspection.Source.Kind.RULES, project.resolve(".ruler")));
    }

    @Override
    public Diff diff(Path file) {
        return writes.call(() -> {
            PlannedFile planned = editOf(plan(file), file);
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
            live.recheck(file);
            return new Drift.Resolution(file, plan.project().resolve(".ruler"), write);
        });
    }

    /** Each edited section goes to the source that it names. All are merged before the first is written. */
    @Override
    public Drift.Resolution adopt(Path file) {
        return writes.call(() -> {
            RulesPlan plan = plan(file);
            PlannedFile planned = drifted(plan, file);
            if (planned.before().isEmpty() || plan.state().recordOf(file).isEmpty()) {
                throw ProblemException.conflict(
                        "nothing_to_adopt",
                        file + " is not an edit of a file that strayd wrote",
                        "Put what should stay into .ruler/, as `strayctl rules import` does, then run `strayctl drift overwrite`.");
            }
            FileSnapshot edited = plan.state().reader().file(file).orElseThrow();
            Map<Path, UnaryOperator<byte[]>> merges = merges(plan, file, base(planned), edited.bytes());
            var sources = new ArrayList<PlannedFile>();
            merges.forEach((path, merge) -> {
                FileSnapshot source = plan.state().reader().file(path).orElseThrow();
                sources.add(PlannedFile.release(
                        path, Optional.of(source), Optional.of(new Content(merge.apply(source.bytes())))));
            });
            ProjectState untracked = ProjectState.ofSources(
                    plan.project(), planner.outputs(), plan.state().reader());
            Map<Path, Write> written = applier.carryOut(
                    new RulesPlan(untracked, List.of(), plan.desired(), sources), Write.Cause.DRIFT_ADOPT);

            // Only the edit that was merged may be replaced. A still newer one is drift again.
            RulesPlan after = plan(file);
            applier.carryOut(
                    after.only(next -> !next.losesEdit()
                            || (next.path().equals(file)
                                    && next.before().map(FileSnapshot::content).equals(Optional.of(edited.content())))),
                    Write.Cause.DRIFT_ADOPT);
            live.recheck(file);
            Optional<Write> first = written.values().stream().min(comparingLong(Write::id));
            return new Drift.Resolution(
                    file,
                    written.size() == 1
                            ? first.orElseThrow().path()
                            : plan.project().resolve(".ruler"),
                    first.orElse(null));
        });
    }

    /** For each source that the edit belongs in, how its bytes change. */
    private Map<Path, UnaryOperator<byte[]>> merges(RulesPlan plan, Path file, byte[] base, byte[] edited) {
        DesiredOutputs.OwnedFile owned = plan.desired().ownedFiles().get(file);
        if (owned != null) {
            return owned.source().isPresent()
                    ? Map.of(owned.source().get(), source -> DriftMerge.merge(file, base, source, edited))
                    : SectionEditMerger.merges(file, plan.desired().rulesIn(file), base, edited);
        }
        Agent agent = plan.agents().stream()
                .filter(owner -> plan.desired().ownersOf(file).contains(owner.id())
                        && owner.gets().mcp().isPresent())
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> DriftMerge.refusal(file + " has no source that an edit could go to"));
        RulerToml config = planner.discovery(requestFor(file), plan.state().reader()).folders().stream()
                .filter(folder -> file.startsWith(folder.project()))
                .reduce((outer, inner) -> inner)
                .map(RulerFolder::config)
                .filter(found -> Files.exists(found.file()))
                .orElseThrow(() -> DriftMerge.refusal("there is no ruler.toml for the edit of " + file));
        return Map.of(config.file(), ServerEditMerger.merge(file, agent, config, base, edited));
    }

    private byte[] base(PlannedFile planned) {
        byte[] now = planned.before().map(FileSnapshot::bytes).orElse(NOTHING);
        return planner.outputs().lastWritten(planned.path()).isPresent()
                ? planner.outputs().baseOf(planned.path(), now)
                : planned.after().map(Content::bytes).orElse(NOTHING);
    }

    private Optional<Path> projectOf(Path file) {
        return planner.store()
                .projectOf(file)
                .or(() -> live.list().stream()
                        .filter(project -> project.drifted().contains(file))
                        .map(WatchedRules::project)
                        .findFirst());
    }

    private RulesRequest requestFor(Path file) {
        return projectOf(file)
                .flatMap(planner.store()::project)
                .orElseThrow(() -> notDrifted(file))
                .request();
    }

    private RulesPlan plan(Path file) {
        return planner.apply(requestFor(file), RulesService.wholeInputs());
    }

    private static PlannedFile editOf(RulesPlan plan, Path file) {
        return plan.files().stream()
                .filter(planned -> planned.path().equals(file))
                .findFirst()
                .orElseThrow(() -> notDrifted(file));
    }

    private static PlannedFile drifted(RulesPlan plan, Path file) {
        return Optional.of(editOf(plan, file)).filter(PlannedFile::losesEdit).orElseThrow(() -> notDrifted(file));
    }

    private static ProblemException notDrifted(Path file) {
        return ProblemException.conflict(
                "not_drifted", file + " is not drifted", "`strayctl drift` lists the files that are.");
    }
}
