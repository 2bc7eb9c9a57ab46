package dev.strayd.context.live;

import dev.strayd.api.ApiRequest;
import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.context.BranchComparer;
import dev.strayd.context.ContextService;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.engine.Engine;
import dev.strayd.git.GitQueries;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.scan.FileLister;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.ContextChanges;
import dev.strayd.spec.Places;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Answers what each agent loads, and owns the routes under {@code /context}. */
public final class ContextFeature implements Feature {
    private final LoaderRegistry loaders;
    private final ContextService contexts;
    private final BranchComparer branches;

    public ContextFeature(Engine engine, Places places, GitQueries git, RootService roots, IndexedFileStore files) {
        FileLister scanner = engine.scanner(places);
        FileLister indexOrScan = (directory, limit) -> roots.covers(directory)
                ? Stream.concat(
                                files.instructions(directory, limit).stream(),
                                roots.linksUnder(directory).stream().filter(engine.agents()::isNamedExactly))
                        .sorted()
                        .limit(limit)
                        .toList()
                : scanner.instructionsBelow(directory, limit);
        this.loaders = engine.loaders();
        this.contexts = engine.contexts(places, indexOrScan);
        this.branches = engine.branchComparer(places, indexOrScan, git);
    }

    @Override
    public void declare(Router router) {
        router.get("/context", this::contextOfOneAgent, "agent", "version", "dir", "file", "env", "off");
        router.list("/contexts", request -> contexts.ofAll(query(request)), "dir", "file", "env", "off");
        router.get("/context/changes", this::changes, "since", "agent", "version", "dir", "file", "env", "off");
        router.list("/context/agents", request -> loaders.describe());
    }

    private AgentContext contextOfOneAgent(ApiRequest request) {
        return contexts.of(request.required("agent"), query(request));
    }

    private ContextChanges changes(ApiRequest request) {
        return branches.since(
                request.required("since"), request.all("agent").stream().findFirst(), query(request));
    }

    private static ContextService.ContextQuery query(ApiRequest request) {
        List<Path> switchedOff =
                request.all("off").stream().map(ApiRequest::absolute).toList();
        return new ContextService.ContextQuery(
                request.requiredPath("dir"),
                request.path("file"),
                request.all("env"),
                switchedOff,
                request.all("version").stream().findFirst());
    }
}
