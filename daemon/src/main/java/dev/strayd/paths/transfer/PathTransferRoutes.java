package dev.strayd.paths.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.api.Router;
import dev.strayd.paths.PathTrash;
import dev.strayd.spec.Names;
import dev.strayd.spec.PathExport;
import dev.strayd.spec.PathImport;
import dev.strayd.spec.TrashedPath;

/**
 * Paths into and out of the trash and other tools' files. Declared before {@link PathRoutes}, which takes any name for
 * an id.
 */
public record PathTransferRoutes(PathTrash trash, PathImporter imports, PathExporter exports) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list("/paths/trash", request -> trash.list());
        router.post("/paths/trash/restore", request -> trash.restore(request.body(TrashedPath.Restore.class)));
        router.post("/paths/trash/empty", request -> trash.empty(request.body(TrashedPath.Empty.class)));
        router.post("/paths/import", request -> imports.run(request.body(PathImport.Request.class)));
        router.raw(
                "/paths/export",
                request -> {
                    PathExport.Syntax syntax =
                            request.choice("format", PathExport.Syntax.class).orElse(PathExport.Syntax.JSON);
                    request.context()
                            .contentType("application/" + Names.of(syntax))
                            .result(exports.text(syntax).getBytes(UTF_8));
                },
                "format");
        router.post("/paths/export", request -> exports.write(request.body(PathExport.Request.class)));
    }
}
