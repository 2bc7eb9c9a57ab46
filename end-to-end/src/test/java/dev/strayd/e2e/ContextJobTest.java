package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Tests the use of {@code context}, {@code lint} and {@code split} through the real launchers. */
class ContextJobTest extends CliFixture {
    @Test
    void aNewcomerLearnsWhyARuleIsIgnoredAndPutsItRight() throws IOException {
        Files.createDirectories(home.resolve("code/shop/.git"));
        write("code/shop/CLAUDE.md", "See @AGENTS.md.\n");
        write("code/shop/AGENTS.md", "Run `make test`.\n");
        write("elsewhere/CLAUDE.md", "Mine.\n");

        assertThat(strayctl("watch", "code").out())
                .startsWith("Findings: 1 error")
                .contains("~/code/shop/CLAUDE.md:1: @AGENTS.md is not loaded");
        assertThat(strayctl("context", "code/shop").out()).containsPattern("AGENTS.md +shadowed +start");
        assertThat(attempt("lint", "code", "--sarif")
                        .exits(1)
                        .json()
                        .at("/runs/0/results/0/ruleId")
                        .asText())
                .isEqualTo("import-punctuation");
        assertThat(strayctl("lint", "--all", "--fix").err()).contains("strayctl undo 1");

        environment.put("CLAUDE_CONFIG_DIR", home.resolve("elsewhere").toString());
        assertThat(strayctl("context", "code/shop", "--agent", "claude").out())
                .containsPattern("(?s)user +\\S*elsewhere/CLAUDE.md.*└ AGENTS.md .* imported at CLAUDE.md:1");
    }

    @Test
    void aPlanIsEditedInAFileOrInTheEditor() throws IOException {
        String bulk = "Detail.\n".repeat(2000);
        write("p/AGENTS.md", "## A | b\n\n" + bulk + "## C\n\n" + bulk);
        write(
                "plan.md",
                "\uFEFF"
                        + strayctl("split", "p/AGENTS.md")
                                .out()
                                .replace("docs/c.md", "notes/c.md")
                                .replace("\n", "\r\n"));
        write("it's an editor", "sed -i.bak '/| A /s/| extract |/| keep |/' \"$1\" && rm \"$1.bak\"");
        environment.put("EDITOR", "sh \"it's an editor\"");

        assertThat(strayctl("split", "p/AGENTS.md", "--plan", "plan.md", "--edit", "--apply")
                        .err())
                .contains("Moved 1 section", "byte for byte");
        assertThat(home.resolve("p/notes/c.md")).hasContent("## C\n\n" + bulk);
        assertThat(attempt("split", "p/AGENTS.md", "--plan", "plan.md", "--apply")
                        .exits(4)
                        .err())
                .contains("has changed since");
    }
}
