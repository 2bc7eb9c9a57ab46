package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each case in {@code ruler-defects/} records where Ruler 0.3.44 does harm: its input, its commands, and as
 * {@code expected} the tree that Ruler left. Here the same commands must have the right outcome.
 */
class RulerDefectsTest extends RulesScenario {
    private static final Path CASES = Path.of("src/test/resources/ruler-defects");

    private Map<String, String> input;
    private String said = "";

    static List<String> cases() {
        return Stream.of(CASES.toFile().list())
                .map(name -> name.replace(".json", ""))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void hasTheRightOutcome(String name) throws IOException {
        for (JsonNode command : layOut(name).get("commands")) {
            said += run(command);
        }

        switch (name) {
            case "agent-firebase" ->
                assertThat(value(".idx/mcp.json").at("/mcpServers/docs/args").toString())
                        .endsWith("\"--header\",\"Authorization: Bearer example-token\"]");
            case "agent-qwen", "all-agents", "apply-twice-fresh" ->
                assertThat(tree())
                        .hasSizeGreaterThan(input.size())
                        .allSatisfy((path, text) -> assertThat(path.endsWith(".bak")
                                        || (text.contains("\"remote\"") && !path.equals("opencode.json")))
                                .as(path)
                                .isFalse());
            case "bug-block-shrinks" ->
                assertThat(read(".gitignore").lines()).contains("/.mcp.json", "/CLAUDE.md", "/WARP.md");
            case "bug-clinerules-folder" ->
                assertThat(List.of(read(".clinerules/a.md"), read(".clinerules/ruler.md")))
                        .containsExactly("mine\n", read("WARP.md"));
            case "bug-comments-lost" -> {
                assertThat(read(".codex/config.toml"))
                        .startsWith(input.get(".codex/config.toml"))
                        .contains("[mcp_servers.files]");
                assertThat(read(".aider.conf.yml")).isEqualTo("# mine\nread: [NOTES.md, AGENTS.md]\n");
            }
            case "bug-gemini-context" -> {
                assertThat(value(".gemini/settings.json").at("/context/fileName"))
                        .hasToString("[\"GEMINI.md\",\"TEAM.md\",\"AGENTS.md\"]");
                assertThat(value(".qwen/settings.json").get("mcp")).hasToString("{\"allowed\":[\"files\"]}");
            }
            case "bug-hand-edit-lost" -> {
                assertThat(said).contains("\"replaces_edit\":true");
                assertThat(strayd.request()
                                .get("/log/" + strayd.get("/log?edits=true").at("/0/id") + "/before")
                                .asString())
                        .contains("My addition.");
            }
            case "bug-jsonc-refused" -> assertThat(read(".zed/settings.json")).contains("//", "\"files\"");
            case "bug-jsonc-replaced" ->
                assertThat(List.of(".roo/mcp.json", ".crush.json", "firebender.json"))
                        .allSatisfy(path -> assertThat(read(path))
                                .startsWith("// mine\n{ \"keep\": true")
                                .contains("\"files\""));
            case "bug-openhands-headers" ->
                assertThat(said).contains("Open Hands does not get the server 'docs'", "WARP.md");
            case "bug-output-in-ruler" -> assertRefused("ruler.toml, line 2");
            case "bug-roo-overwrite" ->
                assertThat(read(".roo/mcp.json"))
                        .contains("\"note\": \"keep\"", "\"files\"")
                        .doesNotContain("mine");
            case "bug-skills-wiped" ->
                assertThat(tree()).containsKeys(".claude/skills/mine/SKILL.md", ".claude/skills/release/SKILL.md");
            case "bug-subagents-wiped" ->
                assertThat(tree()).containsKeys(".claude/agents/mine.md", ".claude/agents/plain.md");
            case "subagents-cleanup" ->
                assertThat(tree()).containsKeys(".github/agents/mine.md", ".claude/agents/plain.md");
            case "bug-stale-server" ->
                assertThat(read(".mcp.json")).contains("files").doesNotContain("feed");
            case "bug-subagent-keys-dropped" ->
                assertThat(read(".claude/agents/a.md")).contains("permissionMode: plan\ndisallowedTools: Bash\n");
            case "mcp-fields" -> {
                assertThat(value(".mcp.json").at("/mcpServers/extra/env/PORT").textValue())
                        .isEqualTo("8080");
                assertThat(said).contains("skipped the server 'neither'", "both a url and a command");
            }
            case "nested-config" ->
                assertThat(read(".gitignore").lines())
                        .contains("/api/AI.md")
                        .anyMatch(line -> line.matches("/api/\\.claude/skills/.+/SKILL\\.md"));
            case "nested-flag" -> {
                assertThat(read("api/.codex/config.toml"))
                        .contains("http_headers")
                        .doesNotContain("remote", "files");
                assertThat(tree().keySet())
                        .filteredOn(path -> path.endsWith("CLAUDE.md"))
                        .containsExactly("CLAUDE.md", "api/CLAUDE.md", "web/ui/CLAUDE.md");
            }
            case "output-path-aider-mcp" ->
                assertThat(List.of(
                                read(".aider.conf.yml"),
                                value(".mcp.json")
                                        .at("/mcpServers/files/command")
                                        .asText()))
                        .containsExactly("read:\n  - AGENTS.md\n", "node");
            case "project-root-child" ->
                assertThat(tree()).containsKey("web/CLAUDE.md").doesNotContainKey("web/web");
            case "revert-unknown-agent" -> assertThat(said).contains("unknown agent 'nosuch'");
            case "root-agents-md-overwritten", "root-agents-md-twice" -> {
                assertThat(List.of(read("AGENTS.md"), read("CLAUDE.md")))
                        .allSatisfy(text -> assertThat(text).containsOnlyOnce("A shop."));
                assertThat(read(".gitignore").lines())
                        .doesNotContain("/AGENTS.md")
                        .contains("/AGENTS.md.bak");
            }
            case "bug-revert-default-roundtrip",
                    "bug-revert-deletes-settings",
                    "bug-revert-deletes-untouched",
                    "bug-revert-leftovers",
                    "bug-revert-restores-generated",
                    "bug-revert-shared-agents-md",
                    "bug-revert-shared-file",
                    "bug-stale-bak",
                    "revert-all-agents",
                    "revert-gitignore" -> assertThat(tree()).isEqualTo(input);
            default -> throw new AssertionError("no right outcome is stated for " + name);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void isRevertedWithAnEmptyDatabase(String name) throws IOException {
        JsonNode apply = layOut(name).at("/commands/0");
        run(apply);
        loseTheDatabase();

        run(TestDaemon.parse(
                name.equals("project-root-child") ? "[\"revert\", \"--project-root\", \"web\"]" : "[\"revert\"]"));

        if (name.equals("bug-hand-edit-lost")) {
            // That input was generated already, so there is no earlier file to go back to.
            input.remove("AGENTS.md");
        }
        assertThat(tree()).isEqualTo(input);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "all-agents",
                "agent-firebase",
                "agent-qwen",
                "nested-flag",
                "nested-config",
                "apply-twice-fresh",
                "root-agents-md-overwritten",
                "bug-comments-lost",
                "mcp-fields"
            })
    void whatRulerWroteIsReverted(String name) throws IOException {
        layOut(name)
                .get("expected")
                .properties()
                .forEach(file -> write(file.getKey(), file.getValue().asText()));

        rules("revert");

        assertThat(tree()).isEqualTo(input);
    }

    private void assertRefused(String cause) {
        assertThat(said).contains(cause);
        assertThat(tree()).isEqualTo(input);
    }

    private JsonNode layOut(String name) throws IOException {
        JsonNode recorded = TestDaemon.parse(Files.readString(CASES.resolve(name + ".json")));
        recorded.get("input")
                .properties()
                .forEach(file -> write(file.getKey(), file.getValue().asText()));
        input = tree();
        return recorded;
    }

    /** Sends what the command line would for these words, and returns the reply. */
    private String run(JsonNode command) {
        Iterator<String> words = command.valueStream().map(JsonNode::asText).iterator();
        String route = "/rules/" + words.next();
        Map<String, Object> request = request();
        while (words.hasNext()) {
            String word = words.next();
            switch (word) {
                case "--agents" -> request.put("agents", List.of(words.next().split(",", -1)));
                case "--config" -> request.put("config", file(words.next()));
                case "--project-root" -> request.put("dir", file(words.next()));
                default -> request.put(word.replaceFirst("^--(no-)?", "").replace('-', '_'), !word.startsWith("--no-"));
            }
        }
        return strayd.send("POST", route, request).asString();
    }
}
