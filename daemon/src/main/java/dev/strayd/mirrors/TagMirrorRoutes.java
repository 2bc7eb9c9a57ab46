package dev.strayd.mirrors;

import dev.strayd.api.Router;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.TagMirror;

/** Mirrors that follow a tag. */
public record TagMirrorRoutes(TagMirrorService mirrors) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list("/tag-mirrors", request -> mirrors.list(request.path("source")), "source");
        router.post("/tag-mirrors", request -> request.created(mirrors.add(request.body(TagMirror.New.class))));
        router.get("/tag-mirrors/{id}", request -> mirrors.get(request.id()));
        router.patch("/tag-mirrors/{id}", request -> mirrors.change(request.id(), request.body(Mirror.Patch.class)));
        router.delete(
                "/tag-mirrors/{id}",
                request -> mirrors.remove(request.id(), request.flag("delete_target")),
                "delete_target");
        router.post("/tag-mirrors/{id}/sync", request -> mirrors.sync(request.id()));
    }
}
