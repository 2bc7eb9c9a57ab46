package dev.strayd.rules;

import static java.util.Comparator.comparingInt;

import dev.strayd.agents.Agents;
import dev.strayd.agents.Delivery;
import dev.strayd.disk.ChangedException;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.disk.Stamp;
import dev.strayd.events.Worker;
import dev.strayd.outputs.Writer;
import dev.strayd.rules.generate.Blueprint;
import dev.strayd.rules.source.Inputs;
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
public record Rules(Planner planner, Applier applier, LiveRules live, Worker writes) {
    public RulesReport apply(RulesRequest request) {
        return writes.call(() -> {
            Run run = planner.apply(request, wholeInputs());
            RulesReport report = finish(run, request.dryRun(), Write.Cause.RULES_APPLY);
            // A watched project keeps the request that it is watched with.
            if (!request.dryRun()
                    && planner.store()
                            .project(run.project())
                            .filter(RulesStore.Project::watched)
                            .isEmpty()) {
                planner.store().put(new RulesStore.Project(run.project(), request.in(run.project()), false));
            }
            return report;
        });
    }

    /** Applies once as a command does, and from then on as the daemon does, which overwrites no edit. */
    public RulesReport watch(RulesRequest request) {
        return writes.call(() -> {
            Run run = planner.apply(request, wholeInputs());
            if (!Files.isDirectory(run.project().resolve(".ruler"))) {
                throw ProblemException.notFound(
                        "no_rules",
                        "there is no .ruler folder in " + run.project(),
                        "Run `strayctl rules init`; a rule file there can include shared rules.");
            }
            RulesReport report = finish(run, request.dryRun(), Write.Cause.RULES_APPLY);
            if (!request.dryRun()) {
                var project = new RulesStore.Project(run.project(), request.in(run.project()), true);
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
            Run run = planner.revert(request, wholeInputs());
            if (!request.dryRun()) {
                stopWatching(run.project())
                        .ifPresent(was -> run.site().inputs().note("The project's rules are no longer watched."));
            }
            return finish(run, request.dryRun(), Write.Cause.RULES_REVERT);
        });
    }

    public RulesReport init(RulesRequest.Start request) {
        return start(
                request,
                site -> Starter.edits(
                        site, request.global() ? site.project() : site.project().resolve(".ruler")));
    }

    public RulesReport importFiles(RulesRequest.Start request) {
        return start(request, site -> new Importer(site).edits(request.removeOriginals()));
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
    static Inputs wholeInputs() {
        return new Inputs(file -> {
            Optional<Snapshot> found = Snapshot.of(file);
            if (found.isPresent()) {
                Writer.requireClosed(file, false);
                if (!Stamp.of(file).equals(found.map(Snapshot::stamp))) {
                    throw new ChangedException(file);
                }
            }
            return found;
        });
    }

    private RulesReport start(RulesRequest.Start request, Function<Site, List<Edit>> plan) {
        return writes.call(() -> {
            Path top = RealPaths.ofDirectory(
                    request.global() ? planner.globalFolder(request.configHome()) : request.dir());
            if (!request.global() && !Files.isDirectory(top)) {
                throw ProblemException.notFound("not_found", "there is no directory " + top, "Check the path.");
            }
            Site site = Site.ofSources(top, planner.outputs(), wholeInputs());
            return finish(
                    new Run(site, List.of(), new Blueprint(), plan.apply(site)),
                    request.dryRun(),
                    Write.Cause.RULES_INIT);
        });
    }

    private RulesReport finish(Run run, boolean dryRun, Write.Cause cause) {
        return run.report(dryRun ? Optional.empty() : Optional.of(applier.carryOut(run, cause)));
    }

    private Optional<WatchedRules> stopWatching(Path path) {
        planner.store()
                .project(path)
                .ifPresent(project -> planner.store().put(new RulesStore.Project(path, project.request(), false)));
        return live.close(path);
    }
}
