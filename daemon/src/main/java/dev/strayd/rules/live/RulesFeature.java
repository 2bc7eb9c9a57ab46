package dev.strayd.rules.live;

import dev.strayd.agent.Agent;
import dev.strayd.agent.OutputSpec;
import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.engine.Engine;
import dev.strayd.events.EventBuffer;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.reconcile.GitGuard;
import dev.strayd.reconcile.Reconciler;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.rules.generate.SkillOutput;
import dev.strayd.rules.generate.SubagentOutput;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.rules.ruler.RulerFormat;
import dev.strayd.spec.AgentOutputs;
import dev.strayd.spec.Places;
import dev.strayd.spec.Root;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.Warning;
import dev.strayd.spec.WatchedRules;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Generates the agents' files from a project's rules, on command or live, and owns the routes under {@code /rules}. */
public final class RulesFeature implements Feature {
    private final List<AgentOutputs> agents;
    private final RulesScheduler scheduler;
    private final WatchService watches;
    private final RulesService rules;
    private final Worker writes;
    private final RulesDriftResolver driftResolver;
    private final RulesMoveListener moveListener;

    public RulesFeature(
            Engine engine,
            Places places,
            Database database,
            Reconciler reconciler,
            SaveDetector saves,
            GitGuard gitGuard,
            Watcher watcher,
            MountGuard mounts,
            EventBuffer events,
            OutputService outputs,
            DirectoryMoves.MoveListener outputMoves,
            SafeWriter writer,
            Worker writes) {
        var store = new RulesStore(database);
        var format = new RulerFormat(engine.agents(), places);
        RulesPlanner planner = engine.rulesPlanner(places, outputs, store);
        var applier = new RulesApplier(store, outputs, writer, writes);
        this.agents = engine.agents().withOutputs().stream()
                .map(RulesFeature::describe)
                .toList();
        this.writes = writes;
        this.scheduler = new RulesScheduler(
                reconciler,
                events,
                (row, place, onUncovered) -> new RulesJob(
                        row,
                        new RunGuard(place, mounts, applier, writes, onUncovered),
                        planner,
                        applier,
                        new ExposedFileRemover(store, outputs, applier, gitGuard),
                        reconciler,
                        saves,
                        gitGuard,
                        mounts,
                        events));
        var watchStore = new WatchStore(database, store);
        this.moveListener = new RulesMoveListener(database, store, watchStore, outputMoves);
        var grants = new GrantService(store, watchStore, moveListener, mounts);
        this.watches = new WatchService(store, watchStore, grants, scheduler, watcher, mounts, events, writes);
        this.rules = new RulesService(planner, format, applier, grants, watches, scheduler, writes);
        this.driftResolver = new RulesDriftResolver(planner, format, applier, store, outputs, scheduler, writes);
    }

    @Override
    public void declare(Router router) {
        router.list("/rules", request -> watches.list());
        router.list("/rules/agents", request -> agents);
        router.post("/rules/init", request -> rules.init(request.body(RulesRequest.Start.class)));
        router.post("/rules/import", request -> rules.importFiles(request.body(RulesRequest.Start.class)));
        router.post("/rules/apply", request -> rules.apply(request.body(RulesRequest.class)));
        router.post("/rules/revert", request -> rules.revert(request.body(RulesRequest.class)));
        router.post("/rules/watch", request -> rules.watch(request.body(RulesRequest.class)));
        router.post(
                "/rules/unwatch",
                request -> rules.unwatch(request.body(Root.New.class).path()));
    }

    @Override
    public void start() {
        watches.start();
    }

    @Override
    public void settle(boolean readTexts) {
        writes.run(watches::refresh);
    }

    @Override
    public List<Warning> warnings() {
        return scheduler.warnings();
    }

    public List<WatchedRules> watched() {
        return watches.list();
    }

    public DriftResolver driftResolver() {
        return driftResolver;
    }

    public DirectoryMoves.MoveListener moveListener() {
        return new DirectoryMoves.MoveListener() {
            @Override
            public void applyMoves(Handle handle, DirectoryMoves moves) {
                moveListener.applyMoves(handle, moves);
            }

            @Override
            public void afterMoves(DirectoryMoves moves) {
                watches.refresh();
            }
        };
    }

    private static AgentOutputs describe(Agent agent) {
        return new AgentOutputs(
                agent.id(),
                agent.name(),
                RulesOutput.of(agent).path(),
                agent.output(ScopedRuleOutput.class).map(OutputSpec::path).orElse(null),
                agent.output(McpOutput.class).map(OutputSpec::path).orElse(null),
                agent.output(SkillOutput.class).map(OutputSpec::path).orElse(null),
                agent.output(SubagentOutput.class).map(OutputSpec::path).orElse(null));
    }
}
