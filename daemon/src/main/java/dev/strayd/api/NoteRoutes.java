package dev.strayd.api;

import dev.strayd.notes.Groups;
import dev.strayd.notes.NoteList;
import dev.strayd.notes.NoteTrash;
import dev.strayd.notes.Notes;
import dev.strayd.spec.Note;
import dev.strayd.spec.TrashedPath;
import dev.strayd.spec.Workspace;
import io.javalin.http.HttpStatus;

/** Notes, their trash, their tags and their workspaces. */
public record NoteRoutes(Notes notes, NoteTrash trash, Groups groups) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list(
                "/notes",
                request -> request.replyPaged(notes.list().list(wanted(request))),
                "tag",
                "workspace",
                "root");
        router.post("/notes", request -> request.reply(HttpStatus.CREATED, notes.create(request.body(Note.New.class))));
        router.post("/notes/track", request -> request.reply(notes.track(request.body(Note.Track.class))));
        router.get("/notes/lookup", request -> request.reply(notes.list().get(request.required("of"))), "of");
        router.list("/notes/tags", request -> request.replyPaged(groups.tags()));
        router.post("/notes/tags/rename", request -> request.reply(groups.renameTag(request.body(Note.Rename.class))));
        router.list("/notes/trash", request -> request.replyPaged(notes.list().trash()));
        router.post("/notes/trash/empty", request -> request.reply(trash.empty(request.body(TrashedPath.Empty.class))));
        router.get("/notes/{note}", request -> request.reply(notes.list().get(request.segment("note"))));
        router.patch(
                "/notes/{note}",
                request -> request.reply(notes.change(request.segment("note"), request.body(Note.Patch.class))));
        router.delete(
                "/notes/{note}",
                request -> request.reply(trash.remove(request.segment("note"), request.flag("hard"))),
                "hard");
        router.post("/notes/{note}/restore", request -> request.reply(trash.restore(request.segment("note"))));
        router.list("/workspaces", request -> request.replyPaged(groups.workspaces()));
        router.post("/workspaces", request -> request.reply(groups.define(request.body(Workspace.Define.class))));
        router.post(
                "/workspaces/rename",
                request -> request.reply(groups.renameWorkspace(request.body(Note.Rename.class))));
    }

    static NoteList.Wanted wanted(Request request) {
        return new NoteList.Wanted(request.all("tag"), request.all("workspace"), request.under("root"));
    }
}
