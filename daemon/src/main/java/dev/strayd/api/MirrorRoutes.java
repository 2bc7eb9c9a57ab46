package dev.strayd.api;

import dev.strayd.mirrors.Mirrors;
import dev.strayd.spec.Mirror;
import io.javalin.http.HttpStatus;

/** Mirrors. */
public record MirrorRoutes(Mirrors mirrors) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list(
                "/mirrors",
                request ->
                        request.replyPaged(request.path("path").map(mirrors::of).orElseGet(mirrors::all)),
                "path");
        router.post(
                "/mirrors", request -> request.reply(HttpStatus.CREATED, mirrors.add(request.body(Mirror.New.class))));
        router.post(
                "/mirrors/batch",
                request -> request.reply(HttpStatus.CREATED, mirrors.add(request.body(Mirror.Batch.class))));
        router.post("/mirrors/sync", request -> request.reply(mirrors.syncAll()));
        router.get("/mirrors/{id}", request -> request.reply(mirrors.get(request.id())));
        router.patch(
                "/mirrors/{id}",
                request -> request.reply(mirrors.change(request.id(), request.body(Mirror.Patch.class))));
        router.delete(
                "/mirrors/{id}",
                request -> request.reply(mirrors.remove(request.id(), request.flag("delete_target"))),
                "delete_target");
        router.post("/mirrors/{id}/sync", request -> request.reply(mirrors.sync(request.id())));
    }
}
