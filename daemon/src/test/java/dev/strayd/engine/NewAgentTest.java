package dev.strayd.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.agents.KnownAgents;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.LoadTrace;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.rules.generate.McpFormat;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.SkillOutput;
import dev.strayd.spec.AgentContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One definition, added to the registry's list, is all that the index, context, lint and rules need of a new agent. */
class NewAgentTest extends Scenario {
    private static final Agent OWL = Agent.of("owl", "Owl", Location.file("OWL.md"))
            .gets(
                    RulesOutput.at("OWL.md"),
                    new SkillOutput(".owl/skills"),
                    McpOutput.at(".owl/mcp.json", McpFormat.HTTP));

    private static final class OwlLoader extends AgentLoader {
        OwlLoader() {
            super(OWL, "1.0", AgentContext.Basis.DOCUMENTED, List.of("OWL.md"), List.of("OWL_HOME"), "One file.");
        }

        @Override
        protected void load(LoadTrace trace) {
            trace.launch()
                    .folder("OWL_HOME")
                    .ifPresent(own -> trace.add(own.resolve("OWL.md"), AgentContext.Scope.USER, "yours"));
            trace.add(trace.dir().resolve("OWL.md"), AgentContext.Scope.PROJECT, "in the start directory");
        }
    }

    private static final class HootCheck extends LintCheck {
        private static final LintRule HOOT = LintRule.warning("owl-hoot", "A file hoots");

        HootCheck() {
            super(HOOT);
        }

        @Override
        protected void check(LintedProject project, ViolationCollector report) {
            project.documents().stream()
                    .filter(file -> file.text().contains("hoot"))
                    .forEach(
                            file -> report.add(HOOT.at(file, file.text().indexOf("hoot"), "this hoots", "Remove it.")));
        }
    }

    @Override
    protected TestDaemon prepare(TestDaemon daemon) {
        var definitions = new ArrayList<>(KnownAgents.ALL);
        definitions.add(new AgentDefinition(OWL, List.of(new OwlLoader()), List.of(new HootCheck())));
        return daemon.with(new Engine(definitions, List.of()));
    }

    @Test
    void itsFilesAreIndexedLoadedAndLinted() {
        Path project = home.write("p/OWL.md", "Be brief.\nDo not hoot.\n").getParent();
        home.write("mine/OWL.md", "Use tabs.\n");
        strayd.watch("p");

        assertThat(strayd.get("/files").get(0).get("agents").toString()).isEqualTo("[\"owl\"]");
        JsonNode context = strayd.get("/context?agent=owl&dir=" + project, "env", "OWL_HOME=" + home.path("mine"));
        assertThat(strayd.paths(context.get("loaded"))).containsExactly("mine/OWL.md", "p/OWL.md");
        assertThat(TestDaemon.each(
                        strayd.get("/lint", "dir", project),
                        finding -> finding.get("rule").asText() + ":" + finding.get("line")))
                .containsExactly("owl-hoot:2");
        assertThat(strayd.get("/lint?disable=owl-hoot", "dir", project)).isEmpty();
        assertThat(strayd.get("/context/agents").findValuesAsText("agent")).contains("owl");
    }

    @Test
    void itGetsRulesSkillsAndServers() {
        home.write("p/.ruler/AGENTS.md", "Keep commits small.\n");
        home.write(
                "p/.ruler/ruler.toml",
                "default_agents = [\"owl\"]\n[mcp_servers.docs]\nurl = \"http://localhost/mcp\"\n");
        home.write("p/.ruler/skills/ship/SKILL.md", "Tag.\n");

        strayd.post("/rules/apply", Map.of("dir", home.path("p")));

        assertThat(home.read("p/OWL.md")).contains("Keep commits small.");
        assertThat(home.read("p/.owl/skills/ship/SKILL.md")).isEqualTo("Tag.\n");
        assertThat(TestDaemon.parse(home.read("p/.owl/mcp.json"))
                        .at("/mcpServers/docs/type")
                        .asText())
                .isEqualTo("http");
        assertThat(strayd.get("/rules/agents").findValuesAsText("id")).contains("owl");
    }
}
