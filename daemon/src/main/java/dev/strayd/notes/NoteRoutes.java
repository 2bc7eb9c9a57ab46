package dev.strayd.notes;

import dev.strayd.api.ApiRequest;
import dev.strayd.api.Router;
import dev.strayd.notes.NoteQueries.NoteFilter;
import dev.strayd.spec.Hit;
import dev.strayd.spec.Note;
import dev.strayd.spec.Revision;
import dev.strayd.spec.TrashedPath;
import dev.strayd.spec.Workspace;
import dev.strayd.store.Page;
import java.util.List;

/** The routes for notes, their trash, tags and workspaces, and for searching, reading and editing texts. */
final class NoteRoutes implements Router.Routes {
    /** The default number of search hits. It is low because a common word is in every file, and snippets are slow. */
    private static final int DEFAULT_HITS = 20;

    private final NoteQueries queries;
    private final NoteTracker tracker;
    private final NoteEditor editor;
    private final NoteTrash trash;
    private final WorkspaceAndTagService labels;
    private final NoteContentService contents;

    NoteRoutes(
            NoteQueries queries,
            NoteTracker tracker,
            NoteEditor editor,
            NoteTrash trash,
            WorkspaceAndTagService labels,
            NoteContentService contents) {
        this.queries = queries;
        this.tracker = tracker;
        this.editor = editor;
        this.trash = trash;
        this.labels = labels;
        this.contents = contents;
    }

    @Override
    public void declare(Router router) {
        router.list("/notes", request -> queries.list(filterOf(request)), "tag", "workspace", "root");
        router.post("/notes", request -> request.created(tracker.create(request.body(Note.New.class))));
        router.post("/notes/track", request -> tracker.track(request.body(Note.Track.class)));
        router.get("/notes/lookup", request -> queries.get(request.required("of")), "of");
        router.list("/notes/tags", request -> labels.tags());
        router.post("/notes/tags/rename", request -> labels.renameTag(request.body(Note.Rename.class)));
        router.list("/notes/trash", request -> queries.trash());
        router.post("/notes/trash/empty", request -> trash.empty(request.body(TrashedPath.Empty.class)));
        router.get("/notes/{note}", request -> queries.get(request.segment("note")));
        router.patch(
                "/notes/{note}", request -> editor.change(request.segment("note"), request.body(Note.Patch.class)));
        router.delete("/notes/{note}", request -> trash.remove(request.segment("note"), request.flag("hard")), "hard");
        router.post("/notes/{note}/restore", request -> trash.restore(request.segment("note")));
        router.list("/workspaces", request -> labels.workspaces());
        router.post("/workspaces", request -> labels.define(request.body(Workspace.Define.class)));
        router.post("/workspaces/rename", request -> labels.renameWorkspace(request.body(Note.Rename.class)));

        router.page("/search", this::search, "q", "tag", "workspace", "root", "kind");
        router.get(
                "/content",
                request -> contents.read(request.required("of"), request.count("version")),
                "of",
                "version");
        router.post("/content", request -> contents.edit(request.body(Revision.Edit.class)));
        router.get("/preview", request -> contents.preview(request.required("of")), "of");
        router.list("/history", request -> contents.history(request.required("of")), "of");
        router.get("/history/diff", this::compare, "of", "from", "to");
        router.post("/history/restore", request -> contents.restore(request.body(Revision.Restore.class)));
    }

    private List<Hit> search(ApiRequest request) {
        return queries.search(
                request.required("q"),
                filterOf(request),
                request.choice("kind", Hit.Kind.class),
                new Page(
                        request.count("limit").orElse(DEFAULT_HITS),
                        request.page().offset()));
    }

    private Revision.Comparison compare(ApiRequest request) {
        return contents.compare(request.required("of"), request.count("from"), request.count("to"));
    }

    private static NoteFilter filterOf(ApiRequest request) {
        return new NoteFilter(request.all("tag"), request.all("workspace"), request.under("root"));
    }
}
