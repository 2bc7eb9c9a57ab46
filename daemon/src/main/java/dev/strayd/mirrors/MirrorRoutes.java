package dev.strayd.mirrors;

import dev.strayd.api.Router;
import dev.strayd.spec.Mirror;

/** Mirrors. */
public record MirrorRoutes(MirrorService mirrors) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list("/mirrors", request -> request.path("path").map(mirrors::of).orElseGet(mirrors::all), "path");
        router.post("/mirrors", request -> request.created(mirrors.add(request.body(Mirror.New.class))));
        router.post("/mirrors/batch", request -> request.created(mirrors.add(request.body(Mirror.Batch.class))));
        router.post("/mirrors/sync", request -> mirrors.syncAll());
        router.get("/mirrors/{id}", request -> mirrors.get(request.id()));
        router.patch("/mirrors/{id}", request -> mirrors.change(request.id(), request.body(Mirror.Patch.class)));
        router.delete(
                "/mirrors/{id}",
                request -> mirrors.remove(request.id(), request.flag("delete_target")),
                "delete_target");
        router.post("/mirrors/{id}/sync", request -> mirrors.sync(request.id()));
    }
}
