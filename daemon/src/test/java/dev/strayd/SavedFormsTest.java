package dev.strayd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks that each kind of user file gives the same result in every encoding and line ending that it is saved in. */
class SavedFormsTest extends Scenario {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    static Stream<Named<Function<String, byte[]>>> forms() {
        return Stream.of(
                Named.of("clean", text -> text.getBytes(UTF_8)),
                Named.of("byte order mark", text -> ("\uFEFF" + text).getBytes(UTF_8)),
                Named.of("CRLF", text -> text.replace("\n", "\r\n").getBytes(UTF_8)),
                Named.of("no final newline", text -> text.stripTrailing().getBytes(UTF_8)),
                Named.of(
                        "UTF-16LE",
                        text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE)),
                Named.of("UTF-16BE", text -> text.getBytes(StandardCharsets.UTF_16)),
                Named.of("Windows-1252", text -> text.replace("\n", "\r\n").getBytes(WINDOWS)));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void whatChoosesFiles(Function<String, byte[]> saved) throws IOException {
        home.write(".strayd/config.yml", saved.apply("# mine\nindex:\n  exclude:\n    - brouillé/\n"));
        home.folder("code/.git");
        home.write("code/.gitignore", saved.apply("ignoré/\n"));
        home.write(
                "code/strayfiles.toml",
                saved.apply(
                        "version = 1\n[settings]\nroots = [\"./café.md\"]\n[workspaces.\"été\"]\ninclude = [\"*.md\"]\n"));
        home.write("code/typed.md", saved.apply("---\nstrayfiles:\n  enabled: true\n  tags: [déjà]\n---\n# Crème\n"));
        Stream.of("brouillé/a.md", "ignoré/a.md", "café.md").forEach(name -> home.write("code/" + name, "Text.\n"));
        strayd.restart();
        strayd.watch("code");

        assertThat(strayd.files()).containsExactly("code/café.md", "code/typed.md");
        assertThat(TestDaemon.each(
                        strayd.get("/notes"),
                        note -> note.get("title").asText("") + note.get("tags") + note.get("workspaces")))
                .containsExactly("[][\"été\"]", "Crème[\"déjà\"][\"été\"]");
        assertThat(strayd.paths(strayd.get("/search?q=creme"))).containsExactly("code/typed.md");
        assertThat(strayd.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("forms")
    void rulesAndTheSettingsThatTheyEdit(Function<String, byte[]> saved) {
        home.folder("p/.git");
        home.write(
                "p/.ruler/ruler.toml",
                saved.apply(
                        "default_agents = [\"claude\", \"gemini-cli\"]\n[mcp_servers.db]\ncommand = \"démarre\"\n"));
        home.write("p/.ruler/AGENTS.md", saved.apply("Écris peu.\n"));
        byte[] settings = saved.apply("{\n  // à moi\n  \"theme\": \"été\",\n}\n");
        home.write("p/.gemini/settings.json", settings);

        strayd.post("/rules/apply", Map.of("dir", home.path("p")));

        assertThat(home.read("p/CLAUDE.md")).contains("Écris peu.\n").doesNotContain("\uFEFF", "\r");
        assertThat(Text.read(Home.io(() -> Files.readAllBytes(home.path("p/.gemini/settings.json"))))
                        .orElseThrow())
                .contains("// à moi", "\"été\"", "\"démarre\"");
        strayd.post("/rules/revert", Map.of("dir", home.path("p")));
        assertThat(home.path("p/.gemini/settings.json")).hasBinaryContent(settings);
    }

    @ParameterizedTest
    @MethodSource("forms")
    void whatAnAgentLoads(Function<String, byte[]> saved) {
        home.folder("p/.git");
        home.write("p/CLAUDE.md", saved.apply("Run `make`.\n@docs/café.md\n"));
        home.write("p/docs/café.md", saved.apply("Text.\n"));
        home.write("p/.claude/rules/exclué.md", "Text.\n");
        home.write("p/.claude/settings.json", saved.apply("{\"claudeMdExcludes\": [\"**/exclué.md\"]}\n"));
        home.write(
                "p/.cursor/rules/web.mdc", saved.apply("---\nglobs: *.tsx, été/**\nalwaysApply: false\n---\nText.\n"));
        Function<String, List<String>> loaded = agent -> strayd.paths(TestDaemon.ok(strayd.request()
                        .queryParams(
                                "agent",
                                agent,
                                "dir",
                                home.path("p").toString(),
                                "file",
                                home.path("p/été/a.ts").toString())
                        .get("/context"))
                .get("loaded"));

        assertThat(loaded.apply("claude")).containsExactly("p/CLAUDE.md", "p/docs/café.md");
        assertThat(loaded.apply("cursor")).contains("p/.cursor/rules/web.mdc");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aListOfDirectoriesToImport(Function<String, byte[]> saved) {
        Path list = home.write("z.txt", saved.apply(home.folder("café") + "|12|1700000000\n"));

        strayd.post("/paths/import", Map.of("file", list));

        assertThat(strayd.paths(strayd.get("/paths"))).containsExactly("café");
    }
}
