package dev.strayd.api;

import dev.strayd.mirrors.MirrorDrift;
import dev.strayd.outputs.Undo;
import dev.strayd.outputs.WriteLog;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Write;

/** Drift, the log, and undo. */
public record OutputRoutes(MirrorDrift drift, WriteLog log, Undo undo) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list("/drift", request -> request.replyPaged(drift.list()));
        router.get("/drift/diff", request -> request.reply(drift.diff(request.requiredPath("path"))), "path");
        router.post(
                "/drift/adopt",
                request -> request.reply(
                        drift.adopt(request.body(Drift.Choice.class).path())));
        router.post(
                "/drift/overwrite",
                request -> request.reply(
                        drift.overwrite(request.body(Drift.Choice.class).path())));
        router.list(
                "/log",
                request -> request.reply(log.list(request.under("path"), request.flag("edits"), request.page())),
                "path",
                "edits");
        router.get("/log/{id}/diff", request -> request.reply(log.diff(request.id())));
        router.get(
                "/log/{id}/before",
                request -> request.context()
                        .result(log.replacedBytes(request.id()))
                        .contentType("application/octet-stream"));
        router.post("/undo", request -> request.reply(undo.undo(request.body(Write.Undo.class))));
    }
}
