package dev.strayd.notes;

import dev.strayd.api.Router;
import dev.strayd.spec.Hit;
import dev.strayd.spec.Revision;
import dev.strayd.store.Page;

/** The text of notes and indexed files: searched, read, edited, and as it was. */
public record ContentRoutes(NoteContentService contents, NoteQueries list) implements Router.Routes {
    /** A common word is in every file, and each hit costs a snippet. */
    private static final int USUAL_HITS = 20;

    @Override
    public void declare(Router router) {
        router.page(
                "/search",
                request -> list.search(
                        request.required("q"),
                        NoteRoutes.wanted(request),
                        request.choice("kind", Hit.Kind.class),
                        new Page(
                                request.count("limit").orElse(USUAL_HITS),
                                request.page().offset())),
                "q",
                "tag",
                "workspace",
                "root",
                "kind");
        router.get(
                "/content",
                request -> contents.read(request.required("of"), request.count("version")),
                "of",
                "version");
        router.post("/content", request -> contents.edit(request.body(Revision.Edit.class)));
        router.get("/preview", request -> contents.preview(request.required("of")), "of");
        router.list("/history", request -> contents.history(request.required("of")), "of");
        router.get(
                "/history/diff",
                request -> contents.compare(request.required("of"), request.count("from"), request.count("to")),
                "of",
                "from",
                "to");
        router.post("/history/restore", request -> contents.restore(request.body(Revision.Restore.class)));
    }
}
