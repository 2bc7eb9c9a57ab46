package dev.strayd.context;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the recordings cannot show: reasons, sizes and cuts, and the agents that cannot be run. */
class ContextTest extends Scenario {
    @BeforeEach
    void makeTheProject() {
        home.folder("p/.git");
    }

    @Test
    void claudeSaysWhyEachFileComesAndWhatOfItIsSent() {
        home.write("policy/CLAUDE.md", "Policy.\n");
        home.write(
                "policy/managed-settings.json",
                "{\"claudeMd\": \"Be kind.\", \"claudeMdExcludes\": [\"**/policy/**\", \"**/CLAUDE.local.md\"]}");
        home.write("p/CLAUDE.md", "One.\n\n<!-- for people -->\n\nSee @docs/a.md and @gone.md, says @someone\n");
        home.write("p/CLAUDE.local.md", "Mine.\n");
        home.write("p/docs/a.md", "é\n");
        home.write("p/.claude/rules/ts.md", "---\npaths: [\"lib/**\", \"*.ts\"]\n---\nTyped.\n");
        home.write("p/.claude/rules/py.md", "---\npaths: \"*.py\"\n---\nSnakes.\n");
        home.write("p/.claude/rules/x.mdc", "Cursor's.\n");
        home.write("p/web/CLAUDE.md", "Web.\n");
        JsonNode context = ask(
                "claude",
                "&file=" + home.path("p/src/x.ts") + "&env=CLAUDE_CODE_MANAGED_SETTINGS_PATH=" + home.path("policy"));

        assertThat(rows(context.get("loaded"), "scope", "when", "chars", "bytes", "reason"))
                .containsExactly(
                        "policy/CLAUDE.md managed start 8 8 your organisation's policy",
                        "policy/managed-settings.json managed start 8 8 its claudeMd setting",
                        "p/CLAUDE.md project start 49 49 in the start directory",
                        "p/docs/a.md project start 2 3 imported at CLAUDE.md:5",
                        "p/.claude/rules/ts.md project on_demand 7 7 src/x.ts matches *.ts");
        assertThat(rows(context.get("skipped"), "cause"))
                .containsExactlyInAnyOrder(
                        "p/gone.md, missing",
                        "p/.claude/rules/x.mdc wrong_name",
                        "p/CLAUDE.local.md excluded",
                        "p/.claude/rules/py.md not_matched",
                        "p/web/CLAUDE.md awaits_file");
        assertThat(context.at("/at_start/chars").asInt()).isEqualTo(67);
    }

    @Test
    void noWordOfAFileThatIsLinkedFromOutsideIsShown() {
        home.write("private.md", "---\nglobs: hunter1\npaths: hunter1\n---\nIt is @hunter2 or @hunter3.md\n");
        home.folder("p/.cursor/rules");
        Stream.of("p/GEMINI.md", "p/CLAUDE.md", "p/.cursor/rules/a.mdc").forEach(link -> home.link(link, "private.md"));

        assertThat(ask("gemini", "").get("skipped").toString()).contains("line 5");
        for (String agent : List.of("gemini", "claude", "cursor")) {
            assertThat(ask(agent, "").toString()).doesNotContain("hunter");
        }
    }

    @Test
    void anOutsideImportLoadsOnceItIsApproved() {
        home.write("p/CLAUDE.md", "@~/shared.md\n");
        home.write("shared.md", "Shared.\n");
        assertThat(rows(ask("claude", "").get("skipped"), "cause", "line"))
                .containsExactly("shared.md needs_approval 1");

        home.write(
                ".claude.json",
                "{\"projects\": {\"" + home.path("p") + "\": {\"hasClaudeMdExternalIncludesApproved\": true}}}");
        assertThat(loaded("claude", "")).containsExactly("p/CLAUDE.md", "shared.md");
    }

    @Test
    void aCutNamesTheFirstLostLine() {
        home.write(".codex/config.toml", "project_doc_max_bytes = 11\n");
        home.write("p/AGENTS.md", "ééé\nabcdef\nthird\n");
        home.write(
                ".claude/projects/" + home.path("p").toString().replaceAll("[^a-zA-Z0-9]", "-") + "/memory/MEMORY.md",
                "---\nname: m\n---\n" + "- fact\n".repeat(205) + "\n");

        assertThat(ask("codex", "").at("/loaded/0").toString())
                .contains("\"chars\":8,\"bytes\":11", "\"line\":2,\"lost_lines\":2");
        assertThat(ask("codex", "").at("/limits/0").toString()).contains("\"used\":20,\"max\":11,\"hard\":true");
        assertThat(ask("claude", "").at("/loaded/1").toString())
                .contains("\"scope\":\"memory\"", "\"lines\":200", "\"line\":204,\"lost_lines\":5");
    }

    @Test
    void cursorGoesByModeAndAnchorsItsGlobs() {
        home.write("p/.cursor/rules/always.mdc", "---\nglobs: *.py\nalwaysApply: true\n---\nA");
        home.write(
                "p/.cursor/rules/deep.mdc", "\uFEFF---\r\ndescription: Use when: x\r\nglobs: *.go,**/*.ts\r\n---\r\nB");
        home.write("p/.cursor/rules/listed.mdc", "---\nglobs:\n  - \"src/**\"\n---\nC");
        home.write("p/.cursor/rules/top.mdc", "---\nglobs: *.ts\n---\nD");
        home.write("p/.cursor/rules/asked.mdc", "---\ndescription: Releases\nglobs:\n---\nE");
        home.write("p/.cursor/rules/bare.mdc", "F");
        home.write("p/.cursor/rules/plain.md", "G");
        home.write("p/src/AGENTS.md", "H");
        JsonNode context = ask("cursor", "&file=" + home.path("p/src/x.ts"));

        assertThat(rows(context.get("loaded"), "when", "chars"))
                .containsExactly(
                        "p/.cursor/rules/always.mdc start 1",
                        "p/.cursor/rules/deep.mdc on_demand 1",
                        "p/.cursor/rules/listed.mdc on_demand 1",
                        "p/src/AGENTS.md on_demand 1");
        assertThat(rows(context.get("skipped"), "cause", "assumed"))
                .containsExactly(
                        "p/.cursor/rules/asked.mdc on_request false",
                        "p/.cursor/rules/bare.mdc manual true",
                        "p/.cursor/rules/plain.md wrong_name false",
                        "p/.cursor/rules/top.mdc not_matched false");
        assertThat(context.get("basis").asText()).isEqualTo("documented");
    }

    @Test
    void copilotMatchesAnywhereAndReadsClaudesFilesUnlessToldNotTo() {
        home.write("p/.github/copilot-instructions.md", "See [a](../a.md).");
        home.write("p/a.md", "Linked.");
        home.write("p/.github/instructions/src.instructions.md", "---\napplyTo: \"SRC/*.{ts,tsx}, x\"\n---\nA");
        home.write("p/.github/instructions/all.instructions.md", "---\napplyTo: '**'\n---\nB");
        home.write("p/CLAUDE.md", "C @a.md");
        String file = "&file=" + home.path("p/web/src/x.ts");
        assertThat(loaded("copilot", file))
                .containsExactly(
                        "p/.github/copilot-instructions.md",
                        "p/CLAUDE.md",
                        "p/.github/instructions/all.instructions.md",
                        "p/.github/instructions/src.instructions.md");
        assertThat(loaded("copilot-cli", ""))
                .containsExactly(
                        "p/.github/copilot-instructions.md",
                        "p/CLAUDE.md",
                        "p/a.md",
                        "p/.github/instructions/all.instructions.md");

        home.write(
                "p/.vscode/settings.json",
                "{ // mine\n \"chat.useClaudeMdFile\": false, \"chat.includeReferencedInstructions\": true, }");
        assertThat(loaded("copilot", ""))
                .containsExactly(
                        "p/.github/copilot-instructions.md", "p/.github/instructions/all.instructions.md", "p/a.md");
    }

    @Test
    void clineFollowsItsDocsAndWarnsOfItsNewerEngine() {
        home.write("Documents/Cline/Rules/style.md", "Global.");
        home.write("p/.clinerules/list.md", "---\npaths:\n  - \"src/**\"\n---\nA");
        home.write("p/.clinerules/never.md", "---\npaths: []\n---\nB");
        home.write("p/.clinerules/scalar.txt", "---\npaths: lib/**\n---\nC");
        home.write("p/.clinerules/toggled.md", "D");
        home.write("p/.clinerules/told.md", "E");
        home.write("p/.clinerules/workflows/release.md", "F");
        home.write(
                ".cline/data/workspaces/1f/workspaceState.json",
                "{\"localClineRulesToggles\": {\"" + home.path("p/.clinerules/toggled.md") + "\": false}}");
        JsonNode context =
                ask("cline", "&file=" + home.path("p/src/x.ts") + "&off=" + home.path("p/.clinerules/told.md"));

        assertThat(rows(context.get("loaded"), "when"))
                .containsExactly(
                        "Documents/Cline/Rules/style.md start",
                        "p/.clinerules/list.md on_demand",
                        "p/.clinerules/scalar.txt start");
        assertThat(rows(context.get("skipped"), "cause"))
                .containsExactlyInAnyOrder(
                        "p/.clinerules/never.md switched_off",
                        "p/.clinerules/toggled.md switched_off",
                        "p/.clinerules/told.md switched_off");
        assertThat(context.get("notes").toString()).contains("ignores paths, and always loads .clinerules/never.md");
    }

    @Test
    void cortexPrefersTheWorkspacesNameAndLeavesOutWhatDoesNotFit() {
        home.write("p/claude.MD", "x".repeat(60_000));
        home.write("p/CORTEX.md", "y".repeat(50_000));
        home.write(".claude/CLAUDE.md", "Mine.");
        home.write(".snowflake/cortex/SNOWFLAKE.md", "Small.");
        JsonNode context = ask("cortex", "");

        assertThat(rows(context.get("loaded"), "scope", "assumed"))
                .containsExactly("p/claude.MD project false", ".snowflake/cortex/SNOWFLAKE.md user true");
        assertThat(rows(context.get("skipped"), "cause"))
                .containsExactly(".claude/CLAUDE.md shadowed", "p/CORTEX.md past_cap");
    }

    @Test
    void windsurfGoesByTriggerAndMeasuresEachRule() {
        home.write("p/.windsurf/rules/big.md", "---\ntrigger: always_on\n---\n" + "x".repeat(12_001));
        home.write("p/.windsurf/rules/glob.md", "---\ntrigger: glob\nglobs: **/*.ts\n---\nA");
        home.write("p/.windsurf/rules/model.md", "---\ntrigger: model_decision\ndescription: x\n---\nB");
        JsonNode context = ask("windsurf", "&file=" + home.path("p/x.ts"));

        assertThat(rows(context.get("loaded"), "when", "assumed"))
                .containsExactly("p/.windsurf/rules/big.md start true", "p/.windsurf/rules/glob.md on_demand false");
        assertThat(context.at("/limits/0").toString()).contains("\"used\":12001,\"max\":12000");
    }

    @Test
    void withoutAnAgentItIsThoseThatTheProjectUses() {
        Stream.of("p/AGENTS.md", "p/.cursor/rules/a.mdc", "p/src/CLAUDE.md").forEach(file -> home.write(file, "x"));

        assertThat(TestDaemon.each(
                        strayd.get("/contexts", "dir", home.path("p/src")),
                        context -> context.get("agent").asText()))
                .containsExactly("claude", "codex", "cursor");
        assertThat(rows(ask("codex", "").get("skipped"))).isEmpty();
    }

    @Test
    void whatCannotBeReadBlocksNothingAndStraydsOwnStateIsNeverRead() {
        home.sh(
                "cd p; mkfifo CLAUDE.md; ln -s ../.strayd/token CLAUDE.local.md; mkdir -p .claude/rules; ln -s . .claude/rules/loop; ln -s nowhere .claude/rules/a.md");
        home.write("p/.claude/settings.json", "{");
        JsonNode context = ask("claude", "");

        assertThat(context.get("loaded")).isEmpty();
        assertThat(rows(context.get("skipped"), "cause"))
                .containsExactlyInAnyOrder(
                        "p/CLAUDE.md unreadable",
                        "p/CLAUDE.local.md unreadable",
                        "p/.claude/rules/a.md link",
                        "p/.claude/settings.json invalid");
    }

    @Test
    void badQuestionsAreRefused() {
        String dir = "&dir=" + home.path("p");

        assertThat(TestDaemon.refused(strayd.request().get("/context?agent=claud" + dir), 400, "unknown_agent"))
                .contains("Did you mean 'claude'?");
        TestDaemon.refused(strayd.request().get("/context?agent=claude" + dir + "/gone"), 404, "not_found");
        TestDaemon.refused(
                strayd.request().get("/context?agent=claude" + dir + "&file=" + home.path("p")), 400, "not_a_file");
        TestDaemon.refused(
                strayd.request().queryParam("env", "SHELL=/").get("/context?agent=claude" + dir), 400, "bad_query");
    }

    private JsonNode ask(String agent, String more) {
        var request = strayd.request()
                .queryParam("agent", agent)
                .queryParam("dir", home.path("p").toString());
        Stream.of(more.split("&", -1))
                .skip(1)
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> request.queryParam(pair[0], pair[1]));
        return TestDaemon.ok(request.get("/context"));
    }

    private List<String> loaded(String agent, String more) {
        return rows(ask(agent, more).get("loaded"));
    }

    private List<String> rows(JsonNode entries, String... fields) {
        return TestDaemon.each(
                entries,
                entry -> Stream.concat(
                                Stream.of(home.top()
                                        .relativize(Path.of(entry.get("path").asText()))
                                        .toString()),
                                Stream.of(fields).map(field -> entry.get(field).asText()))
                        .collect(joining(" ")));
    }
}
