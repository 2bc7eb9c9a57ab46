package dev.strayd.api;

import dev.strayd.spec.Conflict;
import dev.strayd.spec.Sync;
import dev.strayd.sync.AutoCommits;
import dev.strayd.sync.Conflicts;
import dev.strayd.sync.Placing;
import dev.strayd.sync.Syncer;

/** Sync between devices, and conflicts. */
public record SyncRoutes(Syncer syncer, Placing placing, AutoCommits commits, Conflicts conflicts)
        implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.get("/sync", request -> request.reply(syncer.status()));
        router.delete("/sync", request -> request.reply(syncer.leave()));
        router.post("/sync/setup", request -> request.reply(syncer.setUp(request.body(Sync.Setup.class))));
        router.post("/sync/now", request -> request.reply(syncer.now(request.body(Sync.Now.class))));
        router.post("/sync/unlock", request -> request.reply(syncer.unlock(request.body(Sync.Unlock.class))));
        router.post("/sync/place", request -> request.reply(placing.place(request.body(Sync.Place.class))));
        router.post("/sync/commits", request -> request.reply(commits.allow(request.body(Sync.Commits.class))));
        router.list("/conflicts", request -> request.replyPaged(conflicts.list()));
        router.get("/conflicts/{conflict}", request -> request.reply(conflicts.show(request.segment("conflict"))));
        router.post(
                "/conflicts/{conflict}/resolve",
                request -> request.reply(
                        conflicts.resolve(request.segment("conflict"), request.body(Conflict.Resolve.class))));
    }
}
