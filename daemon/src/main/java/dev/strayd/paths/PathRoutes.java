package dev.strayd.paths;

import dev.strayd.api.ApiRequest;
import dev.strayd.api.Router;
import dev.strayd.git.GitQueries;
import dev.strayd.spec.PathStats;
import dev.strayd.spec.Removal;
import dev.strayd.spec.Tag;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.TaggedPath.Order;
import dev.strayd.spec.TrashedPath;
import java.io.IOException;
import java.util.List;

/** The routes for registered paths, their tags and their trash. */
public final class PathRoutes implements Router.Routes {
    private final PathQueries paths;
    private final PathService service;
    private final PathTrash trash;
    private final MoveTracker moves;
    private final VisitCounter visits;
    private final GitStatusService git;

    public PathRoutes(
            PathQueries paths,
            PathService service,
            PathTrash trash,
            MoveTracker moves,
            VisitCounter visits,
            GitQueries git) {
        this.git = new GitStatusService(paths, git);
        this.paths = paths;
        this.service = service;
        this.trash = trash;
        this.moves = moves;
        this.visits = visits;
    }

    @Override
    public void declare(Router router) {
        router.list("/paths/trash", request -> trash.list());
        router.post("/paths/trash/restore", request -> trash.restore(request.body(TrashedPath.Restore.class)));
        router.post("/paths/trash/empty", request -> trash.empty(request.body(TrashedPath.Empty.class)));
        router.page("/paths", this::list, "tag", "q", "word", "include_expired", "sort");
        router.post("/paths", this::add);
        router.get("/paths/lookup", this::lookUp, "path", "name", "search");
        router.get("/paths/jump", this::jump, "word", "tag", "from");
        router.get("/paths/stats", this::stats, "top", "recent", "used", "group_by_prefix");
        router.page(
                "/paths/git-status",
                request -> git.list(request.tags(), request.count("jobs"), request.page()),
                "tag",
                "jobs");
        router.post("/paths/remove", request -> service.remove(request.body(Removal.Request.class)));
        router.post("/paths/prune", request -> service.prune(request.body(Removal.Prune.class)));
        router.post("/paths/move", request -> moves.move(request.body(TaggedPath.Move.class)));
        // The routes with an id come after all other routes under /paths, or "trash" would be taken for an id.
        router.get("/paths/{short_id}", request -> paths.get(request.segment("short_id")));
        router.delete("/paths/{short_id}", this::remove, "hard");
        router.post("/paths/{short_id}/visit", request -> visits.visit(request.segment("short_id")));
        router.list("/tags", request -> paths.tags());
        router.post("/tags/rename", request -> service.renameTag(request.body(Tag.Rename.class)));
    }

    private List<TaggedPath> list(ApiRequest request) {
        var filter = new PathFilter(
                request.tags(), request.query("q").orElse(""), request.all("word"), request.flag("include_expired"));
        return paths.list(filter, request.choice("sort", Order.class).orElse(Order.PATH), request.page());
    }

    private Object add(ApiRequest request) throws IOException {
        TaggedPath.New wanted = request.body(TaggedPath.New.class);
        TaggedPath added = service.add(wanted);
        return added.outcome() == TaggedPath.Outcome.ADDED && !wanted.dryRun() ? request.created(added) : added;
    }

    private TaggedPath lookUp(ApiRequest request) {
        return paths.lookUp(request.path("path"), request.query("name").orElse(""), request.flag("search"));
    }

    private TaggedPath.Jump jump(ApiRequest request) {
        return paths.jump(request.all("word"), request.tags(), request.path("from"));
    }

    private PathStats stats(ApiRequest request) {
        int top = request.count("top").orElse(10);
        int recent = request.count("recent").orElse(5);
        return paths.stats(top, recent, request.count("used").orElse(5), request.flag("group_by_prefix"));
    }

    private Removal remove(ApiRequest request) {
        return service.remove(new Removal.Request(List.of(request.segment("short_id")), null, request.flag("hard")));
    }
}
