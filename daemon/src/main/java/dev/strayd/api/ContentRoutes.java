package dev.strayd.api;

import dev.strayd.notes.Contents;
import dev.strayd.notes.NoteList;
import dev.strayd.spec.Hit;
import dev.strayd.spec.Revision;
import dev.strayd.store.Page;

/** The text of notes and indexed files: searched, read, edited, and as it was. */
public record ContentRoutes(Contents contents, NoteList list) implements Router.Routes {
    /** A common word is in every file, and each hit costs a snippet. */
    private static final int USUAL_HITS = 20;

    @Override
    public void declare(Router router) {
        router.list(
                "/search",
                request -> request.reply(list.search(
                        request.required("q"),
                        NoteRoutes.wanted(request),
                        request.choice("kind", Hit.Kind.class),
                        new Page(
                                request.count("limit").orElse(USUAL_HITS),
                                request.page().offset()))),
                "q",
                "tag",
                "workspace",
                "root",
                "kind");
        router.get(
                "/content",
                request -> request.reply(contents.read(request.required("of"), request.count("version"))),
                "of",
                "version");
        router.post("/content", request -> request.reply(contents.edit(request.body(Revision.Edit.class))));
        router.get("/preview", request -> request.reply(contents.preview(request.required("of"))), "of");
        router.list("/history", request -> request.replyPaged(contents.history(request.required("of"))), "of");
        router.get(
                "/history/diff",
                request -> request.reply(
                        contents.compare(request.required("of"), request.count("from"), request.count("to"))),
                "of",
                "from",
                "to");
        router.post(
                "/history/restore", request -> request.reply(contents.restore(request.body(Revision.Restore.class))));
    }
}
