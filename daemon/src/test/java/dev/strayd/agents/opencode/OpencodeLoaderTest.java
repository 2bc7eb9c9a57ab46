package dev.strayd.agents.opencode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the recordings of OpenCode and its fork cannot show: reasons, costs, and files that stop the agent. */
class OpencodeLoaderTest extends Scenario {
    @BeforeEach
    void makeTheProject() {
        home.folder("p/.git");
    }

    @Test
    void anItemCostsItsEntryInTheList() {
        Path skill = home.write(
                "p/.opencode/skills/a/SKILL.md", "---\nname: a\ndescription: Use when: asked\n---\nLong body.\n");
        home.write("p/.opencode/agents/b.md", "---\ndescription: Reviews\n---\nLong body.\n");
        String listed = "  <skill>\n    <name>a</name>\n    <description>Use when: asked</description>\n    <location>"
                + skill + "</location>\n  </skill>\n";
        assertThat(rows(ask("opencode").get("offered"), "name", "chars"))
                .containsExactly("a " + listed.length(), "b " + "- b: Reviews\n".length());
    }

    @Test
    void theWinnerOfASkillsNameIsAGuessOnlyForOpencode() {
        Stream.of(".claude", ".agents")
                .forEach(folder ->
                        home.write("p/" + folder + "/skills/a/SKILL.md", "---\nname: a\ndescription: d\n---\n"));
        Path later = home.path("p/.agents/skills/a/SKILL.md");
        assertThat(rows(ask("opencode").get("offered"), "path", "assumed")).containsExactly(later + " true");
        assertThat(rows(ask("kilo").get("offered"), "path", "assumed")).containsExactly(later + " false");
    }

    @Test
    void eachSkippedItemHasItsCause() {
        home.write("p/opencode.json", """
    {"permission": {"skill": {"secret*": "deny"}}, "tools": {"muted_*": false},
     "mcp": {"off": {"type": "remote", "url": "u", "enabled": false}, "muted": {"type": "remote", "url": "u"},
             "shapeless": {"command": "x", "enabled": true}}}
    """);
        home.write("p/.opencode/skills/s/SKILL.md", "---\nname: secret/one\ndescription: d\n---\n");
        home.write("p/.opencode/skills/bare/SKILL.md", "---\nname: bare\n---\n");
        home.write(
                "p/.opencode/skills/huge/SKILL.md",
                "---\nname: huge\ndescription: " + "{env:: ".repeat(100_000) + "\n---\n");
        home.write("p/.opencode/agents/lead.md", "---\nmode: primary\n---\n");
        home.write("p/.opencode/commands/ship.md", "Ship it.\n");
        JsonNode context = ask("opencode");
        assertThat(context.get("offered")).isEmpty();
        assertThat(rows(context.get("skipped"), "name", "cause"))
                .containsExactlyInAnyOrder(
                        "secret/one denied",
                        "bare invalid",
                        "huge invalid",
                        "lead manual",
                        "ship manual",
                        "off switched_off",
                        "muted denied",
                        "shapeless invalid");
    }

    @Test
    void anInvalidFileStopsOpencodeAndIsOnlyLeftOutByKilo() {
        home.write("p/opencode.json", "{\n\"instructions\": \"a.md\"\n}");
        Stream.of(".opencode", ".kilo")
                .forEach(folder -> home.write("p/" + folder + "/agents/a.md", "---\ntools: Read, Grep\n---\n"));
        JsonNode opencode = ask("opencode");
        assertThat(opencode.get("notes").toString()).contains("does not start until opencode.json is corrected");
        assertThat(opencode.get("skipped").toString())
                .contains("instructions must be a list of texts (line 2)", "OpenCode does not start");
        JsonNode kilo = ask("kilo");
        assertThat(rows(kilo.get("skipped"), "kind", "cause")).containsExactly("settings invalid", "subagent invalid");
        assertThat(kilo.toString()).doesNotContain("does not start");
    }

    @Test
    void aVariableThatStraydCannotSeeMakesNoFileInvalid() {
        home.write("p/opencode.json", "{\"snapshot\": {env:SNAPSHOT}}");
        home.write("p/opencode.jsonc", "{\"share\": \"{env:SHARE}\", \"instructions\": [\"{env:HOME}/mine.md\"]}");
        Path mine = home.write("mine.md", "Mine.\n");
        JsonNode context = ask("opencode");
        assertThat(context.get("skipped")).isEmpty();
        assertThat(rows(context.get("loaded"), "path", "when")).containsExactly(mine + " start");
    }

    @Test
    void kiloSaysWhyARuleIsLeftOutWithoutQuotingIt() {
        home.write("private.md", "{file:hunter2}\n");
        home.link("p/AGENTS.md", "private.md");
        home.write("p/.kilo/rules/token.md", "Use {env:hunter2}.\n");
        home.write("p/.kilo/rules/deep/a.md", "Deep.\n");
        home.write("p/.kilo/rules/same.md", "New.\n");
        home.write("p/.kilocode/rules/same.md", "Old.\n");
        JsonNode context = ask("kilo");
        assertThat(rows(context.get("skipped"), "path", "cause"))
                .containsExactlyInAnyOrder(
                        home.path("p/AGENTS.md") + " link",
                        home.path("p/.kilo/rules/token.md") + " untrusted",
                        home.path("p/.kilo/rules/deep/a.md") + " unreached",
                        home.path("p/.kilocode/rules/same.md") + " shadowed");
        assertThat(context.toString()).doesNotContain("hunter2");
    }

    private JsonNode ask(String agent) {
        return TestDaemon.ok(strayd.request()
                .queryParam("agent", agent)
                .queryParam("dir", home.path("p").toString())
                .queryParam("env", "HOME=" + home.top())
                .get("/context"));
    }

    private static List<String> rows(JsonNode entries, String first, String second) {
        return TestDaemon.each(
                entries,
                entry -> entry.get(first).asText() + " " + entry.get(second).asText());
    }
}
