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
    void aReviewerSeesWhatABranchGivesEachAgent() throws IOException {
        write("shop/CLAUDE.md", "Run `make test`.\n");
        write("shop/opencode.json", "{}");
        write("shop/.cursor/rules/a.mdc", "---\nalwaysApply: true\n---\nBe brief.\n");
        assumeWorks(
                "cd shop && git init -q -b main && git add . && git -c user.name=t -c user.email=t@localhost commit -qm one");
        for (int number = 10; number < 30; number++) {
            write(
                    "shop/.claude/skills/job" + number + "/SKILL.md",
                    "---\nname: job" + number + "\ndescription: Runs.\n---\n");
        }
        write("shop/.cursor/rules/@all.mdc", "---\nalwaysApply: true\n---\nBe kind.\n");

        assertThat(strayctl("context", "shop").out())
                .contains("CURSOR*", "5 more, which --all lists", "* Not recorded")
                .containsPattern("skill job10 .*offered")
                .containsPattern("~tokens offered .*unknown");
        assertThat(strayctl("context", "shop", "--agent", "opencode", "--agent-version", "99.0", "--all")
                        .out())
                .contains("following version 99.0", "job29", "in what is offered");
        assertThat(strayctl("context", "shop", "--agent", "codex").out())
                .containsPattern("It loads nothing here. Other agents would load .*CLAUDE.md");
        assertThat(strayctl("context", "shop", "--since", "main").out()).containsPattern("added +skill job10 +\\+\\d+");
        assertThat(strayctl("context", "shop", "--since", "main", "--markdown").out())
                .contains(
                        "| Cursor (not recorded) | 8 | 11 | +3 |", "- **added** `.cursor/rules/@all.mdc` (+3 tokens)");
        assertThat(attempt("context", "shop", "--since", "mian").exits(3).err()).contains("there is no commit 'mian'");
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
