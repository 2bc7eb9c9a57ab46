package dev.strayd.lint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComplexityCheckTest extends Scenario {
    @ParameterizedTest
    @ValueSource(strings = {"[", "*a ", ">", "- ", "` ``", "<a ", "@a ", "[[[[[[[[[\n"})
    void aFileOfEndlessMarkupIsNamedAndEverythingElseIsChecked(String piece) {
        home.folder("code/odd/.git");
        home.folder("code/good/.git");
        home.write("code/good/CLAUDE.md", "@gone.md\n");
        Path odd = home.write("code/odd/CLAUDE.md", "@gone.md\n\n" + piece.repeat(400_000 / piece.length()));
        strayd.watch("code");

        assertThat(strayd.warnings()).containsExactly("slow code/odd/CLAUDE.md");
        assertThat(findings("code"))
                .contains(
                        "too-complex " + odd,
                        "import-missing " + odd,
                        "import-missing " + home.path("code/good/CLAUDE.md"));
        assertThat(TestDaemon.refused(strayd.send("POST", "/split", Map.of("path", odd)), 400, "too_complex"))
                .contains(odd.toString());

        home.write("code/odd/CLAUDE.md", "Run the tests.\n");
        assertThat(strayd.warnings()).isEmpty();
    }

    @Test
    void theTextAfterADenseLineIsParsedAndTheLineIsNotFixed() {
        home.folder("p/.git");
        String text = "`\u200B`" + "[".repeat(20_000) + "\n\n@gone.md\n";
        Path file = home.write("p/CLAUDE.md", text);

        strayd.post("/lint/fix", Map.of("dir", home.path("p")));

        assertThat(findings("p")).contains("import-missing " + file, "hidden-unicode " + file);
        assertThat(home.read("p/CLAUDE.md")).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHeaderThatIsTooLongOrThatAliasesInflateIsInvalid(boolean byAliases) {
        home.folder("p/.git");
        String header = byAliases
                ? "? a\n: &a " + "a".repeat(50_000) + "\n? [" + "*a,".repeat(20_000) + "]\n: 1"
                : "paths: [" + "a,".repeat(100_000) + "]";
        Path rule = home.write("p/.claude/rules/a.md", "---\n" + header + "\n---\nText");

        assertThat(findings("p")).contains("header-invalid " + rule);
        assertThat(strayd.get("/context?agent=claude", "dir", home.path("p")).get("loaded"))
                .hasSize(1);
    }

    private List<String> findings(String dir) {
        return TestDaemon.each(
                strayd.get("/lint", "dir", home.path(dir)),
                found -> found.get("rule").asText() + " " + found.get("path").asText());
    }
}
