package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tests the language server in Neovim, the MCP server on a pipe, and opening the dashboard. */
class EditorTest extends CliFixture {
    @Test
    void neovimGetsFindingsFixesImportsCostsAndAWarning() throws IOException {
        assumeWorks("nvim --version");
        Files.createDirectories(home.resolve("my [app] é/.git"));
        Path saved = write("my [app] é/CLAUDE.md", "Run `make test`.\n");
        Path style = write("my [app] é/docs/style.md", "Use tabs.\n");
        write("context.md", "Be brief.\n");
        strayctl("watch", "my [app] é");
        strayctl("mirror", "add", "context.md", "copy/AGENTS.md", "--parents");
        environment.putAll(Map.of("STRAYCTL", STRAYCTL, "LC_ALL", "C.UTF-8"));
        write("use.lua", Files.readString(Path.of("src/test/resources/neovim.lua")));

        JsonNode seen = run("nvim", "--headless", "--clean", "-n", "-c", "luafile use.lua")
                .exits(0)
                .json();

        assertThat(seen.path("error").asText()).isEmpty();
        assertThat(seen.at("/finding/lnum").asInt()).isOne();
        assertThat(seen.at("/finding/message").asText()).contains("@docs/style.md is not loaded");
        assertThat(seen.get("fixed").asText()).isEqualTo("😀 See @docs/style.md .");
        assertThat(saved).hasContent("Run `make test`.");
        assertThat(seen.get("hover").asText())
                .contains("**Claude Code** loads it at start in ~/my \\[app\\] é", "4 lines", "in its imports");
        assertThat(seen.get("import_hover").asText()).contains("**style.md**", "imported at CLAUDE.md:2");
        assertThat(seen.get("definition").asText()).isEqualTo(style.toString());
        assertThat(seen.get("messages")).singleElement().asString().contains("mirror of ~/context.md");
        assertThat(seen.get("exit").asInt()).isZero();
    }

    @Test
    void theServersEndWithTheirInput() throws IOException {
        assertThat(attempt("lsp", "--stdio").exits(1).out()).isEmpty();
        write("messages", """
                {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"sh","version":"1"}}}
                not a message
                {"jsonrpc":"2.0","method":"notifications/initialized"}
                {"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"list_paths"}}
                """);

        ProcessOutput served =
                run("sh", "-c", "\"$0\" mcp < messages", STRAYCTL).exits(0);

        assertThat(served.out().lines()).hasSize(2).last().asString().contains("\"id\":2", "\"text\":\"[]\"");
        assertThat(served.err()).contains("not a JSON-RPC message");
    }

    @Test
    void openHandsTheLinkToTheBrowserOrElsePrintsIt() throws IOException {
        assertThat(strayctl("open").out()).matches("http://127.0.0.1:\\d+/ui/#ticket=\\w+\n");
        write("my browser", "printf %s \"$1\" > opened");
        environment.put("BROWSER", "sh 'my browser'");

        assertThat(strayctl("open").out()).isEmpty();

        assertThat(home.resolve("opened")).content().contains("/ui/#ticket=");
    }
}
