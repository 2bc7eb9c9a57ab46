package dev.strayd.rules.live;

import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.engine.Engine;
import dev.strayd.events.EventBuffer;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.spec.Places;
import dev.strayd.spec.Root;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;

/** Generates the agents' files from a project's rules, on command or live, and owns the routes under {@code /rules}. */
public final class RulesFeature implements Feature {
    private final RulesScheduler scheduler;
    private final RulesService rules;
    private final RulesDriftResolver driftResolver;
    private final RulesMoveListener moveListener;

    public RulesFeature(
            Engine engine,
            Places places,
            Database database,
            Watcher watcher,
            EventBuffer events,
            Clock clock,
            OutputService outputs,
            SafeWriter writer,
            Worker writes) {
        var store = new RulesStore(database);
        var planner = new RulesPlanner(store, outputs, places);
        var applier = new RulesApplier(store, outputs);
        this.scheduler = new RulesScheduler(new RulesScheduler.Tools(planner, applier, watcher, writes, events, clock));
        this.rules = new RulesService(planner, applier, scheduler, writes);
        this.driftResolver = new RulesDriftResolver(planner, applier, scheduler, writes);
        this.moveListener = new RulesMoveListener(store, scheduler);
    }

    @Override
    public void declare(Router router) {
        router.list("/rules", request -> scheduler.list());
        router.list("/rules/agents", request -> rules.agents());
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
    public void settle(boolean readTexts) {
        scheduler.settle();
    }

    public List<WatchedRules> watched() {
        return scheduler.list();
    }

    /** Brings up to date the watched project that holds this file, after an undo has changed the file. */
    public void recheck(Path file) {
        scheduler.recheck(file);
    }

    public DriftResolver driftResolver() {
        return driftResolver;
    }

    public DirectoryMoves.MoveListener moveListener() {
        return moveListener;
    }
}
