package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks what happens to generated files that Git or a formatter has rewritten. */
class ReformattedRulesTest extends RulesScenario {
    private static final String SKILL = "---\nname: ship\ndescription: 'Use to ship.'\n---\n* tag\n* push\n";

    @BeforeEach
    void project() {
        write(".ruler/AGENTS.md", "# Rules\n* one\n* two\n");
        write(".ruler/more.md", "Be *brief*.\n");
        write(".ruler/skills/ship/SKILL.md", SKILL);
        write(".ruler/ruler.toml", "default_agents = [\"claude\", \"codex\"]\n" + SERVER);
    }

    @Test
    void aFormattedFileIsLeftAndThenFollowsItsSourcesInThatLayout() {
        rules("watch");
        String formatted = format("CLAUDE.md");
        format(".claude/skills/ship/SKILL.md");
        assertThat(state()).isEqualTo("synced");
        assertThat(read("CLAUDE.md")).isEqualTo(formatted);
        assertThat(outdated()).isEmpty();

        write(".ruler/more.md", "Be kind.\n");
        write(".ruler/skills/ship/SKILL.md", SKILL + "* tell\n");

        assertThat(state()).isEqualTo("synced");
        assertThat(read("CLAUDE.md"))
                .startsWith("<!--")
                .endsWith("-->\n\nBe kind.\n")
                .doesNotContain("\n\n\n");
        assertThat(read(".claude/skills/ship/SKILL.md")).endsWith("* tell\n");
    }

    @Test
    void anEditAmongTheFormattingIsHeldAndAdoptedAlone() {
        rules("watch");
        write("CLAUDE.md", format("CLAUDE.md").replace("two", "mine"));
        assertThat(state()).isEqualTo("drifted");
        assertThat(outdated()).containsExactly("p/CLAUDE.md");

        strayd.post("/drift/adopt", Map.of("path", file("CLAUDE.md")));

        assertThat(read(".ruler/AGENTS.md")).isEqualTo("# Rules\n* one\n* mine\n");
        assertThat(read(".ruler/more.md")).isEqualTo("Be *brief*.\n");
        assertThat(state()).isEqualTo("synced");
    }

    @Test
    void revertTakesFormattedFilesBack() {
        Map<String, String> before = tree();
        rules("apply");
        List.of("CLAUDE.md", "AGENTS.md", ".mcp.json", ".claude/skills/ship/SKILL.md")
                .forEach(this::format);

        rules("revert");

        assertThat(tree()).isEqualTo(before);
    }

    @Test
    void withNoRecordFormattingPassesTheCheckAndAnOldTextFailsIt() throws IOException {
        rules("apply");
        List.of("CLAUDE.md", "AGENTS.md", ".mcp.json", ".claude/skills/ship/SKILL.md")
                .forEach(this::format);
        loseTheDatabase();
        assertThat(outdated()).isEmpty();

        write(".ruler/more.md", "Be *brief*!\n");

        assertThat(outdated()).containsExactlyInAnyOrder("p/CLAUDE.md", "p/AGENTS.md");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "*.md", "CLAUDE.md", ".ruler/**"})
    void aFreshCloneWithCrLfIsUpToDateAndStaysClean(String pattern) {
        home.assumeInstalled("git");
        write(".gitattributes", pattern + " text eol=crlf\n");
        write("AGENTS.md", "By hand.\nTwo lines.\n");
        rules("apply");
        home.sh("cd p; git init -q; git add -Af; git commit -qm one; git clone -q . ../ci");

        Map<String, Object> clone = Map.of("dir", home.path("ci"));
        assertThat(strayd.paths(strayd.post("/rules/apply", clone).get("changes")))
                .isEmpty();
        strayd.post("/rules/watch", clone);
        home.write("ci/.ruler/more.md", "Be kind.\r\n");

        assertThat(state()).isEqualTo("synced");
        assertThat(home.read("ci/CLAUDE.md")).contains("Be kind.");
        if (!pattern.startsWith(".ruler")) {
            assertThat(home.read("ci/CLAUDE.md").replace("\r\n", "")).doesNotContain("\n");
        }
    }

    /** Does to a file some of what Prettier does, and returns the result. */
    private String format(String name) {
        String text = read(name)
                .stripLeading()
                .replaceAll("\n{3,}", "\n\n")
                .replace("Rules\n*", "Rules\n\n*")
                .replace("\n* ", "\n- ")
                .replace('*', '_')
                .replace('\'', '"')
                .replaceAll("\\{\n\\s+", "{ ");
        assertThat(text).isNotEqualTo(read(name));
        write(name, text);
        return text;
    }

    private List<String> outdated() {
        return strayd.paths(strayd.post("/rules/apply", Map.of("dir", file(""), "dry_run", true))
                .get("changes"));
    }

    private String state() {
        strayd.settle();
        return strayd.get("/status").at("/rules/0/state").asText();
    }
}
