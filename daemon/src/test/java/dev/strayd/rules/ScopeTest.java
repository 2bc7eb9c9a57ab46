package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScopeTest extends RulesScenario {
    @BeforeEach
    void project() {
        write(".ruler/ts.md", "---\nstrayd: {paths: [\"src/**/*.{ts,tsx}\"]}\n---\n\nUse aliases.\n");
    }

    @Test
    void eachAgentGetsItsOwnFormAndNothingInline() {
        Map<String, String> before = tree();

        rules("apply", "claude", "cursor", "copilot", "windsurf", "cline", "kiro");

        String body = "---\n\n<!-- Source: .ruler/ts.md -->\n\nUse aliases.\n";
        assertThat(tree().entrySet())
                .filteredOn(file -> file.getValue().contains("Use aliases.")
                        && !file.getKey().startsWith(".ruler"))
                .containsExactlyInAnyOrder(
                        Map.entry(".claude/rules/ts.md", "---\npaths:\n  - \"src/**/*.{ts,tsx}\"\n" + body),
                        Map.entry(".clinerules/ts.md", "---\npaths:\n  - \"src/**/*.{ts,tsx}\"\n" + body),
                        Map.entry(
                                ".cursor/rules/ts.mdc",
                                "---\nglobs: src/**/*.ts,src/**/*.tsx\nalwaysApply: false\n" + body),
                        Map.entry(
                                ".github/instructions/ts.instructions.md",
                                "---\napplyTo: \"src/**/*.ts,src/**/*.tsx\"\n" + body),
                        Map.entry(
                                ".windsurf/rules/ts.md",
                                "---\ntrigger: glob\nglobs: src/**/*.ts,src/**/*.tsx\n" + body),
                        Map.entry(
                                ".kiro/steering/ts.md",
                                "---\ninclusion: fileMatch\nfileMatchPattern: [\"src/**/*.ts\",\"src/**/*.tsx\"]\n"
                                        + body));
        rules("revert");
        assertThat(tree()).isEqualTo(before);
    }

    @Test
    void anAgentThatSharesItsFileWithOneWithoutAFormGetsTheRuleInlineOnly() {
        rules("apply", "cursor");

        rules("apply", "cursor", "codex");

        assertThat(read("AGENTS.md"))
                .contains("only when working on files that match `src/**/*.{ts,tsx}`.\n\nUse aliases.")
                .doesNotContain("strayd");
        assertThat(file(".cursor/rules/ts.mdc")).doesNotExist();
    }

    @Test
    void aRuleForSomeAgentsReachesOnlyThem() {
        write(".ruler/a.md", "---\nstrayd:\n  agents: [claude, cursor]\n---\nFor two.\n");
        write(".ruler/b.md", "---\nstrayd: {agents: codex}\n---\nFor one.\n");

        rules("apply", "claude", "cursor", "codex", "warp");

        assertThat(read("CLAUDE.md")).contains("-->\n\nFor two.").doesNotContain("For one.");
        assertThat(read(".cursor/rules/a.mdc"))
                .startsWith("---\nalwaysApply: true\n")
                .contains("For two.");
        assertThat(read("AGENTS.md"))
                .contains("only to OpenAI Codex CLI.\n\nFor one.")
                .doesNotContain("For two.");
        assertThat(read("WARP.md")).doesNotContain("For ");
    }

    @Test
    void aGeneratedClinerulesFileMakesWayForTheFolder() {
        home.move("p/.ruler/ts.md", "ts.md");
        write(".ruler/AGENTS.md", "Always.");
        rules("apply", "cline");
        home.move("ts.md", "p/.ruler/ts.md");

        rules("apply", "cline");

        assertThat(file(".clinerules").toFile().list()).containsExactlyInAnyOrder("ruler.md", "ts.md");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "strayd: {paths: [*.ts]}",
                "strayd:\n  paths:\n    - *.ts",
                "globs: *.x\r\nstrayd:\r\n  paths: *.ts"
            })
    void anUnquotedGlobIsUnderstood(String header) {
        write(".ruler/ts.md", "\uFEFF---\n" + header + "\n---\nx");

        rules("apply", "claude");

        assertThat(read(".claude/rules/ts.md")).startsWith("---\npaths:\n  - \"*.ts\"\n---");
    }
}
