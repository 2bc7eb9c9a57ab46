package dev.strayd.index;

import dev.strayd.api.Request;
import dev.strayd.api.Router;
import dev.strayd.paths.PathQueries;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Root;
import dev.strayd.spec.TagPattern;
import java.util.List;
import java.util.Optional;

/** Roots, and what is under them. */
public record IndexRoutes(RootService roots, IndexedFileStore files, PathQueries paths) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list("/roots", request -> request.path("path").map(roots::at).orElseGet(roots::list), "path");
        router.post("/roots", request -> {
            RootService.Added added = roots.add(request.body(Root.New.class).path());
            return added.created() ? request.created(added.root()) : added.root();
        });
        router.delete("/roots/{id}", request -> roots.remove(request.id()));
        router.post("/roots/{id}/scan", request -> roots.rescan(request.id()));
        router.page("/files", request -> files(request), "root", "kind", "tag", "q");
        router.list("/projects", request -> files.projects(request.under("root")), "root");
    }

    private List<IndexedFile> files(Request request) {
        Optional<IndexedFile.Kind> kind = request.choice("kind", IndexedFile.Kind.class);
        List<TagPattern> tags = request.tags();
        var filter = new IndexedFileStore.FileFilter(kind, request.query("q").orElse(""));
        return tags.isEmpty()
                ? files.list(request.under("root"), filter, request.page())
                : files.list(request.under("root"), paths.tagged(tags), filter, request.page());
    }
}
