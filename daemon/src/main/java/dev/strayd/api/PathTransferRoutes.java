package dev.strayd.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.paths.Trash;
import dev.strayd.paths.transfer.Exports;
import dev.strayd.paths.transfer.Imports;
import dev.strayd.spec.Names;
import dev.strayd.spec.PathExport;
import dev.strayd.spec.PathImport;
import dev.strayd.spec.TrashedPath;

/** Paths into and out of the trash and other tools' files. Declared before {@link PathRoutes}, which takes any name for an id. */
public record PathTransferRoutes(Trash trash, Imports imports, Exports exports) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list("/paths/trash", request -> request.replyPaged(trash.list()));
        router.post(
                "/paths/trash/restore",
                request -> request.reply(trash.restore(request.body(TrashedPath.Restore.class))));
        router.post("/paths/trash/empty", request -> request.reply(trash.empty(request.body(TrashedPath.Empty.class))));
        router.post("/paths/import", request -> request.reply(imports.run(request.body(PathImport.Request.class))));
        router.get(
                "/paths/export",
                request -> {
                    PathExport.Syntax syntax =
                            request.choice("format", PathExport.Syntax.class).orElse(PathExport.Syntax.JSON);
                    request.context()
                            .contentType("application/" + Names.of(syntax))
                            .result(exports.text(syntax).getBytes(UTF_8));
                },
                "format");
        router.post("/paths/export", request -> request.reply(exports.write(request.body(PathExport.Request.class))));
    }
}
