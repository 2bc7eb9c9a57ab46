package dev.strayd.agents.codex;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a recording cannot show of Codex: the reasons, the costs, and the settings at which it does not start. */
class CodexContextTest extends Scenario {
    private static final String SKILL = "---\nname: a\ndescription: Use it.\n---\n";

    @BeforeEach
    void makeProject() {
        home.folder("p/.git");
        home.write("p/AGENTS.md", "Be brief.\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a =                                 | not valid TOML",
                "project_doc_max_bytes = \"1\"       | project_doc_max_bytes has a value",
                "model_instructions_file = \"no.md\" | missing or empty",
                "profile = \"a\"                     | no longer supported",
                "[mcp_servers.a]                     | without a command"
            })
    void aFaultInTheSettingsIsSaidToStopCodex(String line, String reason) {
        home.write(".codex/config.toml", "# mine\n" + line + "\n");
        JsonNode context = context();
        assertThat(context.at("/skipped/0/reason").asText()).contains("does not start", reason, "line 2");
        assertThat(context.get("notes").toString()).contains("does not start until ~/.codex/config.toml");
    }

    @Test
    void eachItemThatIsLeftOutHasItsCause() {
        home.write("p/.codex/config.toml", "[mcp_servers.a]\ncommand = \"a\"\n");
        home.write("p/.codex/agents/a.toml", "name = \"a\"\ndescription = \"b\"\ndeveloper_instructions = \"c\"\n");
        home.write("p/.agents/skills/bom/SKILL.md", "\uFEFF" + SKILL);
        home.write("p/.agents/skills/lower/skill.md", SKILL);
        home.write("p/.agents/skills/huge/SKILL.md", "---\ndescription: " + "a: b".repeat(100_000) + "\n---\n");
        home.write(".codex/agents/b.md", SKILL);
        home.write(".codex/prompts/c.md", "Do it.\n");
        assertThat(strayd.skippedIn(context()))
                .contains(
                        "p/.codex/config.toml untrusted",
                        "p/.codex/agents/a.toml untrusted",
                        "p/.agents/skills/bom/SKILL.md invalid",
                        "p/.agents/skills/lower/skill.md wrong_name",
                        "p/.agents/skills/huge/SKILL.md invalid",
                        ".codex/agents/b.md wrong_name",
                        ".codex/prompts/c.md manual");
    }

    @Test
    void aSkillCostsItsLineInTheList() {
        home.write("p/.agents/skills/a/SKILL.md", SKILL);
        assertThat(context().at("/offered/0/chars").asInt()).isEqualTo("- a: (file: r0/a/SKILL.md)\n".length());
        home.write(".codex/config.toml", "[features]\nomit_skill_descriptions = false\n");
        assertThat(context().at("/offered/0/chars").asInt()).isEqualTo("- a: Use it. (file: r0/a/SKILL.md)\n".length());
    }

    @Test
    void onlyTheInstructionsInTheSettingsAreCountedAndLintReadsNoOtherLine() {
        home.write(".codex/config.toml", "[projects.\"" + home.path("p") + "\"]\ntrust_level = \"trusted\"\n");
        home.write("p/.codex/config.toml", "# See [the plan](gone.md).\ndeveloper_instructions = \"Be kind.\"\n");
        assertThat(context().at("/loaded/0/chars").asInt()).isEqualTo("Be kind.".length());
        assertThat(TestDaemon.ok(strayd.request()
                                .queryParam("dir", home.path("p").toString())
                                .get("/lint"))
                        .toString())
                .doesNotContain("config.toml");
    }

    private JsonNode context() {
        return strayd.context("codex", "p");
    }
}
