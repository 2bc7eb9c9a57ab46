package dev.strayd.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class WatchTest extends RulesScenario {
    @BeforeEach
    void watchedProject() {
        write(".ruler/AGENTS.md", "one\ntwo\nthree\n");
        write(".ruler/style.md", "---\nstrayd: {agents: [claude, warp]}\n---\nTabs.\n");
        write(".ruler/skills/a/SKILL.md", "skill\n");
        write(".ruler/ruler.toml", SERVER);
        rules("watch", "claude", "warp");
        strayd.settle();
    }

    @Test
    void eachSaveIsAppliedByItselfAcrossRestarts() throws IOException {
        home.saveByRename("p/.ruler/AGENTS.md", "saved");
        soon(() -> assertThat(read("CLAUDE.md")).contains("saved"));
        write(".ruler/new/deep.md", "deep");
        soon(() -> assertThat(read("WARP.md")).contains("deep"));

        strayd.close();
        home.delete("p/.ruler/new");
        strayd.start();

        soon(() -> assertThat(read("WARP.md")).doesNotContain("deep"));
        assertThat(file("AGENTS.md")).doesNotExist();
    }

    @Test
    void aBrokenConfigOrAMissingFolderKeepsTheLastGoodOutputs() {
        String good = read("CLAUDE.md");
        write(".ruler/ruler.toml", "[mcp_servers\n");
        write(".ruler/AGENTS.md", "new");
        assertThat(watched().get("error").asText()).contains("ruler.toml, line 1");

        home.write(".config/ruler/AGENTS.md", "global");
        home.move("p/.ruler", "away");
        assertThat(watched().get("error").asText()).contains("is missing");
        assertThat(read("CLAUDE.md")).isEqualTo(good);

        home.write("away/ruler.toml", SERVER);
        home.move("away", "p/.ruler");
        assertThat(watched().get("state").asText()).isEqualTo("synced");
        assertThat(read("CLAUDE.md")).contains("new");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void halfOfASaveIsNotApplied() throws IOException {
        try (OutputStream editor = Files.newOutputStream(file(".ruler/AGENTS.md"))) {
            editor.write("half".getBytes(UTF_8));

            assertThat(watched().get("state").asText()).isEqualTo("stale");
            assertThat(read("CLAUDE.md")).contains("three");
            TestDaemon.refused(strayd.send("POST", "/rules/apply", request("claude")), 409, "file_busy");
        }
        soon(() -> assertThat(read("CLAUDE.md")).contains("half"));
    }

    @Test
    void anEditIsHeldAndAdoptedIntoTheSourcesThatItCameFrom() {
        write("CLAUDE.md", read("CLAUDE.md").replace("one", "ONE").replace("Tabs.", "Spaces."));
        write(".ruler/AGENTS.md", "one\ntwo\nTHREE\n");
        assertThat(watched().get("state").asText()).isEqualTo("drifted");
        assertThat(strayd.paths(strayd.get("/drift"))).containsExactly("p/CLAUDE.md");
        assertThat(read("WARP.md")).contains("THREE");
        assertThat(strayd.get("/drift/diff", "path", file("CLAUDE.md"))
                        .get("diff")
                        .asText())
                .contains("+ONE", "+Spaces.");

        strayd.post("/drift/adopt", Map.of("path", file("CLAUDE.md")));

        assertThat(read(".ruler/AGENTS.md")).isEqualTo("ONE\ntwo\nTHREE\n");
        assertThat(read(".ruler/style.md")).isEqualTo("---\nstrayd: {agents: [claude, warp]}\n---\nSpaces.\n");
        assertThat(read("WARP.md")).isEqualTo(read("CLAUDE.md")).contains("ONE", "THREE", "Spaces.");
        assertThat(watched().get("state").asText()).isEqualTo("synced");
    }

    @Test
    void anEditedSkillIsAdoptedAndAnEditWithNoSourceIsRefused() {
        write(".claude/skills/a/SKILL.md", "better\n");
        write("WARP.md", "Above all.\n" + read("WARP.md"));

        strayd.post("/drift/adopt", Map.of("path", file(".claude/skills/a/SKILL.md")));
        TestDaemon.refused(strayd.send("POST", "/drift/adopt", Map.of("path", file("WARP.md"))), 409, "merge_conflict");

        assertThat(read(".ruler/skills/a/SKILL.md")).isEqualTo("better\n");
        assertThat(read("WARP.md")).startsWith("Above all.");
    }

    @Test
    void theUsersOwnServerIsNoDriftButAnEditToOursIs() {
        write(
                ".mcp.json",
                read(".mcp.json").replace("\"mcpServers\": {", "\"mcpServers\": {\"mine\": {\"command\": \"x\"},"));
        write(".ruler/ruler.toml", SERVER.replace("node", "deno"));
        assertThat(watched().get("state").asText()).isEqualTo("synced");
        assertThat(read(".mcp.json")).contains("mine", "deno");

        write(".mcp.json", read(".mcp.json").replace("deno", "bun"));
        assertThat(watched().get("state").asText()).isEqualTo("drifted");
        assertThat(read(".mcp.json")).contains("bun");

        strayd.post("/drift/overwrite", Map.of("path", file(".mcp.json")));
        assertThat(read(".mcp.json")).contains("mine", "deno");
    }

    @Test
    void anEditedServerIsAdoptedKeyByKey() {
        write(".ruler/ruler.toml", "# mine\n" + SERVER + "timeout = 5 # slow\n");
        strayd.settle();
        write(".mcp.json", read(".mcp.json").replace("\"node\"", "\"bun\", \"args\": [\"x\"]"));

        strayd.post("/drift/adopt", Map.of("path", file(".mcp.json")));

        assertThat(read(".ruler/ruler.toml"))
                .isEqualTo("# mine\n" + SERVER.replace("node", "bun") + "timeout = 5 # slow\nargs = [\"x\"]\n");
        assertThat(watched().get("state").asText()).isEqualTo("synced");
    }

    @Test
    void anUndoneWriteIsNotRedone() {
        write(".ruler/AGENTS.md", "new");
        strayd.settle();

        strayd.post(
                "/undo",
                Map.of(
                        "id",
                        strayd.get("/log", "path", file("CLAUDE.md"))
                                .at("/0/id")
                                .asLong()));

        assertThat(watched().get("state").asText()).isEqualTo("drifted");
        assertThat(read("CLAUDE.md")).contains("three");
    }

    @Test
    void aSharedRuleReachesEveryWatchedProjectThatIncludesIt() {
        home.write(".config/ruler/lang/go.md", "gofmt");
        write(".ruler/shared.md", "---\nstrayd: {include: [lang/go]}\n---\n");
        home.write("q/.ruler/shared.md", "---\nstrayd: {include: [lang/go]}\n---\n");
        strayd.post("/rules/watch", Map.of("dir", home.path("q"), "agents", List.of("claude")));
        strayd.settle();

        home.saveByRename(".config/ruler/lang/go.md", "go vet");

        soon(() -> assertThat(List.of(read("CLAUDE.md"), home.read("q/CLAUDE.md")))
                .allMatch(text -> text.contains("<!-- Source: ruler/lang/go.md -->\n\ngo vet")));
    }

    @Test
    void nothingIsWrittenOnceUnwatchedOrInAProjectThatWasOnlyFound() {
        home.write("cloned/.ruler/AGENTS.md", "theirs");
        strayd.watch("");
        strayd.post("/rules/unwatch", Map.of("path", file("")));

        write(".ruler/AGENTS.md", "later");
        strayd.settle();

        assertThat(strayd.get("/rules")).isEmpty();
        assertThat(read("CLAUDE.md")).doesNotContain("later");
        assertThat(home.path("cloned").toFile().list()).containsExactly(".ruler");
    }

    private JsonNode watched() {
        strayd.settle();
        return strayd.get("/status").at("/rules/0");
    }
}
