package dev.strayd.context;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an answer says of the files that the agent has not met. */
class UnreachedFilesTest extends Scenario {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlyAFileThatCanLoadIsSaidToWait(boolean indexed) {
        home.folder("p/.git");
        List.of("CLAUDE.md", "api/AGENTS.md", "web/CLAUDE.md", "old/CLAUDE.md", "shared.md", "linked/x")
                .forEach(name -> home.write("p/" + name, "text"));
        home.write("p/blank/CLAUDE.md", "");
        home.link("p/linked/CLAUDE.md", "p/shared.md");
        home.write("p/.claude/settings.json", "{\"claudeMdExcludes\": [\"**/old/CLAUDE.md\"]}");
        if (indexed) {
            strayd.watch("p");
        }

        assertThat(skipped("claude"))
                .containsExactlyInAnyOrder(
                        "api/AGENTS.md shadowed",
                        "blank/CLAUDE.md empty",
                        "linked/CLAUDE.md awaits_file",
                        "old/CLAUDE.md excluded",
                        "web/CLAUDE.md awaits_file");
    }

    @Test
    void anAgentThatLoadsNothingNamesTheFilesOfTheOthers() {
        home.write("p/CLAUDE.md", "text");

        assertThat(skipped("codex")).containsExactly("CLAUDE.md other_agent");
        assertThat(context("codex").at("/skipped/0/reason").asText()).contains("Claude Code");

        home.write("p/AGENTS.md", "text");
        assertThat(skipped("codex")).isEmpty();
    }

    @Test
    void aboveManyRepositoriesOnlyTheFirstOfALayoutIsCertain() {
        for (String repository : List.of("a", "b", "c")) {
            home.folder("p/" + repository + "/.git");
            home.write("p/" + repository + "/AGENTS.md", "text");
        }
        home.write("p/b/CLAUDE.md", "text");

        assertThat(skipped("claude"))
                .containsExactly(
                        "a/AGENTS.md awaits_file",
                        "b/AGENTS.md shadowed",
                        "b/CLAUDE.md awaits_file",
                        "c/AGENTS.md awaits_file");
        assertThat(context("claude").get("skipped").findValuesAsText("assumed"))
                .containsExactly("false", "false", "false", "true");
    }

    private List<String> skipped(String agent) {
        return TestDaemon.each(
                context(agent).get("skipped"),
                file -> home.path("p").relativize(Path.of(file.get("path").asText())) + " "
                        + file.get("cause").asText());
    }

    private JsonNode context(String agent) {
        return strayd.get("/context?agent=" + agent + "&dir=" + home.path("p"));
    }
}
