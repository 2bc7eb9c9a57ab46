package dev.strayd.lint.live;

import dev.strayd.api.Feature;
import dev.strayd.api.Request;
import dev.strayd.api.Router;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.context.ContextService;
import dev.strayd.disk.StateFiles;
import dev.strayd.engine.Engine;
import dev.strayd.events.EventBuffer;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.Linter;
import dev.strayd.lint.SarifReport;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.PathQueries;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.Places;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Lints on request and keeps each project's findings current. Owns {@code /lint}, {@code /findings} and {@code
 * /inspect}.
 */
public final class LintFeature implements Feature {
    private static final String[] SCOPE_PARAMETERS = {"dir", "tag", "enable", "disable", "env"};

    private final LintService lint;
    private final LintScheduler scheduler;
    private final BufferInspector inspector;

    public LintFeature(
            Engine engine,
            Places places,
            Supplier<Settings> settings,
            EventBuffer events,
            RootService roots,
            IndexedFileStore files,
            PathQueries paths,
            OutputService outputs,
            SafeWriter writer,
            Worker writes,
            List<DriftResolver> resolvers,
            CloseStack closeStack) {
        var contexts = new ContextService(files, roots, places, StateFiles.of(places));
        var linter = new Linter(outputs, StateFiles.of(places));
        this.lint = new LintService(linter, contexts, paths, settings, writes);
        this.scheduler = new LintScheduler(linter, contexts, closeStack.worker("lint"), events);
        this.inspector = new BufferInspector(lint, resolvers);
        roots.onChange(scheduler::onIndexChanged);
    }

    @Override
    public void declare(Router router) {
        router.list("/lint", this::findings, SCOPE_PARAMETERS);
        router.get("/lint/sarif", request -> SarifReport.of(findings(request), request.path("dir")), SCOPE_PARAMETERS);
        router.list("/lint/rules", request -> LintRule.catalogue());
        router.post("/lint/fix", request -> lint.fix(request.body(Finding.Fix.class)));
        router.list("/findings", request -> scheduler.list(request.under("root")), "root");
        router.get("/findings/summary", request -> scheduler.summary(request.under("root")), "root");
        router.list("/findings/projects", request -> scheduler.tallies());
        router.post("/inspect", request -> inspector.inspect(request.body(Inspection.Request.class)));
    }

    @Override
    public void start() {
        scheduler.start();
    }

    @Override
    public void settle(boolean readTexts) {
        scheduler.settle();
    }

    public LintService service() {
        return lint;
    }

    public Finding.Summary summary() {
        return scheduler.summary(Path.of("/"));
    }

    public Map<Path, List<Finding>> findingsByProject() {
        return scheduler.byProject();
    }

    private List<Finding> findings(Request request) {
        return lint.findings(new LintService.LintScope(
                request.path("dir"),
                request.tags(),
                LintConfig.of(request.all("enable"), request.all("disable")),
                request.all("env")));
    }
}
