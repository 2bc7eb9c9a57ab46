package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A source that is nearly right either works or is named, and is never passed on as something else. */
class MisreadSourcesTest extends RulesScenario {
    private static final Charset GBK = Charset.forName("GBK");

    @ParameterizedTest
    @CsvSource({
        "apply, .ruler/team.md",
        "apply, AGENTS.md",
        "apply, .ruler/ruler.toml",
        "import, CLAUDE.md",
        "import, .mcp.json"
    })
    void aFileInAnUnknownCodePageIsRefusedByName(String command, String name) {
        write(".ruler/a.md", "A");
        home.write("p/" + name, "a = \"提交前必须运行测试\"".getBytes(GBK));

        assertRefused(command, name + ", line 1: this is neither UTF-8 nor Western");
    }

    @Test
    void westernRulesAndForeignCommentsInSettingsWork() {
        home.write("p/.ruler/a.md", "Größe – “déjà”".getBytes(Charset.forName("windows-1252")));
        home.write("p/.ruler/ruler.toml", "# 默认的代理\ndefault_agents = [\"claude\"] # 只有一个\n".getBytes(GBK));

        rules("apply");

        assertThat(read("CLAUDE.md")).contains("Größe – “déjà”");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\n \r\n---\nstrayd:\n  paths: [\"src/**\"]\n---\n",
                "---\nstrayd:\n  paths: [“src/**”]\n---\n",
                "---\nstrayd:\n  paths:\n    - ‘src/**’\n---\n"
            })
    void aHeaderWhoseMeaningIsPlainKeepsItsScope(String header) {
        write(".ruler/a.md", header + "Typed.");

        rules("apply", "claude");

        assertThat(read(".claude/rules/a.md"))
                .startsWith("---\npaths:\n  - \"src/**\"\n---")
                .doesNotContain("strayd:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ---~strayd:~  paths: [a]~Typed.                   | line 2: the header that holds 'strayd' is never closed
            ~---~Strayd:~  paths: [a]~---                     | line 3: unknown key 'Strayd'
            ---~stryad: {agents: [claude]}~---                | line 2: unknown key 'stryad'
            `# Types~---~strayd: {paths: [a]}~---`            | line 3: 'strayd' is not in a header at the very top
            strayd:~  paths: [a]                              | line 1: 'strayd' is not in a header at the very top
            —~strayd: {paths: [a]}~—                          | line 2: 'strayd' is not in a header at the very top
            ---~ strayd: {paths: [a]}~---                     | line 2: 'strayd' is indented
            ---~strayd: {paths: [a]}~strayd: {paths: [b]}~--- | line 3: 'strayd' is indented, given twice
            ---~strayd:~  paths: [a]~  paths: [b]~---         | line 2: 'strayd.paths' is given twice
            ---~strayd:~  paths: src\\**~---                  | line 2: the glob 'src
            ---~strayd:~  paths: “src/**"~---                 | line 2: the glob '“src
            """)
    void aHeaderThatIsNearlyRightIsRefused(String lines, String cause) {
        write(".ruler/a.md", lines.replace('~', '\n'));

        assertRefused("apply", "a.md, " + cause);
    }

    @Test
    void proseAndExamplesAreNoHeaders() {
        write(".ruler/a.md", "Strayd: our daemon.\n\n```\n---\nstrayd: {paths: [a]}\n---\n```\n");

        assertThat(rules("apply", "claude").get("notes")).isEmpty();
        assertThat(read("CLAUDE.md")).contains("strayd: {paths: [a]}");
    }

    @Test
    void keysThatArePassedOnAndDoNothingAreNoted() {
        write(".ruler/a.md", "---\nglobs: src/**\n---\nA");
        write(".ruler/b.md", "---\nstrayd: {paths: ['app/[id]/**']}\n---\nB");
        write("app/[id]/page.tsx", "");
        write(".ruler/agents/c.md", "\n---\nname: c\ndescription: C\nTools: Read\n---\nC");
        write(".ruler/ruler.toml", "agents.enabled = true\n" + SERVER + "arg = [\"a\"]\n");

        assertThat(rules("apply", "claude").get("notes").toString())
                .contains(
                        "'globs' limits nothing",
                        "the brackets in app/[id]",
                        "Did you mean 'tools'?",
                        "Did you mean 'args'?");
    }

    @Test
    void anImportKeepsTheScopeOfAHeaderThatIsNearlyRight() {
        write(".claude/rules/a.md", "\n---\npaths:\n  - “src/**” # the code\n---\nA");

        rules("import");
        assertThat(read(".ruler/a.md")).isEqualTo("---\nstrayd:\n  paths: [\"src/**\"]\n---\n\nA\n");

        write(".cursor/rules/b.mdc", "---\nGlobs: src/**\n---\nB");
        assertRefused("import", "b.mdc, line 2: unknown key 'Globs'");
        write(".cursor/rules/b.mdc", "---\nglobs: src/**\nB");
        assertRefused("import", "b.mdc, line 2: the header that holds 'globs' is never closed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"app/[id]", "[[...slug]]", "app/(shop)/[!a]", "{a,b}", "a, b", "!a", "#a", "a[b", "a*", "it's"})
    void aFoldersNameIsMatchedLetterForLetter(String folder) {
        home.folder("p/.git");
        write(folder + "/CLAUDE.md", "Validate first.");
        strayd.post("/rules/import", Map.of("dir", file(""), "remove_originals", true));

        for (String agent : List.of("claude", "cursor", "copilot", "windsurf", "cline")) {
            rules("apply", agent);
            assertThat(loadedOnDemand(agent, folder + "/page.tsx")).as(agent).hasSize(1);
            assertThat(loadedOnDemand(agent, "app/i/page.tsx")).as(agent).isEmpty();
            rules("revert", agent);
        }
    }

    private List<JsonNode> loadedOnDemand(String agent, String name) {
        JsonNode context = strayd.get("/context?agent=" + agent + "&dir=" + home.path("p"), "file", file(name));
        return context.get("loaded")
                .valueStream()
                .filter(loaded -> loaded.get("when").asText().equals("on_demand"))
                .toList();
    }

    private void assertRefused(String command, String cause) {
        Map<String, String> before = tree();
        assertThat(strayd.request()
                        .body(Map.of("dir", file("").toString()))
                        .post("/rules/" + command)
                        .asString())
                .contains("bad_rules", cause);
        assertThat(tree()).isEqualTo(before);
    }
}
