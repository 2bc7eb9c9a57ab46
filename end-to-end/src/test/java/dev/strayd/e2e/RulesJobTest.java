package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Tests the rules commands through the real launchers. */
class RulesJobTest extends CliFixture {
    @Test
    void importCheckWatchAdoptAndRevert() throws IOException {
        write("CLAUDE.md", "Use tabs.\n");
        strayctl("rules", "import");
        write(".ruler/ruler.toml", "default_agents = [\"claude\", \"warp\"]\n");

        assertThat(attempt("rules", "check").exits(1).out()).contains("+++ b/WARP.md", "+Use tabs.");
        assertThat(strayctl("rules", "watch").err()).contains("strayctl undo");
        strayctl("rules", "check");

        write("WARP.md", Files.readString(home.resolve("WARP.md")).replace("tabs", "spaces"));
        assertThat(strayctl("drift").out()).contains("~/WARP.md");
        assertThat(strayctl("status").out()).contains("rules of ~: 1 file changed by hand");
        assertThat(strayctl("drift", "adopt", "WARP.md").out()).contains("~/.ruler/claude.md");
        assertThat(home.resolve("CLAUDE.md")).content().contains("Use spaces.");

        strayctl("rules", "revert");
        assertThat(home.resolve("CLAUDE.md")).hasContent("Use tabs.");
        assertThat(strayctl("rules", "--json").out()).isEqualTo("[]\n");
    }

    @Test
    void switchesTakeRulersSpellings() throws IOException {
        write("web/.ruler/AGENTS.md", "x");

        strayctl(
                "rules",
                "apply",
                "--projectRoot=web",
                "--agents",
                "claude",
                "--agents=warp",
                "--dryRun",
                "false",
                "--gitignore=false",
                "--no-with-mcp",
                "-v");

        assertThat(home.resolve("web").toFile().list()).containsExactlyInAnyOrder(".ruler", "CLAUDE.md", "WARP.md");
    }
}
