package dev.strayd.context;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the recordings of these agents cannot show: the reasons, the costs, and files that stop the agent. */
class QwenAndContinueTest extends Scenario {
    @Test
    void qwenSaysWhyEachItemIsSkipped() {
        home.write("p/.qwen/skills/a/SKILL.md", skill("two words", ""));
        home.write("p/.qwen/skills/b/SKILL.md", skill("b", "disable-model-invocation: true\n"));
        home.write("p/.qwen/skills/c/SKILL.md", skill("c", "paths: [src/**]\n"));
        home.write("p/.qwen/skills/d/SKILL.md", skill("d", ""));
        home.write("p/.qwen/commands/d.md", "Do it.");
        home.write("p/.qwen/commands/e.toml", "prompt = ");
        home.write("p/.qwen/agents/f.md", skill("main", ""));
        home.write("p/.mcp.json", "{\"mcpServers\": {\"g\": {\"command\": \"g\"}}}");

        assertThat(skipped("qwen"))
                .containsExactlyInAnyOrder(
                        "SKILL.md invalid",
                        "SKILL.md manual",
                        "SKILL.md awaits_file",
                        "d.md shadowed",
                        "e.toml invalid",
                        "f.md invalid",
                        ".mcp.json needs_approval");
    }

    @Test
    void aSkillCostsItsEntryInTheAgentsList() {
        home.write("p/.qwen/skills/a/SKILL.md", skill("a", ""));
        home.write("p/.continue/skills/a/SKILL.md", skill("a", ""));

        assertThat(context("qwen").at("/offered/0/chars").asInt())
                .isEqualTo(
                        "<skill>\n<name>\na\n</name>\n<description>\nR&amp;D (project)\n</description>\n<location>\nproject\n</location>\n</skill>\n"
                                .length());
        assertThat(context("continue").at("/offered/0/chars").asInt())
                .isEqualTo("\nname: a\ndescription: R&D\n,".length());
    }

    @Test
    void brokenSettingsAreNamedAndTheAnswerGoesOn() {
        home.write("p/AGENTS.md", "text");
        home.write(".qwen/settings.json", "{\"a\": 1,}");
        home.write("p/.qwen/settings.json", "[");
        home.write(".continue/config.yaml", "rules: [");

        assertThat(context("qwen").get("notes").toString())
                .contains("does not start until ~/.qwen/settings.json", "will empty .qwen/settings.json");
        assertThat(context("continue").get("notes").toString())
                .contains("does not start until ~/.continue/config.yaml");
        assertThat(context("qwen").get("loaded")).hasSize(1);
        assertThat(context("continue").get("loaded")).hasSize(1);
    }

    @Test
    void continueDropsOnlyCopiesOfConfiguredRulesAndLosesWhatPrecedesTwoHorizontalLines() {
        home.write("p/.continue/rules/a.md", "Lost\n\n---\nLost too\n\n---\nKept\n");
        home.write("p/.continue/rules/a2.md", "Kept");
        home.write("p/.continue/rules/b.md", "Mine");
        home.write(".continue/config.yaml", "name: c\nversion: 1.0.0\nrules: [Mine]\n");
        home.write("p/.continue/rules/c.md", "---\nglobs: src/**\n---\nScoped\n");

        assertThat(TestDaemon.each(
                        context("continue").get("loaded"),
                        file -> Path.of(file.get("path").asText()).getFileName() + " " + file.get("chars")))
                .containsExactly("config.yaml 4", "a.md 4", "a2.md 4");
        assertThat(context("continue").get("notes").toString()).contains(".continue/rules/a.md loses all");
        assertThat(skipped("continue")).containsExactly("b.md duplicate", "c.md excluded");
    }

    private static String skill(String name, String more) {
        return "---\nname: " + name + "\ndescription: R&D\n" + more + "---\nThe steps to follow.\n";
    }

    private List<String> skipped(String agent) {
        return TestDaemon.each(
                context(agent).get("skipped"),
                file -> Path.of(file.get("path").asText()).getFileName() + " "
                        + file.get("cause").asText());
    }

    private JsonNode context(String agent) {
        return strayd.get("/context?agent=" + agent + "&dir=" + home.path("p") + "&env=HOME=" + home.top());
    }
}
