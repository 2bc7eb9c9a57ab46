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
import java.util.List;

/** Generates the agents' files from a project's rules, on command or live, and owns the routes under {@code /rules}. */
public final class RulesFeature implements Feature {
    private final List<AgentOutputs> agents;
    private final RulesScheduler scheduler;
    private final RulesService rules;
    private final RulesDriftResolver driftResolver;
    private final RulesMoveListener moveListener;

    public RulesFeature(
            Engine engine,
            Places places,
            Database database,
            Reconciler reconciler,
            SaveDetector saves,
            GitGuard gitGuard,
            MountGuard mounts,
            EventBuffer events,
            OutputService outputs,
            SafeWriter writer,
            Worker writes) {
        var store = new RulesStore(database);
        var format = new RulerFormat(engine.agents(), places);
        RulesPlanner planner = engine.rulesPlanner(places, outputs, store);
        var applier = new RulesApplier(store, outputs, writer, writes);
        this.agents = engine.agents().withOutputs().stream()
                .map(RulesFeature::describe)
                .toList();
        this.scheduler = new RulesScheduler(
                store,
                reconciler,
                writes,
                row -> new RulesJob(row, () -> {}, planner, applier, reconciler, saves, gitGuard, mounts, events));
        this.rules = new RulesService(planner, format, applier, store, scheduler, writes);
        this.driftResolver = new RulesDriftResolver(planner, format, applier, store, outputs, scheduler, writes);
        this.moveListener = new RulesMoveListener(store, scheduler);
    }

    @Override
    public void declare(Router router) {
        router.list("/rules", request -> scheduler.list());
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
        scheduler.start();
    }

    @Override
    public List<Warning> warnings() {
        return scheduler.warnings();
    }

    public List<WatchedRules> watched() {
        return scheduler.list();
    }

    public DriftResolver driftResolver() {
        return driftResolver;
    }

    public DirectoryMoves.MoveListener moveListener() {
        return moveListener;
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
