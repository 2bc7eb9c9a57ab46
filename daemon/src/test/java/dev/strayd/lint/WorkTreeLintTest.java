package dev.strayd.lint;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WorkTreeLintTest extends Scenario {
    private static final String COMMIT = "git add -A; git commit -qm next; ";

    @BeforeEach
    void makeRepository() {
        home.assumeInstalled("git");
        home.sh("git init -q code/app; git -C code/app commit -q --allow-empty -m one");
    }

    @Test
    void aFaultThatTreesShareIsOneFindingUntilTheLastHasLostIt() {
        inApp("echo @gone.md > CLAUDE.md; " + COMMIT + """
                git worktree add -q ../a; git worktree add -q .claude/worktrees/b; git clone -q . ../clone
                printf 'Hi\\n@gone.md\\n@lost.md\\n' > ../a/CLAUDE.md""");
        strayd.watch("code");

        List<String> once = List.of("code/a/CLAUDE.md:3", "code/app/CLAUDE.md:1", "code/clone/CLAUDE.md:1");
        assertThat(live("import-missing")).containsExactlyInAnyOrderElementsOf(once);
        assertThat(lint("code", "import-missing")).containsExactlyInAnyOrderElementsOf(once);
        assertThat(lint("code/a", "import-missing")).containsExactly("code/a/CLAUDE.md:2", "code/a/CLAUDE.md:3");

        inApp("echo Fine > CLAUDE.md; rm -rf ../clone; git worktree remove --force ../a");
        assertThat(live("import-missing")).containsExactly("code/app/.claude/worktrees/b/CLAUDE.md:1");
        inApp("git worktree remove .claude/worktrees/b");
        assertThat(live("import-missing")).isEmpty();
    }

    @Test
    void aTreeInsideTheProjectIsNoPartOfIt() {
        home.write("code/app/.claude/rules/go.md", "---\npaths: ['**/*.go']\n---\nUse gofmt.\n");
        inApp(COMMIT + "git worktree add -q trees/a; touch trees/a/main.go; echo @gone.md > trees/a/CLAUDE.md");

        assertThat(lint("code/app", "import-missing|glob-no-match")).containsExactly("code/app/.claude/rules/go.md:2");
        assertThat(lint("code/app/trees/a", "import-missing|glob-no-match"))
                .containsExactly("code/app/trees/a/CLAUDE.md:1");
    }

    @Test
    void contextListsNoFileOfATreeInsideTheProjectAsSkipped() {
        inApp("mkdir web; echo Web > web/CLAUDE.md; " + COMMIT + "git worktree add -q trees/a");
        strayd.watch("code");

        JsonNode context = TestDaemon.ok(strayd.request()
                .queryParams(
                        Map.of("agent", "claude", "dir", home.path("code/app").toString()))
                .get("/context"));
        assertThat(strayd.paths(context.get("skipped"))).containsExactly("code/app/web/CLAUDE.md");
    }

    @Test
    void aSubmoduleIsAProjectOfItsOwnWhoseFilesAGlobMayMatch() {
        home.write("code/app/.claude/rules/go.md", "---\npaths: ['**/*.go']\n---\nUse gofmt.\n");
        home.sh("git init -q lib; cd lib; touch main.go; echo Mine > CLAUDE.local.md; " + COMMIT);
        inApp("git -c protocol.file.allow=always submodule -q add ~/lib; " + COMMIT
                + "git worktree add -q ../a; git -C ../a -c protocol.file.allow=always submodule -q update --init");

        assertThat(lint("code", "local-tracked|glob-no-match|worktree-.*"))
                .containsExactly("code/app/lib/CLAUDE.local.md:1");
    }

    @Test
    void theRemedyBringsTheIgnoredPersonalFilesThatATreeLacks() {
        inApp("printf 'CLAUDE.local.md\\nmine/\\n' > .gitignore; echo @mine/db.md > CLAUDE.md; " + COMMIT + """
                mkdir mine new; echo Port > mine/db.md; echo Mine > CLAUDE.local.md; echo New > new/CLAUDE.local.md
                echo Unignored > AGENTS.md; git worktree add -q -b a "../it's new\"""");

        assertThat(lint("code/it's new", "worktree-.*"))
                .containsExactly("code/it's new/CLAUDE.local.md:1", "code/it's new/mine/db.md:1");
        matching(strayd.get("/lint", "dir", home.path("code")), "worktree-personal")
                .forEach(finding -> home.sh(finding.get("remedy").asText().split("`", -1)[1]));
        assertThat(lint("code", "worktree-.*")).isEmpty();
        assertThat(home.read("code/it's new/CLAUDE.local.md")).isEqualTo("Mine\n");
    }

    @Test
    void eachTreeIsToldOfAPersonalFileAsTheMainOneGainsAndLosesIt() {
        inApp("echo CLAUDE.local.md > .gitignore; " + COMMIT + "git worktree add -q ../a");
        strayd.watch("code");
        assertThat(live("worktree-.*")).isEmpty();

        inApp("echo Mine > CLAUDE.local.md");
        assertThat(live("worktree-.*")).containsExactly("code/a/CLAUDE.local.md:1");
        inApp("git worktree add -q ../b; git worktree remove ../a");
        assertThat(live("worktree-.*")).containsExactly("code/b/CLAUDE.local.md:1");
        inApp("rm CLAUDE.local.md");
        assertThat(live("worktree-.*")).isEmpty();
    }

    @Test
    void aTreeWithRulesIsToldOfTheGeneratedFilesThatItLacks() {
        home.write("code/app/.ruler/AGENTS.md", "Keep commits small.\n");
        home.write("code/app/.ruler/ruler.toml", "default_agents = [\"claude\"]\n");
        strayd.post("/rules/apply", Map.of("dir", home.path("code/app")));
        inApp("git worktree add -q ../before; " + COMMIT + "git worktree add -q ../a");

        assertThat(lint("code", "worktree-.*")).containsExactly("code/a/.ruler:1");
        strayd.post("/rules/apply", Map.of("dir", home.path("code/a")));
        assertThat(lint("code", "worktree-.*")).isEmpty();
    }

    @Test
    void anIgnoredRulesFolderAndAMirrorsTargetHaveRemediesOfTheirOwn() {
        inApp("printf '.ruler/\\n*.md\\n' > .gitignore; " + COMMIT + "git worktree add -q ../a");
        home.write("code/app/.ruler/AGENTS.md", "Keep commits small.\n");
        strayd.post("/rules/apply", Map.of("dir", home.path("code/app"), "agents", List.of("claude")));
        home.write("mine.md", "Mine\n");
        strayd.mirror("mine.md", "code/app/GEMINI.md");

        assertThat(matching(strayd.get("/lint", "dir", home.path("code/a")), "worktree-.*"))
                .map(finding -> finding.get("remedy").asText().replace(home.path("code") + "/", ""))
                .containsExactly(
                        "Run `cp -R app/.ruler a/.ruler`.", "Run `strayctl mirror add app/GEMINI.md a/GEMINI.md`.");
    }

    private void inApp(String script) {
        home.sh("cd code/app; " + script);
    }

    private List<String> lint(String dir, String rules) {
        return places(strayd.get("/lint", "dir", home.path(dir)), rules);
    }

    private List<String> live(String rules) {
        strayd.settle();
        return places(strayd.get("/findings"), rules);
    }

    private List<String> places(JsonNode findings, String rules) {
        return matching(findings, rules)
                .map(finding ->
                        home.top().relativize(Path.of(finding.get("path").asText())) + ":" + finding.get("line"))
                .toList();
    }

    private static Stream<JsonNode> matching(JsonNode findings, String rules) {
        return findings.valueStream()
                .filter(finding -> finding.get("rule").asText().matches(rules));
    }
}
