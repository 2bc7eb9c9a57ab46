package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Watched rules while Git changes the work tree. */
class GitRulesTest extends RulesScenario {
    @BeforeEach
    void commitARule() {
        home.assumeInstalled("git");
        write("code.txt", "");
        git("init -q -b main && git add -A && git commit -qm code && git branch without-rules");
        write(".ruler/AGENTS.md", "One.\n");
    }

    @Test
    void aPulledRuleLeavesCommittedOutputsBehindAndNamesTheCommand() {
        watchAndCommit(false);
        pullARule();

        JsonNode project = project();
        assertThat(project.get("state").asText()).isEqualTo("behind");
        assertThat(project.get("behind").get(0).asText())
                .isEqualTo(file("CLAUDE.md").toString());
        assertThat(project.get("remedy").asText())
                .isEqualTo("strayctl rules apply --project-root " + home.path("p") + " --agents claude --no-gitignore");
        assertThat(git("status --porcelain")).isEmpty();

        write(".ruler/more.md", "Saved.\n");
        assertThat(project().get("state").asText()).isEqualTo("synced");
        assertThat(read("CLAUDE.md")).contains("Pulled.", "Saved.");
    }

    @Test
    void aRulePulledWhileTheDaemonWasStoppedIsNoSave() throws IOException {
        watchAndCommit(false);
        strayd.close();
        pullARule();
        strayd.start();

        assertThat(project().get("state").asText()).isEqualTo("behind");
        assertThat(git("status --porcelain")).isEmpty();
    }

    @Test
    void ignoredOutputsFollowAPullAtOnce() {
        watchAndCommit(true);
        pullARule();

        soon(() -> assertThat(read("CLAUDE.md")).contains("Pulled."));
        assertThat(git("status --porcelain")).isEmpty();
    }

    @Test
    void aConflictInARuleReachesNoOutput() {
        watchAndCommit(true);
        commitOnBranch("other");
        write(".ruler/AGENTS.md", "One.\nMine.\n");
        strayd.settle();
        git("commit -qam mine && { git merge other || true; }");

        assertThat(project().get("error").asText()).contains("conflict", "AGENTS.md");
        assertThat(read("CLAUDE.md")).contains("Mine.").doesNotContain("<<<<<<<");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBranchWithoutRulesIsNoErrorAndStaysClean(boolean ignoreOutputs) {
        watchAndCommit(ignoreOutputs);

        git("checkout -q without-rules");
        assertThat(project().get("state").asText()).isEqualTo("paused");
        assertThat(git("status --porcelain")).isEmpty();
        assertThat(strayd.warnings()).isEmpty();

        git("checkout -q main");
        soon(() -> assertThat(file("CLAUDE.md")).content().contains("One."));
        assertThat(project().get("state").asText()).isEqualTo("synced");
        assertThat(git("status --porcelain")).isEmpty();
    }

    @Test
    void aBranchWithoutRulesKeepsAnUntrackedOutputThatWasNeverHidden() {
        strayd.post("/rules/watch", request("claude", "gemini-cli"));
        git("add .ruler .gitignore && git commit -qm rules");
        assertThat(git("status --porcelain")).isEqualTo("?? .gemini/\n");

        git("checkout -q without-rules");

        assertThat(project().get("state").asText()).isEqualTo("paused");
        assertThat(git("status --porcelain")).isEqualTo("?? .gemini/\n");
    }

    @Test
    void aBranchWithFewerAgentsShowsNoFileOfTheOthers() {
        write(".ruler/ruler.toml", "default_agents = [\"claude\"]\n");
        rules("watch");
        git("add -A && git commit -qm rules && git checkout -qb more");
        write(".ruler/ruler.toml", "default_agents = [\"claude\", \"warp\"]\n");
        strayd.settle();
        assertThat(file("WARP.md")).exists();

        git("commit -qam more && git checkout -q main");

        assertThat(project().get("state").asText()).isEqualTo("synced");
        assertThat(git("status --porcelain")).isEmpty();
        assertThat(file("CLAUDE.md")).exists();
    }

    @Test
    void aSaveThatGitDiscardsIsTakenOutOfTheCommittedOutputsToo() {
        watchAndCommit(false);
        write(".ruler/AGENTS.md", "Two.\n");
        strayd.settle();

        git("restore .ruler");

        assertThat(project().get("state").asText()).isEqualTo("synced");
        assertThat(git("status --porcelain")).isEmpty();
    }

    @Test
    void aStashThatIsAppliedInAFolderThatHasJustReturnedIsNoSave() {
        watchAndCommit(false);
        write(".ruler/AGENTS.md", "Two.\n");
        strayd.settle();
        git("checkout -q CLAUDE.md && git stash -q && git checkout -q without-rules");
        strayd.settle();

        git("checkout -q main && git stash pop -q");

        assertThat(project().get("state").asText()).isEqualTo("behind");
        assertThat(git("status --porcelain")).isEqualTo(" M .ruler/AGENTS.md\n");
    }

    @Test
    void anOutputThatIsUntrackedLaterIsNotTakenForAnExposedOne() {
        watchAndCommit(true);
        git("add -f CLAUDE.md && git rm -q .gitignore && git commit -qm committed");
        strayd.settle();

        git("rm -q --cached CLAUDE.md && touch .ruler/AGENTS.md");
        strayd.settle();

        assertThat(file("CLAUDE.md")).exists();
    }

    @Test
    void anUntrackedRuleThatAStashRestoresIsNoSaveButTheNextEditIs() {
        watchAndCommit(false);
        write(".ruler/more.md", "More.\n");
        strayd.settle();
        git("checkout -q CLAUDE.md && git stash -q -u");
        strayd.settle();

        git("stash pop -q");

        assertThat(project().get("state").asText()).isEqualTo("behind");
        write(".ruler/more.md", "Much more.\n");
        assertThat(project().get("state").asText()).isEqualTo("synced");
    }

    private void watchAndCommit(boolean ignoreOutputs) {
        Map<String, Object> request = request("claude");
        request.put("gitignore", ignoreOutputs);
        strayd.post("/rules/watch", request);
        strayd.settle();
        git("add -A && git commit -qm rules");
    }

    private void pullARule() {
        commitOnBranch("teammate");
        git("merge -q --ff-only teammate");
    }

    /** Adds a rule in another clone, without its outputs, and fetches the commit. */
    private void commitOnBranch(String branch) {
        home.sh("git clone -q p teammate && cd teammate && echo Pulled. >> .ruler/AGENTS.md && git commit -qam rule");
        git("fetch -q ../teammate main:" + branch);
    }

    private JsonNode project() {
        strayd.settle();
        return strayd.get("/rules").get(0);
    }

    private String git(String command) {
        return home.sh("cd p && git " + command);
    }
}
