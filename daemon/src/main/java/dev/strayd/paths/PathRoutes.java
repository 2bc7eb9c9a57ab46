package dev.strayd.paths;

import dev.strayd.api.Router;
import dev.strayd.spec.Removal;
import dev.strayd.spec.Tag;
import dev.strayd.spec.TaggedPath;
import java.util.List;

/** Registered paths and their tags. */
public record PathRoutes(
        PathQueries paths, PathService pathService, MoveTracker moveTracker, Visits visits, GitStatuses git)
        implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.page(
                "/paths",
                request -> paths.list(
                        new PathFilter(
                                request.tags(),
                                request.query("q").orElse(""),
                                request.all("word"),
                                request.flag("include_expired")),
                        request.choice("sort", TaggedPath.Order.class).orElse(TaggedPath.Order.PATH),
                        request.page()),
                "tag",
                "q",
                "word",
                "include_expired",
                "sort");
        router.post("/paths", request -> {
            TaggedPath.New wanted = request.body(TaggedPath.New.class);
            TaggedPath added = pathService.add(wanted);
            return added.outcome() == TaggedPath.Outcome.ADDED && !wanted.dryRun() ? request.created(added) : added;
        });
        router.get(
                "/paths/lookup",
                request ->
                        paths.lookUp(request.path("path"), request.query("name").orElse(""), request.flag("search")),
                "path",
                "name",
                "search");
        router.get(
                "/paths/jump",
                request -> paths.jump(request.all("word"), request.tags(), request.path("from")),
                "word",
                "tag",
                "from");
        router.get(
                "/paths/stats",
                request -> paths.stats(
                        request.count("top").orElse(10),
                        request.count("recent").orElse(5),
                        request.count("used").orElse(5),
                        request.flag("group_by_prefix")),
                "top",
                "recent",
                "used",
                "group_by_prefix");
        router.page(
                "/paths/git-status",
                request -> git.of(request.tags(), request.count("jobs"), request.page()),
                "tag",
                "jobs");
        router.post("/paths/remove", request -> pathService.remove(request.body(Removal.Request.class)));
        router.post("/paths/prune", request -> pathService.prune(request.body(Removal.Prune.class)));
        router.post("/paths/move", request -> moveTracker.move(request.body(TaggedPath.Move.class)));
        router.get("/paths/{short_id}", request -> paths.get(request.segment("short_id")));
        router.delete(
                "/paths/{short_id}",
                request -> pathService.remove(
                        new Removal.Request(List.of(request.segment("short_id")), null, request.flag("hard"))),
                "hard");
        router.post("/paths/{short_id}/visit", request -> visits.visit(request.segment("short_id")));
        router.list("/tags", request -> paths.tags());
        router.post("/tags/rename", request -> pathService.rename(request.body(Tag.Rename.class)));
    }
}
