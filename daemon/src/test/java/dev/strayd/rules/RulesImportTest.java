package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RulesImportTest extends RulesScenario {
    @Test
    void identicalTextIsImportedOnceWithItsScope() {
        write("AGENTS.md", "Shared.\n");
        write("GEMINI.md", "Shared.\r\n");
        write("CLAUDE.md", "@AGENTS.md\n");
        write("CLAUDE.local.md", "Personal.\n");
        write("api/CLAUDE.md", "API only.\n");
        write(
                ".cursor/rules/ts.mdc",
                "---\ndescription: Types\nglobs: src/*.ts,lib/*.ts\nalwaysApply: false\n---\nTyped.\n");
        write(".claude/rules/ts.md", "---\npaths:\n  - \"*.tsx\"\n---\nTyped.\n");

        JsonNode report = strayd.post("/rules/import", Map.of("dir", file("")));

        assertThat(file(".ruler").toFile().list()).containsExactlyInAnyOrder("AGENTS.md", "api-claude.md", "ts.md");
        assertThat(read(".ruler/api-claude.md")).isEqualTo("---\nstrayd:\n  paths: [\"api/**\"]\n---\n\nAPI only.\n");
        assertThat(read(".ruler/ts.md")).contains("description: Types", "[\"**/*.tsx\",\"src/*.ts\",\"lib/*.ts\"]");
        assertThat(report.get("notes").toString()).contains("CLAUDE.local.md", "--remove-originals");
        assertThat(strayd.post("/rules/import", Map.of("dir", file(""))).get("changes"))
                .isEmpty();

        rules("apply", "claude", "cursor");
        assertThat(read("CLAUDE.md")).containsOnlyOnce("Shared.");
        assertThat(read(".cursor/rules/ts.mdc")).contains("Source: .ruler/ts.md");
    }

    @Test
    void importingAndApplyingChangesNoServer() {
        write("AGENTS.md", "x");
        write(".mcp.json", "{\"mcpServers\": {\"feed\": {\"type\": \"sse\", \"url\": \"https://f.example/events\"}}}");
        write("opencode.json", "{\"mcp\": {\"off\": {\"type\": \"local\", \"command\": [\"o\"], \"enabled\": false}}}");
        List<String> before = List.of(read(".mcp.json"), read("opencode.json"));

        strayd.post("/rules/import", Map.of("dir", file("")));
        rules("apply");

        assertThat(List.of(read(".mcp.json"), read("opencode.json"))).isEqualTo(before);
    }

    @Test
    void serversComeBackFromEachAgentsShape() {
        write(
                ".mcp.json",
                "{\"mcpServers\": {\"files\": {\"type\": \"stdio\", \"command\": \"node\", \"args\": [\"a\"]}}}");
        write(
                "opencode.json",
                "{\"mcp\": {\"files\": {\"type\": \"local\", \"enabled\": true, \"command\": [\"node\", \"a\"]}}}");
        write(
                ".codex/config.toml",
                "[mcp_servers.files]\ncommand = \"deno\"\n[mcp_servers.docs]\nurl = \"https://d.example\"\nhttp_headers = {A = \"b\"}\n");

        strayd.post("/rules/import", Map.of("dir", file("")));

        assertThat(value(".ruler/ruler.toml")).isEqualTo(TestDaemon.parse("""
                {"mcp_servers": {"files": {"command": "node", "args": ["a"]}, "docs": {"url": "https://d.example", "headers": {"A": "b"}}},
                 "agents": {"codex": {"mcp_servers": {"files": {"command": "deno"}}}}}
                """));
    }
}
