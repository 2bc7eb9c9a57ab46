package dev.strayd.agents.gemini;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a recording cannot show of Gemini CLI, which without a terminal stops in a folder that it does not trust. */
class GeminiContextTest extends Scenario {
    private static final String ITEM = "---\nname: a\ndescription: Use it.\n---\n";

    @BeforeEach
    void makeProject() {
        home.folder("p/.git");
        home.write("p/GEMINI.md", "Be brief.\n");
    }

    @Test
    void aFolderThatIsNotTrustedGivesNothingAndStartsNoServer() {
        home.write(
                ".gemini/trustedFolders.json",
                "{\"%s\": \"TRUST_FOLDER\", \"%s\": \"DO_NOT_TRUST\"}".formatted(home.top(), home.path("p")));
        home.write(".gemini/settings.json", "{\"mcpServers\": {\"mine\": {\"command\": \"a\"}}}");
        home.write(".gemini/skills/a/SKILL.md", ITEM);
        home.write("p/.gemini/skills/a/SKILL.md", ITEM);
        home.write("p/.gemini/agents/a.md", ITEM);
        home.write("p/src/GEMINI.md", "Be kind.\n");
        assertThat(context().get("loaded")).isEmpty();
        assertThat(TestDaemon.each(
                        context().get("offered"), item -> item.get("scope").asText()))
                .containsExactly("user");
        assertThat(strayd.skippedIn(context()))
                .containsExactlyInAnyOrder(
                        "p/GEMINI.md untrusted",
                        "p/src/GEMINI.md untrusted",
                        "p/.gemini/skills/a/SKILL.md untrusted",
                        "p/.gemini/agents/a.md untrusted",
                        ".gemini/settings.json untrusted");
    }

    @Test
    void trustIsAssumedAloudOnlyForAFolderThatIsNotListed() {
        assertThat(context().get("notes").toString()).contains("assumes that you trust");
        home.write(".gemini/trustedFolders.json", "{\"%s\": \"TRUST_PARENT\"}".formatted(home.path("other")));
        assertThat(context().get("notes")).isEmpty();
        assertThat(context().get("loaded")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "p/.gemini/settings.json|{\"a\": 1,}|trailing comma",
                ".gemini/settings.json|\uFEFF{}|byte order mark",
                ".gemini/trustedFolders.json|{\"/\": \"yes\"}|TRUST_FOLDER"
            })
    void aFaultInTheSettingsIsSaidToStopGemini(String file, String text, String reason) {
        home.write(file, text);
        assertThat(context().at("/skipped/0/reason").asText()).contains("does not start", reason);
    }

    @Test
    void eachItemThatIsLeftOutHasItsCause() {
        home.write("p/.gemini/agents/new.md", ITEM);
        home.write("p/.gemini/commands/git/push.toml", "prompt = \"Push.\"\n");
        home.write("p/.gemini/skills/group/a/SKILL.md", ITEM);
        home.write("p/.gemini/skills/bare/SKILL.md", "No header.\n");
        home.write(".gemini/agents/tools.md", ITEM.replace("name: a", "name: a\ntools: Read"));
        home.write("p/.geminiignore", "src/\n");
        home.write("p/src/GEMINI.md", "Be kind.\n");
        assertThat(strayd.skippedIn(context()))
                .containsExactlyInAnyOrder(
                        "p/.gemini/agents/new.md needs_approval",
                        "p/.gemini/commands/git/push.toml manual",
                        "p/.gemini/skills/group/a/SKILL.md too_deep",
                        "p/.gemini/skills/bare/SKILL.md invalid",
                        ".gemini/agents/tools.md invalid",
                        "p/src/GEMINI.md denied");
    }

    @Test
    void lintAlsoSaysThatGeminiDoesNotStart() {
        home.write("p/.gemini/settings.json", "{\"a\": 1,}");
        assertThat(TestDaemon.ok(strayd.request()
                                .queryParam("dir", home.path("p").toString())
                                .get("/lint"))
                        .toString())
                .contains("Gemini CLI does not start with this file");
    }

    private JsonNode context() {
        return strayd.context("gemini", "p");
    }
}
