package dev.strayd.lint.live;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.api.ApiRequest;
import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.api.TagSyntax;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.context.LaunchFactory;
import dev.strayd.engine.Engine;
import dev.strayd.events.EventBuffer;
import dev.strayd.git.GitQueries;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.lint.LintCatalogue;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.Linter;
import dev.strayd.lint.SarifReport;
import dev.strayd.lint.live.LintService.LintScope;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.PathQueries;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.Places;
import dev.strayd.spec.TagPattern;
import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lints on request and keeps each project's findings current. Owns {@code /lint}, {@code /findings} and {@code
 * /inspect}.
 */
public final class LintFeature implements Feature {
    private static final String[] SCOPE_PARAMETERS = {"dir", "tag", "enable", "disable", "env"};

    private final LintCatalogue catalogue;
    private final LintService lint;
    private final LintScheduler scheduler;
    private final BufferInspector inspector;

    public LintFeature(
            Engine engine,
            Places places,
            GitQueries git,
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
        Linter linter = engine.linter(places, outputs, git);
        var launches = new LaunchFactory(engine.loaders(), places);
        var projects = new IndexedProjects(engine.agents(), roots, files, engine.scanner(places), settings);
        this.catalogue = engine.lintRules();
        this.lint = new LintService(linter, launches, settings, roots, paths, writer, writes);
        this.scheduler = new LintScheduler(linter, launches, projects, closeStack.worker("lint"), events);
        this.inspector = new BufferInspector(linter, engine.loaders(), places, projects, resolvers);
        roots.onChange(scheduler::onIndexChanged);
    }

    @Override
    public void declare(Router router) {
        router.list("/lint", this::findings, SCOPE_PARAMETERS);
        router.get("/lint/sarif", this::sarif, SCOPE_PARAMETERS);
        router.list("/lint/rules", request -> catalogue.describe());
        router.post("/lint/fix", request -> fix(request.body(Finding.Fix.class)));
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

    @Override
    public List<Warning> warnings() {
        return scheduler.warnings();
    }

    /** Lints a directory as it would be if some files held other texts, which are given by real path. */
    public List<Finding> findingsWith(Path dir, List<String> environment, Map<Path, String> texts) {
        return lint.findings(new LintScope(Optional.of(dir), List.of(), LintConfig.NONE, environment), texts);
    }

    public Finding.Summary summary() {
        return scheduler.summary(Path.of("/"));
    }

    public Map<Path, List<Finding>> findingsByProject() {
        return scheduler.byProject();
    }

    private List<Finding> findings(ApiRequest request) {
        LintConfig config = catalogue.switching(request.all("enable"), request.all("disable"));
        return lint.findings(new LintScope(request.path("dir"), request.tags(), config, request.all("env")), Map.of());
    }

    private JsonNode sarif(ApiRequest request) {
        return SarifReport.of(catalogue.describe(), findings(request), request.path("dir"));
    }

    private Finding.Fixed fix(Finding.Fix request) {
        List<TagPattern> tags = TagSyntax.patterns(orNone(request.tags()));
        LintConfig config = catalogue.switching(orNone(request.enable()), orNone(request.disable()));
        return lint.fix(
                new LintScope(Optional.ofNullable(request.dir()), tags, config, orNone(request.env())),
                request.dryRun());
    }

    private static List<String> orNone(@Nullable List<String> values) {
        return requireNonNullElse(values, List.of());
    }
}
