package dev.strayd.agents.claude;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the recordings of Claude Code cannot show: costs, reasons, and an organisation's files. */
class ClaudeOffersTest extends Scenario {
    private static final String SKILL = "---\ndescription: Ships it.\n---\nBody.\n";

    @BeforeEach
    void makeTheProject() {
        home.folder("p/.git");
    }

    @Test
    void anItemCostsWhatItsEntryInTheListTakes() {
        home.write(
                "p/.claude/skills/ship/SKILL.md",
                "---\nname: go\ndescription: |\n  Ships\n  <it>.\nwhen_to_use: Late\n---\nBody.\n");
        home.write("p/.claude/commands/git/push.md", "# Push it\n\nMore.\n");
        home.write(
                "p/.claude/agents/a.md",
                "---\nname: check\ndescription: Checks.\ntools: Read, Edit\ndisallowedTools: Edit\n---\n");
        assertThat(rows(ask().get("offered"), "chars"))
                .containsExactly(
                        "" + "- ship (go): Ships &lt;it&gt;. - Late".length(),
                        "" + "- git:push: Push it".length(),
                        "" + "- check: Checks. (Tools: Read)".length());
    }

    @Test
    void eachItemThatIsLeftOutHasItsCause() {
        home.write(".claude/skills/twice/SKILL.md", SKILL);
        home.write("p/.claude/skills/twice/SKILL.md", SKILL);
        home.write("p/.claude/skills/lower/skill.md", SKILL);
        home.write("p/.claude/skills/group/deep/SKILL.md", SKILL);
        home.write("p/.claude/skills/scoped/SKILL.md", "---\npaths: src/**\n---\nBody.\n");
        home.folder("p/.claude/skills/odd/SKILL.md");
        home.write("p/.agents/skills/shared/SKILL.md", SKILL);
        home.write("p/.claude/agents/nameless.md", SKILL);
        home.write("p/.mcp.json", "{\"mcpServers\": {\"web\": {\"url\": \"http://localhost\"}}}");
        home.write(
                "p/.claude/settings.json",
                "{\"enabledPlugins\": {\"kit@gone\": true}, \"mcpServers\": {\"astray\": {\"command\": \"x\"}}}");
        assertThat(rows(ask().get("skipped"), "name", "cause"))
                .containsExactlyInAnyOrder(
                        "twice shadowed",
                        "lower wrong_name",
                        "deep unreached",
                        "scoped awaits_file",
                        "odd unreadable",
                        "shared other_agent",
                        "nameless invalid",
                        "web invalid",
                        "astray unreached",
                        "kit@gone missing");
    }

    @Test
    void anOrganisationsItemsComeFirstAndItsServersAlone() {
        home.write("policy/.claude/skills/ship/SKILL.md", SKILL);
        home.write(".claude/skills/ship/SKILL.md", SKILL);
        home.write("policy/managed-mcp.json", "{\"mcpServers\": {\"theirs\": {\"command\": \"x\"}}}");
        home.write("p/.mcp.json", "{\"mcpServers\": {\"mine\": {\"command\": \"y\"}}}");
        JsonNode context = ask();
        assertThat(rows(context.get("offered"), "name", "scope")).containsExactly("ship managed", "theirs managed");
        assertThat(rows(context.get("skipped"), "name", "cause")).containsExactly("ship shadowed", "mine denied");
    }

    @Test
    void aServerIsAllowedByItsAddressOnceTheListNamesAny() {
        home.write("p/.mcp.json", """
                {"mcpServers": {"in": {"type": "http", "url": "https://a.test/x/y"}, "out": {"type": "http", "url": "https://b.test/x"}}}
                """);
        home.write(
                "policy/managed-settings.json",
                "{\"allowedMcpServers\": [{\"serverUrl\": \"https://a.test/*\"}, {\"serverName\": \"out\"}]}");
        assertThat(rows(ask().get("offered"), "name")).containsExactly("in");
    }

    @Test
    void aRejectedFileIsNamedWithItsFaultAndNoneOfItsWords() {
        home.write("p/.claude/settings.json", "{\n\"enabledPlugins\": {\n\"hunter2\": \"hunter3\"}}");
        home.write("p/.claude/settings.local.json", "\n");
        assertThat(rows(ask().get("skipped"), "reason"))
                .containsExactly("the whole file is ignored: enabledPlugins must be true or false (line 3)");
    }

    @Test
    void aScopedRuleOfTheUsersWaitsForItsFileInEveryRelease() {
        home.write(".claude/rules/python.md", "---\npaths: \"*.py\"\n---\nUse docstrings.\n");
        for (String version : List.of("2.1.328", "2.1.358")) {
            assertThat(rows(ask(version).get("skipped"), "cause")).containsExactly("awaits_file");
        }
    }

    private JsonNode ask() {
        return ask("2.1.358");
    }

    private JsonNode ask(String version) {
        return TestDaemon.ok(strayd.request()
                .queryParam("agent", "claude")
                .queryParam("version", version)
                .queryParam("dir", home.path("p").toString())
                .queryParam("env", "CLAUDE_CODE_MANAGED_SETTINGS_PATH=" + home.path("policy"))
                .get("/context"));
    }

    private static List<String> rows(JsonNode entries, String... fields) {
        return TestDaemon.each(
                entries,
                entry -> Stream.of(fields)
                        .map(field -> entry.get(field).asText())
                        .collect(Collectors.joining(" ")));
    }
}
