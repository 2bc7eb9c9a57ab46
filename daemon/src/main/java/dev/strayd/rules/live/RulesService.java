package dev.strayd.rules.live;

import static java.util.Comparator.comparingInt;

import dev.strayd.agent.Agents;
import dev.strayd.agent.Delivery;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.RealPaths;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.rules.ruler.InitTemplate;
import dev.strayd.rules.ruler.RulesImporter;
import dev.strayd.spec.AgentOutputs;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesReport;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import dev.strayd.spec.Write;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What a user can do with rules. */
public record RulesService(RulesPlanner planner, RulesApplier applier, RulesScheduler live, Worker writes) {
    public RulesReport apply(RulesRequest request) {
        return writes.call(() -> {
            RulesPlan plan = planner.apply(request, wholeInputs());
            RulesReport report = finish(plan, request.dryRun(), Write.Cause.RULES_APPLY);
            // A watched project keeps the request that it is watched with.
            if (!request.dryRun()
                    && planner.store()
                            .project(plan.project())
                            .filter(RulesStore.ProjectRow::watched)
                            .isEmpty()) {
                planner.store().put(new RulesStore.ProjectRow(plan.project(), request.in(plan.project()), false));
            }
            return report;
        });
    }

    /** Applies once as a command does, and from then on as the daemon does, which overwrites no edit. */
    public RulesReport watch(RulesRequest request) {
        return writes.call(() -> {
            RulesPlan plan = planner.apply(request, wholeInputs());
            if (!Files.isDirectory(plan.project().resolve(".ruler"))) {
                throw ProblemException.notFound(
                        "no_rules",
                        "there is no .ruler folder in " + plan.project(),
                        "Run `strayctl rules init`; a rule file there can include shared rules.");
            }
            RulesReport report = finish(plan, request.dryRun(), Write.Cause.RULES_APPLY);
            if (!request.dryRun()) {
                var project = new RulesStore.ProjectRow(plan.project(), request.in(plan.project()), true);
                planner.store().put(project);
                live.open(project).run();
            }
            return report;
        });
    }

    public WatchedRules unwatch(Path inProject) {
        return writes.call(() -> {
            Path dir = RealPaths.ofDirectory(inProject);
            return live.list().stream()
                    .map(WatchedRules::project)
                    .filter(dir::startsWith)
                    .max(comparingInt(Path::getNameCount))
                    .flatMap(this::stopWatching)
                    .orElseThrow(() -> ProblemException.notFound(
                            "not_watched",
                            "the rules of " + dir + " are not watched",
                            "`strayctl rules` lists those that are."));
        });
    }

    /** Ends watching too, or the daemon would write it all again. */
    public RulesReport revert(RulesRequest request) {
        return writes.call(() -> {
            RulesPlan plan = planner.revert(request, wholeInputs());
            if (!request.dryRun()) {
                stopWatching(plan.project())
                        .ifPresent(was -> plan.state().reader().note("The project's rules are no longer watched."));
            }
            return finish(plan, request.dryRun(), Write.Cause.RULES_REVERT);
        });
    }

    public RulesReport init(RulesRequest.Start request) {
        return start(
                request,
                state -> InitTemplate.edits(
                        state,
                        request.global() ? state.project() : state.project().resolve(".ruler")));
    }

    public RulesReport importFiles(RulesRequest.Start request) {
        return start(request, state -> new RulesImporter(state).edits(request.removeOriginals()));
    }

    public static List<AgentOutputs> agents() {
        return Agents.GENERATED_FOR.stream()
                .map(agent -> new AgentOutputs(
                        agent.id(),
                        agent.name(),
                        agent.gets().rules(),
                        agent.gets().scoped().map(Delivery.Scoped::folder).orElse(null),
                        agent.gets().mcp().map(Delivery.Mcp::path).orElse(null),
                        agent.gets().skills().orElse(null),
                        agent.gets().subagents().map(Delivery.Subagents::folder).orElse(null)))
                .toList();
    }

    /** For a command: a source that is being saved is refused, not taken by half. */
    static RecordingReader wholeInputs() {
        return new RecordingReader(file -> {
            Optional<FileSnapshot> found = FileSnapshot.of(file);
            if (found.isPresent()) {
                SafeWriter.requireClosed(file, false);
                if (!FileStat.of(file).equals(found.map(FileSnapshot::stat))) {
                    throw new FileChangedException(file);
                }
            }
            return found;
        });
    }

    private RulesReport start(RulesRequest.Start request, Function<ProjectState, List<PlannedFile>> plan) {
        return writes.call(() -> {
            Path top = RealPaths.ofDirectory(
                    request.global() ? planner.globalFolder(request.configHome()) : request.dir());
            if (!request.global() && !Files.isDirectory(top)) {
                throw ProblemException.notFound("not_found", "there is no directory " + top, "Check the path.");
            }
            ProjectState state = ProjectState.ofSources(top, planner.outputs(), wholeInputs());
            return finish(
                    new RulesPlan(state, List.of(), new DesiredOutputs(), plan.apply(state)),
                    request.dryRun(),
                    Write.Cause.RULES_INIT);
        });
    }

    private RulesReport finish(RulesPlan plan, boolean dryRun, Write.Cause cause) {
        return plan.report(dryRun ? Optional.empty() : Optional.of(applier.carryOut(plan, cause)));
    }

    private Optional<WatchedRules> stopWatching(Path path) {
        planner.store()
                .project(path)
                .ifPresent(project -> planner.store().put(new RulesStore.ProjectRow(path, project.request(), false)));
        return live.close(path);
    }
}
