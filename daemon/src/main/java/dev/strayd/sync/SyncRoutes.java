package dev.strayd.sync;

import dev.strayd.api.Router;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.Sync;

/** Sync between devices, and conflicts. */
public record SyncRoutes(Syncer syncer, NotePlacement placement, AutoCommits commits, Conflicts conflicts)
        implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.get("/sync", request -> syncer.status());
        router.delete("/sync", request -> syncer.leave());
        router.post("/sync/setup", request -> syncer.setUp(request.body(Sync.Setup.class)));
        router.post("/sync/now", request -> syncer.now(request.body(Sync.Now.class)));
        router.post("/sync/unlock", request -> syncer.unlock(request.body(Sync.Unlock.class)));
        router.post("/sync/place", request -> placement.place(request.body(Sync.Place.class)));
        router.post("/sync/commits", request -> commits.allow(request.body(Sync.Commits.class)));
        router.list("/conflicts", request -> conflicts.list());
        router.get("/conflicts/{conflict}", request -> conflicts.show(request.segment("conflict")));
        router.post(
                "/conflicts/{conflict}/resolve",
                request -> conflicts.resolve(request.segment("conflict"), request.body(Conflict.Resolve.class)));
    }
}
