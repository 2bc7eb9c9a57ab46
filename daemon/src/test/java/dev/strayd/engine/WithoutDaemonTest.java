package dev.strayd.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import dev.strayd.agents.KnownAgents;
import dev.strayd.api.ApiJson;
import dev.strayd.config.Settings;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.ContextService;
import dev.strayd.context.LaunchFactory;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.OutputHistory;
import dev.strayd.git.GitQueries;
import dev.strayd.lint.LintConfig;
import dev.strayd.lint.Linter;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.GeneratedFileHistory;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Places;
import dev.strayd.spec.RulesReport;
import dev.strayd.spec.RulesRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The engine, called in this thread with nothing remembered, gives the answers that the daemon gives. */
class WithoutDaemonTest extends Scenario {
    private final Engine engine = KnownAgents.engine();
    private Path project;
    private Places places;

    @BeforeEach
    void writeProject() {
        project = home.folder("p");
        places = Places.from(Map.of(
                "HOME",
                home.top().toString(),
                "STRAYD_HOME",
                home.path("unused").toString()));
        home.folder("p/.git");
        home.write("p/CLAUDE.md", "See @docs/gone.md and @docs/here.md.\n");
        home.write("p/docs/here.md", "Use tabs.\n");
        home.write("p/api/AGENTS.md", "Run `make lint`.\n");
        home.write("p/.cursor/rules/web.mdc", "---\nglobs: web/**\n---\nUse hooks.\n");
        home.write("p/.ruler/AGENTS.md", "Keep commits small.\n");
        home.write("p/.ruler/ruler.toml", "[mcp_servers.files]\ncommand = \"node\"\n");
        home.write("p/.ruler/skills/ship/SKILL.md", "---\nname: ship\ndescription: Use when releasing.\n---\nTag.\n");
        strayd.watch("p");
    }

    @AfterEach
    void nothingWasStored() {
        assertThat(home.path("unused")).doesNotExist();
    }

    @Test
    void context() {
        var query = new ContextService.ContextQuery(project, Optional.empty(), List.of(), List.of(), Optional.empty());
        List<AgentContext> contexts =
                engine.contexts(places, engine.scanner(places)).ofAll(query);

        assertThat(contexts).map(AgentContext::agent).containsExactly("claude", "cursor");
        assertThat(asJson(contexts)).isEqualTo(strayd.get("/contexts", "dir", project));
    }

    @Test
    void lint() {
        AgentLaunch launch = new LaunchFactory(engine.loaders(), places).launchIn(project, List.of());
        List<Finding> findings = Linter.findingsOf(engine.linter(places, OutputHistory.NONE, new GitQueries(places))
                .lintDirectory(launch, Settings.DEFAULTS, LintConfig.NONE, Map.of()));

        assertThat(findings).map(Finding::rule).contains("import-missing", "glob-no-match");
        assertThat(asJson(findings)).isEqualTo(strayd.get("/lint", "dir", project));
    }

    @Test
    void aCheckOfRulesBeforeAndAfterTheyAreApplied() {
        assertThat(checkRules().changes()).isNotEmpty();
        assertThat(asJson(checkRules()))
                .isEqualTo(strayd.post("/rules/apply", Map.of("dir", project, "dry_run", true)));

        strayd.post("/rules/apply", Map.of("dir", project));

        assertThat(checkRules().changes()).isEmpty();
    }

    private RulesReport checkRules() {
        var request = new RulesRequest(
                project, null, null, null, null, null, null, null, null, null, null, false, false, false, true);
        return engine.rulesPlanner(places, OutputHistory.NONE, GeneratedFileHistory.NONE)
                .apply(request, new RecordingReader(FileSnapshot::of))
                .report(Optional.empty());
    }

    private static JsonNode asJson(Object value) {
        return TestDaemon.parse(new ApiJson().text(value));
    }
}
