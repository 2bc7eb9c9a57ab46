package dev.strayd.api;

import dev.strayd.disk.RealPaths;
import dev.strayd.outputs.Producer;
import dev.strayd.outputs.Undo;
import dev.strayd.outputs.WriteLog;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;

/** Drift, the log, and undo. */
public record OutputRoutes(List<Producer> producers, WriteLog log, Undo undo) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list(
                "/drift",
                request -> request.replyPaged(producers.stream()
                        .flatMap(producer -> producer.list().stream())
                        .toList()));
        router.get("/drift/diff", request -> request.reply(ask(request.requiredPath("path"), Producer::diff)), "path");
        router.post(
                "/drift/adopt",
                request -> request.reply(ask(request.body(Drift.Choice.class).path(), Producer::adopt)));
        router.post(
                "/drift/overwrite",
                request -> request.reply(ask(request.body(Drift.Choice.class).path(), Producer::overwrite)));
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

    private <T> T ask(Path file, BiFunction<Producer, Path, T> question) {
        Path real = RealPaths.of(file);
        return question.apply(Producer.of(producers, real), real);
    }
}
