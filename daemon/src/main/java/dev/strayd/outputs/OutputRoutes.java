package dev.strayd.outputs;

import dev.strayd.api.Router;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;

/** Drift, the log, and undo. */
public record OutputRoutes(List<DriftResolver> producers, WriteLog log, UndoService undo) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list(
                "/drift",
                request -> producers.stream()
                        .flatMap(resolver -> resolver.list().stream())
                        .toList());
        router.get("/drift/diff", request -> ask(request.requiredPath("path"), DriftResolver::diff), "path");
        router.post(
                "/drift/adopt", request -> ask(request.body(Drift.Choice.class).path(), DriftResolver::adopt));
        router.post(
                "/drift/overwrite",
                request -> ask(request.body(Drift.Choice.class).path(), DriftResolver::overwrite));
        router.page(
                "/log",
                request -> log.list(request.under("path"), request.flag("edits"), request.page()),
                "path",
                "edits");
        router.get("/log/{id}/diff", request -> log.diff(request.id()));
        router.raw(
                "/log/{id}/before",
                request -> request.context()
                        .result(log.replacedBytes(request.id()))
                        .contentType("application/octet-stream"));
        router.post("/undo", request -> undo.undo(request.body(Write.Undo.class)));
    }

    private <T> T ask(Path file, BiFunction<DriftResolver, Path, T> question) {
        Path real = RealPaths.of(file);
        return question.apply(DriftResolver.of(producers, real), real);
    }
}
