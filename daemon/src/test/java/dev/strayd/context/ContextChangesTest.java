package dev.strayd.context;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a branch changes for agents, against real repositories. */
class ContextChangesTest extends Scenario {
    @BeforeEach
    void makeRepository() {
        home.assumeInstalled("git");
        home.sh("git init -q -b main p");
    }

    @Test
    void theWorkTreeIsComparedWithTheMergeBaseAndNothingIsTouched() {
        home.write(".claude/CLAUDE.md", "Mine.\n");
        branch("""
            mkdir -p .claude/rules api web; echo 'Use tabs. @old.md' > CLAUDE.md; echo Old > old.md; echo CLAUDE.local.md > .gitignore
            for name in gone same scoped; do echo "$name" > .claude/rules/$name.md; done; echo Api > api/CLAUDE.md; echo Web > web/CLAUDE.md""", """
            git checkout -q main; echo Later > .claude/rules/later.md; git add .; git commit -qm later; git checkout -q work
            echo 'Use gaps. @new.md' > CLAUDE.md; git rm -qr .claude/rules/gone.md web; git commit -qam two
            echo Untracked > .claude/rules/fresh.md; echo Ignored > CLAUDE.local.md; echo Ipa > api/CLAUDE.md
            printf -- '---\\npaths: "*.ts"\\n---\\nscoped\\n' > .claude/rules/scoped.md; touch -t 200001010000 .claude/rules/same.md""");
        String state = "find p -type f -exec cksum {} + | sort";
        String untouched = home.sh(state);

        JsonNode answer = since("claude");

        assertThat(changes(answer))
                .containsExactlyInAnyOrder(
                        "changed CLAUDE.md",
                        "removed old.md",
                        "skipped new.md",
                        "removed .claude/rules/gone.md",
                        "added .claude/rules/fresh.md",
                        "skipped .claude/rules/scoped.md",
                        "changed api/CLAUDE.md",
                        "removed web/CLAUDE.md");
        assertThat(answer.get("base").asText())
                .isEqualTo(home.sh("git -C p rev-parse main~").strip());
        assertThat(answer.get("notes").toString()).contains("CLAUDE.local.md", "outside the repository");
        assertThat(home.sh(state)).isEqualTo(untouched);
        assertTotalsAreThoseOfACheckout(answer);
    }

    @Test
    void linksAreFollowedAsTheyWereOnEachSide() {
        branch("""
            mkdir -p .claude one two docs ~/.claude; echo One > one/a.md; echo Second > two/b.md; ln -s ../one .claude/rules; echo Me > me.md
            echo '@docs/x.md @loop.md' > AGENTS.md; echo X > docs/x.md; ln -s AGENTS.md CLAUDE.md; ln -s loop.md loop.md; ln -s ../p/me.md ~/.claude/CLAUDE.md""", """
            rm .claude/rules; ln -s ../two .claude/rules; rm -r docs; ln -s two docs; echo 'A longer one' > two/x.md; echo Myself > me.md""");

        JsonNode answer = since("claude");

        assertThat(changes(answer))
                .anyMatch(row -> row.matches("removed .*/a.md"))
                .anyMatch(row -> row.matches("added .*/b.md"))
                .anyMatch(row -> row.matches("changed (../.claude/CLAUDE|me).md"))
                .doesNotContain("changed CLAUDE.md");
        assertTotalsAreThoseOfACheckout(answer);
    }

    @Test
    void aNestedLinkThatLosesItsTargetIsNewlySkipped() {
        branch("mkdir api; echo Api > api/notes.md; ln -s notes.md api/CLAUDE.md", "rm api/notes.md");

        assertThat(changes(since("claude"))).containsExactly("skipped api/CLAUDE.md");
    }

    @Test
    void anAgentThatIsUsedOnOneSideOnlyIsComparedToo() {
        branch(
                "echo G > GEMINI.md",
                "git rm -q GEMINI.md; mkdir -p .cursor/rules; printf -- '---\\nalwaysApply: true\\n---\\nC\\n' > .cursor/rules/c.mdc");

        JsonNode answer = strayd.get("/context/changes?since=main", "dir", home.path("p"));

        assertThat(TestDaemon.each(
                        answer.get("agents"),
                        agent -> agent.get("agent").asText() + " "
                                + agent.get("changes").findValuesAsText("change")))
                .contains("gemini [removed]", "cursor [added]");
    }

    @Test
    void aFileThatAnotherPushesPastTheCapIsNewlyCut() {
        home.write("p/api/AGENTS.md", "Check the session.\n".repeat(1000));
        branch("echo Short > AGENTS.md", "yes 'Keep it short.' | head -n 1500 > AGENTS.md");

        JsonNode answer = strayd.get("/context/changes?since=main&agent=codex", "dir", home.path("p/api"));

        assertThat(changes(answer)).containsExactly("cut api/AGENTS.md", "changed AGENTS.md");
    }

    @Test
    void aSubmoduleIsReadAtTheCommitThatTheBaseNames() {
        home.sh("git init -q lib; cd lib; echo One > a.md; git add .; git commit -qm one");
        branch(
                "git -c protocol.file.allow=always submodule -q add ../lib; echo @lib/a.md > CLAUDE.md",
                "cd lib; echo Another > a.md; git commit -qam two; cd ..; git commit -qam bump");
        assertThat(changes(since("claude"))).containsExactly("changed lib/a.md");

        home.sh("git -C p submodule -q deinit -f lib");
        assertThat(since("claude").get("notes").toString()).contains("lacks the earlier state of lib");
    }

    @Test
    void lineEndingsAndASparseCheckoutAreNoChange() {
        branch("mkdir far; echo Far > far/CLAUDE.md; printf 'a\\nb\\n' > CLAUDE.md", """
            echo Further > far/CLAUDE.md; git commit -qam two; git sparse-checkout set near; printf 'a\\r\\nb\\r\\n' > CLAUDE.md""");

        JsonNode answer = since("claude");

        assertThat(changes(answer)).isEmpty();
        assertThat(answer.at("/agents/0/before")).isEqualTo(answer.at("/agents/0/after"));
    }

    @Test
    void theRepositoryRunsNoProgram() {
        home.write("mark", "#!/bin/sh\ntouch '" + home.path("ran") + "'\ncat\n");
        // A file that is newer than the index is one whose bytes Git compares, through its filter.
        branch("echo One > CLAUDE.md; touch -t 203701010000 CLAUDE.md; echo Old > GEMINI.md", """
            chmod +x ~/mark; echo Newer > GEMINI.md; echo '* filter=x diff=x' > .gitattributes
            for key in filter.x.clean filter.x.smudge diff.x.textconv diff.external core.fsmonitor; do git config $key ~/mark; done""");

        assertThat(changes(since("gemini"))).containsExactly("changed GEMINI.md");

        assertThat(home.path("ran")).doesNotExist();
        home.sh("git -C p -c core.fsmonitor= diff-index main");
        assertThat(home.path("ran")).as("the mark of Git's own run").exists();
    }

    @Test
    void whatCannotBeComparedIsRefusedWithItsCause() {
        assertThat(refusal("p", "main")).isEqualTo("no_commit");
        branch("echo One > CLAUDE.md", "git tag alone $(git commit-tree -m alone HEAD^{tree})");
        home.folder("plain");
        home.write("broken/.git", "gitdir: nowhere\n");

        Map.of(
                        "--output=x",
                        "bad_revision",
                        "a\nb",
                        "bad_revision",
                        "mian",
                        "unknown_revision",
                        "main..work",
                        "unknown_revision",
                        "^main",
                        "unknown_revision",
                        "main:CLAUDE.md",
                        "unknown_revision",
                        "@{upstream}",
                        "unknown_revision",
                        "alone",
                        "no_merge_base")
                .forEach((revision, code) ->
                        assertThat(refusal("p", revision)).as(revision).isEqualTo(code));
        assertThat(refusal("plain", "main")).isEqualTo("not_a_repository");
        assertThat(refusal("broken", "main")).isEqualTo("git_failed");
    }

    /** Commits what the first script makes to main, and runs the second on a branch from there. */
    private void branch(String onMain, String onBranch) {
        home.sh("cd p; " + onMain + "\ngit add -A; git commit -qm one; git checkout -qb work\n" + onBranch);
    }

    private JsonNode since(String agent) {
        return strayd.get("/context/changes?since=main&agent=" + agent, "dir", home.path("p"));
    }

    private String refusal(String dir, String revision) {
        return strayd.request()
                .queryParam("dir", home.path(dir).toString())
                .queryParam("since", revision)
                .get("/context/changes")
                .path("code");
    }

    private List<String> changes(JsonNode answer) {
        return TestDaemon.each(
                answer.at("/agents/0/changes"),
                change -> change.get("change").asText() + " "
                        + home.path("p").relativize(Path.of(change.get("path").asText())));
    }

    private void assertTotalsAreThoseOfACheckout(JsonNode answer) {
        String question = "/context?agent=" + answer.at("/agents/0/agent").asText();
        assertThat(answer.at("/agents/0/after/at_start"))
                .isEqualTo(strayd.get(question, "dir", home.path("p")).get("at_start"));
        home.sh(
                "cd p; git add -A; git commit -qm all; git checkout -q \"$1\"",
                answer.get("base").asText());
        assertThat(answer.at("/agents/0/before/at_start"))
                .isEqualTo(strayd.get(question, "dir", home.path("p")).get("at_start"));
    }
}
