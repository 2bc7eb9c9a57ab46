package dev.strayd.agents.copilot;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import org.junit.jupiter.api.Test;

/** What the recordings of Copilot CLI cannot show: the reasons and the costs. */
class CopilotCliTest extends Scenario {
    @Test
    void aFileThatIsImportedAndAlsoReadCostsTwice() {
        home.write("p/AGENTS.md", "0123456789");
        home.write("p/CLAUDE.md", "@AGENTS.md");
        home.write("p/GEMINI.md", "0123456789");
        home.write("p/.claude/CLAUDE.md", "Unread.");
        home.write("p/.github/instructions/review.instructions.md", "---\nexcludeAgent: coding-agent\n---\nA");
        JsonNode context = ask();

        assertThat(context.at("/at_start/chars").asInt()).isEqualTo(30);
        assertThat(context.get("loaded"))
                .filteredOn(file -> file.get("path").asText().endsWith("GEMINI.md"))
                .singleElement()
                .satisfies(file -> assertThat(file.get("chars") + " " + file.get("reason"))
                        .startsWith("0 ")
                        .contains("sent once for both"));
        assertThat(strayd.skippedIn(context))
                .containsExactlyInAnyOrder(
                        "p/.claude/CLAUDE.md unreached", "p/.github/instructions/review.instructions.md excluded");
    }

    @Test
    void eachSkippedItemHasItsCauseAndNoDescriptionIsQuoted() {
        home.write("p/.github/skills/a/SKILL.md", "---\ndescription: A & B\n---\n");
        home.write("p/.claude/skills/a/SKILL.md", "---\ndescription: hunter1\n---\n");
        home.write("p/.claude/skills/b/SKILL.md", "---\ndescription: hunter2: x\n---\n");
        home.write("p/.claude/agents/c.md", "---\ndescription: hunter3\ninfer: false\n---\n");
        home.write("p/.mcp.json", "{\n// hunter4\n}");
        home.write(".copilot/settings.json", "{\n\"disabledSkills\": \"a\"}");
        JsonNode context = ask();

        assertThat(context.at("/offered_at_start/chars").asInt())
                .isEqualTo(
                        "<skill>\n  <name>a</name>\n  <description>A &amp; B</description>\n  <location>project</location>\n</skill>\n"
                                .length());
        assertThat(strayd.skippedIn(context))
                .containsExactlyInAnyOrder(
                        ".copilot/settings.json invalid",
                        "p/.mcp.json invalid",
                        "p/.claude/skills/a/SKILL.md shadowed",
                        "p/.claude/skills/b/SKILL.md invalid",
                        "p/.claude/agents/c.md manual");
        assertThat(context.toString())
                .contains("disabledSkills must be of the type array (line 2)")
                .doesNotContain("hunter");
    }

    @Test
    void linksInACircleAndAHugeSkillStillGiveAnAnswer() {
        home.write("p/.github/skills/huge/SKILL.md", "---\ndescription: " + "`@".repeat(100_000) + "\n---\n");
        home.link("p/.github/skills/again", "p/.github/skills");
        home.write("p/AGENTS.md", "@AGENTS.md");

        assertThat(strayd.skippedIn(ask()))
                .containsExactlyInAnyOrder("p/AGENTS.md cycle", "p/.github/skills/huge/SKILL.md invalid");
    }

    private JsonNode ask() {
        home.folder("p/.git");
        return TestDaemon.ok(strayd.request()
                .queryParam("agent", "copilot-cli")
                .queryParam("dir", home.path("p").toString())
                .queryParam("env", "HOME=" + home.top())
                .get("/context"));
    }
}
