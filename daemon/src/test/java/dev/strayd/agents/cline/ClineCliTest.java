package dev.strayd.agents.cline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import org.junit.jupiter.api.Test;

/** What the recordings of Cline CLI cannot show: the reasons and the costs. */
class ClineCliTest extends Scenario {
    @Test
    void eachSkippedRuleHasItsCause() {
        home.write(".cline/rules/Style.md", "---\npaths: [a]\n---\nMine.\n");
        home.write("p/.clinerules/style.md", "Ours.");
        home.write("p/.clinerules/off.md", "---\nenabled: false\n---\nA");
        home.write("p/.clinerules/broken.md", "---\npaths: *.ts\n---\nB");
        home.write("p/.clinerules/web/deep.md", "C");
        home.write("p/.cursorrules", "D");
        JsonNode context = ask();

        assertThat(context.at("/at_start/chars").asInt()).isEqualTo("Mine.".length());
        assertThat(context.at("/loaded/0/reason").asText()).contains("ignores paths");
        assertThat(strayd.skippedIn(context))
                .containsExactlyInAnyOrder(
                        "p/.clinerules/style.md shadowed",
                        "p/.clinerules/off.md switched_off",
                        "p/.clinerules/broken.md invalid",
                        "p/.clinerules/web/deep.md unreached",
                        "p/.cursorrules other_agent");
    }

    @Test
    void aSkillCostsItsNameAndOneBadServerCostsTheFile() {
        home.write("p/.claude/skills/deploy/SKILL.md", "---\ndescription: Deploys the site\n---\nRun it.");
        home.write("p/.cline/agents/review.md", "---\nname: review\ndescription: Reviews\n---\nRead it.");
        home.write(
                ".cline/data/settings/cline_mcp_settings.json",
                "{\"mcpServers\": {\n\"good\": {\"command\": \"x\"},\n\"bad\": {}}}");
        JsonNode context = ask();

        assertThat(context.get("offered")).hasSize(1);
        assertThat(context.at("/offered_at_start/chars").asInt()).isEqualTo("deploy, ".length());
        assertThat(strayd.skippedIn(context))
                .containsExactly(
                        ".cline/data/settings/cline_mcp_settings.json invalid", "p/.cline/agents/review.md wrong_name");
        assertThat(context.at("/skipped/0/reason").asText()).endsWith("(line 3)");
    }

    private JsonNode ask() {
        home.folder("p/.git");
        return TestDaemon.ok(strayd.request()
                .queryParam("agent", "cline-cli")
                .queryParam("dir", home.path("p").toString())
                .queryParam("env", "HOME=" + home.top())
                .get("/context"));
    }
}
