package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks which source gets each part of an edit to a generated rules file. */
class AdoptTest extends RulesScenario {
    private static final String SHARED = ".config/ruler/style.md";
    private static final String STYLE = "# Style\n\nShort lines.\n";
    private static final String INCLUDE = "---\nstrayd: {include: [style]}\n---\n";
    private static final String MEMORY = "## Memory\n\nPort 5433.\n";

    @BeforeEach
    void sharedRule() {
        home.write(SHARED, STYLE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                INCLUDE,
                "---\nstrayd: {paths: [\"src/**\"]}\n---\nTabs.\n",
                "---\nstrayd: {agents: [warp]}\n---\nTabs.\n"
            })
    void appendedTextPassesASharedOrScopedRuleBy(String last) {
        write(".ruler/AGENTS.md", "# Own\r\n");
        write(".ruler/z.md", last);
        watchAndAppend("warp", "WARP.md");

        assertThat(strayd.paths(adopt("WARP.md").get("sources"))).containsExactly("p/.ruler/AGENTS.md");

        assertThat(read(".ruler/AGENTS.md")).isEqualTo(("# Own\n\n" + MEMORY).replace("\n", "\r\n"));
        assertThat(read("WARP.md")).containsOnlyOnce("5433");
        assertThat(drifted()).isEmpty();
    }

    @Test
    void appendedTextStaysInALastRuleThatIsOwnAndUnscoped() {
        write(".ruler/AGENTS.md", "# Own\n");
        write(".ruler/z.md", "Last.\n");
        watchAndAppend("warp", "WARP.md");

        adopt("WARP.md");

        assertThat(read(".ruler/z.md")).isEqualTo("Last.\n\n" + MEMORY);
    }

    @Test
    void aRuleIsCreatedWhereAllAreSharedByIncludeOrByMirror() {
        write(".ruler/AGENTS.md", INCLUDE);
        write(".ruler/lent.md", "Lent.\n");
        strayd.mirror("p/.ruler/lent.md", "q/lent.md");
        home.write("borrowed.md", "Borrowed.\n");
        strayd.mirror("borrowed.md", "p/.ruler/z.md");
        watchAndAppend("warp", "WARP.md");

        adopt("WARP.md");

        assertThat(read(".ruler/project.md")).isEqualTo(MEMORY);
        assertThat(drifted()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"warp, WARP.md", "codex, AGENTS.md"})
    void aProjectThatUsesTheGlobalFolderGetsTheTextInItsRootFile(String agent, String output) {
        home.folder("p");
        rules("apply", agent);

        for (String added : List.of(MEMORY, "More.\n")) {
            write(output, read(output) + added);
            adopt(output);
        }

        assertThat(home.read(SHARED)).isEqualTo(STYLE);
        assertThat(file(".ruler")).doesNotExist();
        assertThat(read(output))
                .contains("<!-- Source: AGENTS.md -->\n\n" + MEMORY + "\nMore.\n")
                .containsOnlyOnce("5433")
                .endsWith(STYLE);
    }

    @Test
    void anEditInASharedRuleNamesTheOtherProjectsAndLeavesTheAppendedTextOut() {
        home.write("q/.ruler/shared.md", INCLUDE);
        home.write("r/.ruler/AGENTS.md", "Alone.\n");
        List.of("q", "r")
                .forEach(
                        name -> strayd.post("/rules/watch", Map.of("dir", home.path(name), "agents", List.of("warp"))));
        write(".ruler/shared.md", INCLUDE);
        watchAndAppend("warp", "WARP.md");
        write("WARP.md", read("WARP.md").replace("Short", "Long"));
        Map<String, String> before = tree();

        JsonNode sources = strayd.post("/drift/adopt", Map.of("path", file("WARP.md"), "dry_run", true))
                .get("sources");

        assertThat(tree()).isEqualTo(before);
        assertThat(strayd.paths(sources)).containsExactly(SHARED, "p/.ruler/AGENTS.md");
        assertThat(TestDaemon.each(sources.at("/0/reaches"), JsonNode::asText))
                .containsExactly(home.path("q").toString());
        assertThat(sources.at("/1/diff").asText()).contains("+Port 5433.");

        adopt("WARP.md");
        strayd.settle();
        assertThat(home.read("q/WARP.md")).contains("Long lines.").doesNotContain("Memory");
        assertThat(read(".ruler/AGENTS.md")).isEqualTo(MEMORY);
    }

    @Test
    void intoTakesEveryAddedLineAndOnlyARuleOfTheProject() {
        write(".ruler/shared.md", INCLUDE);
        watchAndAppend("warp", "WARP.md");
        for (String bad : List.of("p/README.md", "p/.ruler/skills/a.md", "p/.ruler/ruler.toml", ".config/ruler/x.md")) {
            TestDaemon.refused(strayd.send("POST", "/drift/adopt", into(bad)), 400, "bad_into");
        }
        strayd.post("/drift/adopt", into(SHARED));
        assertThat(home.read(SHARED)).isEqualTo(STYLE + "\n" + MEMORY);

        write("WARP.md", "Above.\n" + read("WARP.md").replace("Short lines.", "Short lines.\nInside."));
        strayd.post("/drift/adopt", into("p/.ruler/new/notes.md"));
        assertThat(read(".ruler/new/notes.md")).isEqualTo("Above.\n\nInside.\n");
        assertThat(home.read(SHARED)).isEqualTo(STYLE + "\n" + MEMORY);

        write("WARP.md", read("WARP.md").replace("Short", "Long"));
        TestDaemon.refused(strayd.send("POST", "/drift/adopt", into("p/.ruler/new/notes.md")), 400, "bad_into");
    }

    @Test
    void textAppendedToAScopedFileStaysInItsRuleAndAnEditedScopeIsRefused() {
        write(".ruler/ts.md", "---\nstrayd: {paths: [\"src/**\"]}\n---\nTabs.\n");
        rules("watch", "claude", "warp");
        write(".claude/rules/ts.md", read(".claude/rules/ts.md") + "Types.\n");
        adopt(".claude/rules/ts.md");
        assertThat(read(".ruler/ts.md")).endsWith("Tabs.\nTypes.\n");

        write("WARP.md", read("WARP.md").replace("src/**", "lib/**"));
        assertThat(TestDaemon.refused(
                        strayd.send("POST", "/drift/adopt", Map.of("path", file("WARP.md"))), 409, "merge_conflict"))
                .contains("scope");
    }

    @Test
    void aGuessedBaseIsNamedAndConflictMarkersAreRefused() {
        write(".ruler/AGENTS.md", "one\ntwo\nthree\n");
        rules("watch", "warp");
        String stale = read("WARP.md");
        write(".ruler/AGENTS.md", "one\ntwo\nthree\nUse npm.\n");
        strayd.settle();

        write("WARP.md", stale + "<<<<<<< HEAD\n=======\n>>>>>>> theirs\n");
        TestDaemon.refused(
                strayd.send("POST", "/drift/adopt", Map.of("path", file("WARP.md"))), 409, "conflict_markers");

        write("WARP.md", stale.replace("one", "ONE"));
        assertThat(strayd.get("/drift/diff", "path", file("WARP.md"))
                        .get("diff")
                        .asText())
                .contains("-Use npm.");
        JsonNode shown = strayd.post("/drift/adopt", Map.of("path", file("WARP.md"), "dry_run", true));
        assertThat(shown.at("/guess/only_with_older/0").asText()).isEqualTo("Use npm.");

        strayd.post("/drift/adopt", Map.of("path", file("WARP.md"), "base", "last"));
        assertThat(read(".ruler/AGENTS.md")).isEqualTo("ONE\ntwo\nthree\n");
    }

    private void watchAndAppend(String agent, String output) {
        rules("watch", agent);
        write(output, read(output) + "\n" + MEMORY);
        strayd.settle();
    }

    private Map<String, Object> into(String rule) {
        return Map.of("path", file("WARP.md"), "into", home.path(rule));
    }

    private JsonNode adopt(String output) {
        return strayd.post("/drift/adopt", Map.of("path", file(output)));
    }

    private JsonNode drifted() {
        strayd.settle();
        return strayd.get("/drift");
    }
}
