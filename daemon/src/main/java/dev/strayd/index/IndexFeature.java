package dev.strayd.index;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.api.ApiRequest;
import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.events.EventBuffer;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Places;
import dev.strayd.spec.Root;
import dev.strayd.spec.TagPattern;
import dev.strayd.spec.Warning;
import dev.strayd.store.Database;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Indexes the files under the roots, and owns {@code /roots}, {@code /files} and {@code /projects}. */
public final class IndexFeature implements Feature {
    private final RootService roots;
    private final IndexedFileStore files;
    private final Function<List<TagPattern>, List<Path>> taggedPaths;

    /** @param taggedPaths looks up the registered directories that match tag patterns, to filter files by tag */
    public IndexFeature(
            Places places,
            Supplier<Settings> settings,
            AgentRegistry agents,
            Database database,
            Watcher watcher,
            EventBuffer events,
            Clock clock,
            IndexedFileStore files,
            Function<List<TagPattern>, List<Path>> taggedPaths,
            Worker scans) {
        var store = new RootStore(database, clock);
        this.roots = new RootService(store, files, watcher, scans, settings, places, agents, events);
        this.files = files;
        this.taggedPaths = taggedPaths;
    }

    @Override
    public void declare(Router router) {
        router.list("/roots", request -> request.path("path").map(roots::at).orElseGet(roots::list), "path");
        router.post("/roots", request -> {
            RootService.AddedRoot added = roots.add(request.body(Root.New.class).path());
            return added.created() ? request.created(added.root()) : added.root();
        });
        router.delete("/roots/{id}", request -> roots.remove(request.id()));
        router.post("/roots/{id}/scan", request -> roots.rescan(request.id()));
        router.page("/files", this::listFiles, "root", "kind", "tag", "q");
        router.list("/projects", request -> files.projects(request.under("root")), "root");
    }

    @Override
    public void start() {
        roots.start();
    }

    @Override
    public void settle(boolean readTexts) {
        roots.settle();
    }

    @Override
    public List<Warning> warnings() {
        return roots.warnings();
    }

    public RootService roots() {
        return roots;
    }

    private List<IndexedFile> listFiles(ApiRequest request) {
        Optional<IndexedFile.Kind> kind = request.choice("kind", IndexedFile.Kind.class);
        List<TagPattern> tags = request.tags();
        var filter = new IndexedFileStore.FileFilter(kind, request.query("q").orElse(""));
        return tags.isEmpty()
                ? files.list(request.under("root"), filter, request.page())
                : files.list(request.under("root"), taggedPaths.apply(tags), filter, request.page());
    }
}
