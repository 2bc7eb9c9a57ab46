package dev.strayd.notes;

import dev.strayd.api.Request;
import dev.strayd.api.Router;
import dev.strayd.spec.Note;
import dev.strayd.spec.TrashedPath;
import dev.strayd.spec.Workspace;

/** Notes, their trash, their tags and their workspaces. */
public record NoteRoutes(NoteService notes, NoteTrash trash, WorkspaceAndTagService groups) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list("/notes", request -> notes.list().list(wanted(request)), "tag", "workspace", "root");
        router.post("/notes", request -> request.created(notes.create(request.body(Note.New.class))));
        router.post("/notes/track", request -> notes.track(request.body(Note.Track.class)));
        router.get("/notes/lookup", request -> notes.list().get(request.required("of")), "of");
        router.list("/notes/tags", request -> groups.tags());
        router.post("/notes/tags/rename", request -> groups.renameTag(request.body(Note.Rename.class)));
        router.list("/notes/trash", request -> notes.list().trash());
        router.post("/notes/trash/empty", request -> trash.empty(request.body(TrashedPath.Empty.class)));
        router.get("/notes/{note}", request -> notes.list().get(request.segment("note")));
        router.patch("/notes/{note}", request -> notes.change(request.segment("note"), request.body(Note.Patch.class)));
        router.delete("/notes/{note}", request -> trash.remove(request.segment("note"), request.flag("hard")), "hard");
        router.post("/notes/{note}/restore", request -> trash.restore(request.segment("note")));
        router.list("/workspaces", request -> groups.workspaces());
        router.post("/workspaces", request -> groups.define(request.body(Workspace.Define.class)));
        router.post("/workspaces/rename", request -> groups.renameWorkspace(request.body(Note.Rename.class)));
    }

    static NoteQueries.Wanted wanted(Request request) {
        return new NoteQueries.Wanted(request.all("tag"), request.all("workspace"), request.under("root"));
    }
}
