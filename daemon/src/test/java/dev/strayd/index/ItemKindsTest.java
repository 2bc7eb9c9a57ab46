package dev.strayd.index;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Skills, subagents, commands and server files in the index. */
class ItemKindsTest extends Scenario {
    private static final String SKILL = "p/.claude/skills/deploy/SKILL.md";

    @Test
    void eachKindCanBeListedAndTheEarlierKindsKeepTheirMeaning() {
        List.of(
                        SKILL,
                        "p/.claude/skills/deploy/agents/openai.yaml",
                        "p/.claude/skills/deploy/more.md",
                        "p/.claude/agents/review.md",
                        "p/.codex/agents/review.toml",
                        "p/.gemini/commands/git/push.toml",
                        "p/.github/prompts/fix.prompt.md",
                        "p/.github/workflows/ci.yaml",
                        "p/.mcp.json",
                        "p/config.toml",
                        "p/docs/commands/run.md",
                        "p/package.json")
                .forEach(name -> home.write(name, "text"));
        strayd.watch("p");

        assertThat(ofKind("skill")).containsExactly(SKILL);
        assertThat(ofKind("subagent")).containsExactly("p/.claude/agents/review.md", "p/.codex/agents/review.toml");
        assertThat(ofKind("command"))
                .containsExactly("p/.gemini/commands/git/push.toml", "p/.github/prompts/fix.prompt.md");
        assertThat(ofKind("server")).containsExactly("p/.mcp.json");
        assertThat(ofKind("instructions")).isEmpty();
        assertThat(ofKind("markdown")).hasSize(5).contains(SKILL).isEqualTo(strayd.files());
        assertThat(strayd.get("/status").at("/files/total").asInt()).isEqualTo(5);
        JsonNode skill = strayd.get("/files", "kind", "skill").get(0);
        assertThat(skill.get("kind").asText() + " " + skill.get("item_kind").asText())
                .isEqualTo("markdown skill");
    }

    @ParameterizedTest
    @CsvSource({
        SKILL + ", nothing, 1",
        SKILL + ", .claude/, 0",
        "p/.codex/agents/a.toml, nothing, 0",
        "p/.mcp.json, .mcp.json, 0"
    })
    void suchAFileHasAHistoryAndIsSearchedOnlyIfItIsMarkdownThatGitSees(String name, String ignored, int hits) {
        home.write("p/.gitignore", ignored);
        home.write(name, "first");
        strayd.watch("p");
        home.write(name, "second secret");
        strayd.settle();

        assertThat(strayd.get("/history", "of", home.path(name))).hasSize(2);
        assertThat(strayd.get("/search", "q", "secret")).hasSize(hits);
        strayd.post("/history/restore", Map.of("of", home.path(name), "version", 1));
        assertThat(home.read(name)).isEqualTo("first");
    }

    @Test
    void aNameInTheWrongCaseIsInstructionsOnlyAtTheTop() {
        List.of("p/claude.md", "p/docs/gemini.md", "p/docs/rules.md", "p/docs/GEMINI.md")
                .forEach(name -> home.write(name, "text"));
        strayd.watch("p");

        assertThat(ofKind("instructions")).containsExactly("p/claude.md", "p/docs/GEMINI.md");
        assertThat(strayd.paths(strayd.get("/search?q=text&kind=markdown")))
                .containsExactlyInAnyOrder("p/docs/gemini.md", "p/docs/rules.md");
    }

    @Test
    void aSkillThatAnEarlierVersionOnlySearchedGetsItsFirstVersionAtStart() throws IOException {
        home.write(SKILL, "first");
        strayd.watch("p");
        strayd.close();
        Jdbi.create("jdbc:sqlite:" + home.path(".strayd/strayd.db"))
                .useHandle(handle -> handle.execute("DELETE FROM versions"));
        Jdbi.create("jdbc:sqlite:" + home.path(".strayd/search.db"))
                .useHandle(handle -> handle.execute("DROP TABLE modes"));

        strayd.start().settle();

        assertThat(strayd.get("/history", "of", home.path(SKILL))).hasSize(1);
    }

    private List<String> ofKind(String kind) {
        return strayd.paths(strayd.get("/files", "kind", kind));
    }
}
