package dev.strayd.api;

import dev.strayd.index.FileStore;
import dev.strayd.index.Roots;
import dev.strayd.paths.Catalogue;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Root;
import dev.strayd.spec.TagPattern;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Optional;

/** Roots, and what is under them. */
public record IndexRoutes(Roots roots, FileStore files, Catalogue paths) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list(
                "/roots",
                request ->
                        request.replyPaged(request.path("path").map(roots::at).orElseGet(roots::list)),
                "path");
        router.post("/roots", request -> {
            Roots.Added added = roots.add(request.body(Root.New.class).path());
            request.reply(added.created() ? HttpStatus.CREATED : HttpStatus.OK, added.root());
        });
        router.delete("/roots/{id}", request -> request.reply(roots.remove(request.id())));
        router.post("/roots/{id}/scan", request -> request.reply(roots.rescan(request.id())));
        router.list("/files", request -> request.reply(files(request)), "root", "kind", "tag", "q");
        router.list("/projects", request -> request.replyPaged(files.projects(request.under("root"))), "root");
    }

    private List<IndexedFile> files(Request request) {
        Optional<IndexedFile.Kind> kind = request.choice("kind", IndexedFile.Kind.class);
        List<TagPattern> tags = request.tags();
        var wanted = new FileStore.Wanted(kind, request.query("q").orElse(""));
        return tags.isEmpty()
                ? files.list(request.under("root"), wanted, request.page())
                : files.list(request.under("root"), paths.tagged(tags), wanted, request.page());
    }
}
