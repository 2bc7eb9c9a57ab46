package dev.strayd.lint.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BufferInspectorTest extends Scenario {
    @BeforeEach
    void makeProject() {
        home.folder("p/.git");
        home.write("p/CLAUDE.md", "Run `make test`.\n");
        home.write("p/docs/style.md", "Twelve bytes");
    }

    @ParameterizedTest
    @CsvSource({"'', 1, 12", "'\uFEFF', 1, 13", "'Run `make test`.\r\n', 2, 12"})
    void aFixIsPlacedInTheUnsavedTextInUtf16Units(String before, int line, int column) {
        JsonNode answer = inspect("p/CLAUDE.md", before + "😀 Read on @docs/style.md.");

        JsonNode mark = answer.get("findings")
                .valueStream()
                .filter(one -> one.at("/finding/rule").asText().equals("import-punctuation"))
                .findFirst()
                .orElseThrow();
        assertThat(mark.at("/fix/0/range/line").asInt()).isEqualTo(line);
        assertThat(mark.at("/fix/0/range/column").asInt()).isEqualTo(column + "@docs/style.md".length());
        assertThat(answer.get("fix_all")).isEqualTo(mark.get("fix"));
        assertThat(answer.at("/imports/0/range/column").asInt()).isEqualTo(column);
        assertThat(answer.at("/imports/0/target").asText())
                .isEqualTo(home.path("p/docs/style.md").toString());
        assertThat(home.read("p/CLAUDE.md")).isEqualTo("Run `make test`.\n");
    }

    @Test
    void eachAgentSaysWhetherItLoadsTheFileAndWhatThatCosts() {
        home.write("p/AGENTS.md", "Old.\n");

        assertThat(TestDaemon.each(
                        inspect("p/AGENTS.md", "12345678").get("readers"),
                        reader -> reader.get("agent").asText() + " "
                                + reader.get("when").asText() + " " + reader.get("tokens")))
                .containsExactly("claude null 0", "codex start 2");
        JsonNode importing = inspect("p/CLAUDE.md", "@docs/style.md\n");
        assertThat(importing.at("/readers/0/imported_tokens").asInt()).isEqualTo(3);
        assertThat(importing.at("/imports/0/readers/0/reason").asText()).contains("CLAUDE.md:1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p/sub/CLAUDE.md", "loose/CLAUDE.md", ".claude/CLAUDE.md", "watched/CLAUDE.md"})
    void aFileThatWasNeverSavedIsChecked(String name) {
        home.folder(home.path(name).getParent().toString());
        strayd.watch("watched");

        assertThat(rules(inspect(name, "@./gone.md\n"))).contains("import-missing");
    }

    @Test
    void aLinkIsTheFileThatItLeadsTo() {
        home.link("p/GEMINI.md", "p/CLAUDE.md");

        JsonNode answer = inspect("p/GEMINI.md", "@./gone.md\n");

        assertThat(answer.get("path").asText()).endsWith("p/CLAUDE.md");
        assertThat(rules(answer)).contains("import-missing");
    }

    @Test
    void anOutputNamesItsSourceAndOffersNoFix() {
        home.write("context.md", "See @docs/style.md.\n");
        strayd.mirror("context.md", "p/CLAUDE.md");
        home.write("q/.ruler/AGENTS.md", "Rules.\n");
        strayd.post("/rules/apply", Map.of("dir", home.path("q")));

        JsonNode copy = inspect("p/CLAUDE.md", home.read("p/CLAUDE.md"));

        assertThat(copy.at("/source/path").asText())
                .isEqualTo(home.path("context.md").toString());
        assertThat(rules(copy)).contains("import-punctuation");
        assertThat(copy.get("fix_all")).isEmpty();
        assertThat(inspect("q/CLAUDE.md", "").at("/source/path").asText())
                .isEqualTo(home.path("q/.ruler").toString());
        assertThat(inspect("context.md", "").get("source").isNull()).isTrue();
    }

    @Test
    void theStateFolderAndADirectoryAreRefused() {
        TestDaemon.refused(
                strayd.send("POST", "/inspect", Map.of("path", strayd.places().token(), "text", "")),
                400,
                "state_folder");
        TestDaemon.refused(
                strayd.send("POST", "/inspect", Map.of("path", home.path("p"), "text", "")), 400, "not_a_file");
    }

    private JsonNode inspect(String name, String text) {
        return strayd.post("/inspect", Map.of("path", home.path(name), "text", text));
    }

    private static List<String> rules(JsonNode answer) {
        return TestDaemon.each(
                answer.get("findings"), mark -> mark.at("/finding/rule").asText());
    }
}
