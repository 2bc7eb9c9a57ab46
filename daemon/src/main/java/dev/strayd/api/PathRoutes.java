package dev.strayd.api;

import dev.strayd.paths.Catalogue;
import dev.strayd.paths.Filter;
import dev.strayd.paths.GitStatuses;
import dev.strayd.paths.Mover;
import dev.strayd.paths.Registry;
import dev.strayd.paths.Visits;
import dev.strayd.spec.Removal;
import dev.strayd.spec.Tag;
import dev.strayd.spec.TaggedPath;
import io.javalin.http.HttpStatus;
import java.util.List;

/** Registered paths and their tags. */
public record PathRoutes(Catalogue catalogue, Registry registry, Mover mover, Visits visits, GitStatuses git)
        implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list(
                "/paths",
                request -> request.reply(catalogue.list(
                        new Filter(
                                request.tags(),
                                request.query("q").orElse(""),
                                request.all("word"),
                                request.flag("include_expired")),
                        request.choice("sort", TaggedPath.Order.class).orElse(TaggedPath.Order.PATH),
                        request.page())),
                "tag",
                "q",
                "word",
                "include_expired",
                "sort");
        router.post("/paths", request -> {
            TaggedPath.New wanted = request.body(TaggedPath.New.class);
            TaggedPath added = registry.add(wanted);
            request.reply(
                    added.outcome() == TaggedPath.Outcome.ADDED && !wanted.dryRun()
                            ? HttpStatus.CREATED
                            : HttpStatus.OK,
                    added);
        });
        router.get(
                "/paths/lookup",
                request -> request.reply(catalogue.lookUp(
                        request.path("path"), request.query("name").orElse(""), request.flag("search"))),
                "path",
                "name",
                "search");
        router.get(
                "/paths/jump",
                request -> request.reply(catalogue.jump(request.all("word"), request.tags(), request.path("from"))),
                "word",
                "tag",
                "from");
        router.get(
                "/paths/stats",
                request -> request.reply(catalogue.stats(
                        request.count("top").orElse(10),
                        request.count("recent").orElse(5),
                        request.count("used").orElse(5),
                        request.flag("group_by_prefix"))),
                "top",
                "recent",
                "used",
                "group_by_prefix");
        router.list(
                "/paths/git-status",
                request -> request.reply(git.of(request.tags(), request.count("jobs"), request.page())),
                "tag",
                "jobs");
        router.post("/paths/remove", request -> request.reply(registry.remove(request.body(Removal.Request.class))));
        router.post("/paths/prune", request -> request.reply(registry.prune(request.body(Removal.Prune.class))));
        router.post("/paths/move", request -> request.reply(mover.move(request.body(TaggedPath.Move.class))));
        router.get("/paths/{short_id}", request -> request.reply(catalogue.get(request.segment("short_id"))));
        router.delete(
                "/paths/{short_id}",
                request -> request.reply(registry.remove(
                        new Removal.Request(List.of(request.segment("short_id")), null, request.flag("hard")))),
                "hard");
        router.post("/paths/{short_id}/visit", request -> request.reply(visits.visit(request.segment("short_id"))));
        router.list("/tags", request -> request.replyPaged(catalogue.tags()));
        router.post("/tags/rename", request -> request.reply(registry.rename(request.body(Tag.Rename.class))));
    }
}
