package dev.strayd;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Foreign code pages, odd names and mistyped keys either work or are named, in every feature that meets them. */
class MisreadInputTest extends Scenario {
    private static final Charset GBK = Charset.forName("GBK");
    private static final String CHINESE = "提交前必须运行测试。\n";

    @Test
    void anEditInAnUnknownCodePageIsNotAdopted() {
        home.write("source.md", "One.\n");
        strayd.mirror("source.md", "target.md");
        home.write("p/.ruler/a.md", "One.\n");
        strayd.post("/rules/apply", Map.of("dir", home.path("p"), "agents", List.of("claude")));

        for (String output : List.of("target.md", "p/CLAUDE.md")) {
            home.write(output, (home.read(output) + CHINESE).getBytes(GBK));
            strayd.settle();
            assertUnknownEncoding("/drift/adopt", output);
        }
        assertThat(List.of(home.read("source.md"), home.read("p/.ruler/a.md"))).containsOnly("One.\n");
    }

    @Test
    void aFileInAnUnknownCodePageIsNeitherSplitNorShown() {
        Path file = home.write("p/CLAUDE.md", ("# A\n\n## " + CHINESE).getBytes(GBK));
        strayd.watch("p");

        assertUnknownEncoding("/split", "p/CLAUDE.md");
        TestDaemon.refused(strayd.request().queryParam("of", file.toString()).get("/content"), 400, "unknown_encoding");
    }

    @Test
    void aSectionAboutAFolderWithBracketsBecomesARuleForThatFolder() {
        home.write("p/app/[id]/a.ts", "");
        home.write("p/app/[id]/b.ts", "");
        Path file = home.write(
                "p/CLAUDE.md", "# A\n\n## Routes\n\n" + "See `app/[id]/a.ts` and `app/[id]/b.ts`.\n".repeat(20));

        Map<String, ?> choice = Map.of("line", 3, "fate", "rule");
        Map<String, ?> plan = Map.of("path", file.toString(), "budget", 100, "apply", true, "choices", List.of(choice));
        assertThat(strayd.request()
                        .contentType("application/json")
                        .body(plan)
                        .post("/split")
                        .asString())
                .contains("routes.md");

        assertThat(home.read("p/.claude/rules/routes.md")).contains("\"app/\\\\[id\\\\]/**\"");
    }

    @Test
    void aTrackedNameWithBracketsIsNoGlob() {
        Stream.of("[id].md", "i.md", "[ab]/x.md", "a/x.md").forEach(name -> home.write("p/" + name, name));
        home.write("p/strayfiles.toml", "[settings]\nroots = [\"./[id].md\", \"./[ab]/*.md\"]\n");
        strayd.watch("p");
        strayd.settle();

        assertThat(strayd.paths(strayd.get("/notes"))).containsExactlyInAnyOrder("p/[id].md", "p/[ab]/x.md");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            strayfiles.toml | [settings]~root = ["./a"]           | Did you mean 'roots'?
            strayfiles.toml | [setting]~roots = ["./a"]           | Did you mean 'settings'?
            strayfiles.toml | roots = ["./a"]                     | belongs under [settings]
            strayfiles.toml | [sync]~git_auto_commit = "true"     | must be true or false
            a.md            | ~---~strayfiles:~  enabled: true~--- | line 3: 'strayfiles' is not in a header
            a.md            | ---~strayfiles:~  enabled: true      | never closed
            a.md            | ---~Strayfiles:~  enabled: true~---  | unknown key 'Strayfiles'
            a.md            | ---~strayfiles:~  tag: [a]~---       | Did you mean 'tags'?
            a.md            | ---~strayfiles:~  Sync: false~---    | Did you mean 'sync'?
            """)
    void aTrackingKeyThatIsNearlyRightIsReported(String name, String lines, String message) {
        home.write("p/" + name, lines.replace('~', '\n') + "\n");
        strayd.watch("p");
        strayd.settle();

        assertThat(strayd.get("/warnings").toString()).contains(name, message);
    }

    @Test
    void aPathsTagsTakeAnyLetters() {
        strayd.post(
                "/paths", Map.of("path", home.folder("a"), "tags", List.of("仕事/設計", "cafe\u0301", "हिन्दी", "𠮷田")));
        strayd.post("/paths", Map.of("path", home.folder("Größe"), "auto_tag", true));

        for (String filter : List.of("仕事/*", "*/設計", "café", "cafe\u0301", "caf?", "हिन्दी", "?田")) {
            assertThat(strayd.paths(strayd.get("/paths", "tag", filter)))
                    .as(filter)
                    .containsExactly("a");
        }
        assertThat(strayd.paths(strayd.get("/paths", "tag", "Größe"))).containsExactly("Größe");
    }

    private void assertUnknownEncoding(String route, String name) {
        String reply = strayd.request()
                .body(Map.of("path", home.path(name).toString()))
                .post(route)
                .asString();
        assertThat(reply).contains("unknown_encoding", name);
    }
}
