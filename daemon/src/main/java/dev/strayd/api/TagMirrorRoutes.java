package dev.strayd.api;

import dev.strayd.mirrors.TagMirrors;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;
import io.javalin.http.HttpStatus;

/** Mirrors that follow a tag. */
public record TagMirrorRoutes(TagMirrors mirrors) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list("/tag-mirrors", request -> request.replyPaged(mirrors.list(request.path("source"))), "source");
        router.post(
                "/tag-mirrors",
                request -> request.reply(HttpStatus.CREATED, mirrors.add(request.body(TagMirror.New.class))));
        router.get("/tag-mirrors/{id}", request -> request.reply(mirrors.get(request.id())));
        router.patch(
                "/tag-mirrors/{id}",
                request -> request.reply(mirrors.change(request.id(), request.body(Mirror.Patch.class))));
        router.delete(
                "/tag-mirrors/{id}",
                request -> request.reply(mirrors.remove(request.id(), request.flag("delete_target"))),
                "delete_target");
        router.post("/tag-mirrors/{id}/sync", request -> request.reply(mirrors.sync(request.id())));
    }
}
