package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.TestDaemon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkTreeWatchTest extends RulesScenario {
    private static final String CLONE_ANOTHER = """
            mkdir -p other/.ruler; cd other; git init -q; echo theirs > .ruler/AGENTS.md; echo CLAUDE.md > .gitignore
            git add -A; git commit -qm theirs; cd ..; rm -rf p; git clone -q other p
            """;

    @BeforeEach
    void repositoryWithIgnoredOutputs() {
        home.assumeInstalled("git");
        write(".ruler/AGENTS.md", "main rule\n");
        write(".ruler/skills/a/SKILL.md", "skill\n");
        rules("apply", "claude");
        home.sh("cd p; git init -qb main; git add -A; git commit -qm rules");
    }

    @Test
    void presentAndFutureTreesGetTheRulesOfTheirOwnBranch() {
        home.sh(
                "cd p; git worktree add -q ../early; cd ../early; echo early rule > .ruler/AGENTS.md; git commit -qam early; git branch twin");
        watchIn("p");
        assertThat(home.read("early/CLAUDE.md")).contains("early rule");

        home.sh("cd p; git worktree add -q ../late twin");
        soon(() -> assertThat(home.path("late/CLAUDE.md")).content().contains("early rule"));
        home.write("late/.ruler/AGENTS.md", "late rule\n");

        assertThat(states()).containsExactly("early synced", "late synced", "p synced");
        assertThat(home.read("late/CLAUDE.md")).contains("late rule");
        assertThat(read("CLAUDE.md")).contains("main rule");
        assertThat(home.sh("git -C late status --porcelain")).isEqualTo(" M .ruler/AGENTS.md\n");
        assertThat(TestDaemon.each(
                        strayd.get("/rules"), rules -> rules.get("repository").asText() + " " + rules.get("linked")))
                .containsExactly(file("") + " true", file("") + " true", file("") + " false");
    }

    @Test
    void aProjectBelowTheTopIsCoveredAndNoOtherFolder() {
        write("web/.ruler/AGENTS.md", "web rule\n");
        watchIn("p/web");
        home.sh("cd p; git add -A; git commit -qm web; git worktree add -q ../new; git worktree add -q ../old HEAD~");

        assertThat(states()).containsExactly("new/web synced", "old/web paused", "p/web synced");
        assertThat(home.read("new/web/CLAUDE.md")).contains("web rule");
        assertThat(home.path("new/CLAUDE.md")).doesNotExist();
        assertThat(home.path("old/web")).doesNotExist();
    }

    @Test
    void aTreeThatIsNotCheckedOutYetIsLeftAlone() {
        watchIn("p");
        home.sh("cd p; git worktree add -q --no-checkout ../t");
        assertThat(states()).containsExactly("p synced");

        home.sh("git -C t reset -q --hard");
        soon(() -> assertThat(home.path("t/CLAUDE.md")).exists());
    }

    @Test
    void theWatchOutlivesTheTreeOfABareRepositoryInWhichItWasGranted() throws IOException {
        home.sh("git clone -q --bare p bare.git; git -C bare.git worktree add -q ../first");
        watchIn("first");
        home.sh("git -C bare.git worktree remove ../first");
        assertThat(states()).isEmpty();
        strayd.close();
        home.sh("git -C bare.git worktree add -q ../second");
        strayd.start();

        assertThat(states()).containsExactly("second synced");
        assertThat(home.path("second/CLAUDE.md")).exists();
    }

    @Test
    void newOptionsAndUnwatchApplyToEveryTree() {
        watchIn("p");
        home.sh("cd p; echo WARP.md >> .git/info/exclude; git worktree add -q ../t");
        strayd.post("/rules/watch", Map.of("dir", home.path("t"), "agents", List.of("claude", "warp")));
        strayd.settle();
        assertThat(file("WARP.md")).exists();

        strayd.post("/rules/unwatch", Map.of("path", home.path("t")));
        write(".ruler/AGENTS.md", "later\n");
        home.sh("cd p; git worktree add -q ../u; git worktree remove --force ../t");

        assertThat(states()).isEmpty();
        assertThat(read("CLAUDE.md")).contains("main rule");
        assertThat(home.path("u/CLAUDE.md")).doesNotExist();
        assertThat(tablesThatName("t")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anotherRepositoryAtTheSamePathInheritsNothing(boolean whileStopped) throws IOException {
        watchIn("p");
        if (whileStopped) {
            strayd.close();
        }
        home.sh(CLONE_ANOTHER + "git -C p worktree add -q ../t");
        if (whileStopped) {
            strayd.start();
        }

        assertThat(states()).containsExactly("p stopped");
        assertThat(strayd.get("/attention").toString()).contains("not the one that `rules watch` was run in");
        assertThat(List.of(file("CLAUDE.md"), home.path("t/CLAUDE.md"))).noneMatch(Files::exists);

        watchIn("p");
        assertThat(states()).hasSize(2).contains("p synced");
        assertThat(home.read("t/CLAUDE.md")).contains("theirs");
    }

    @Test
    void aRepositoryThatComesBackIsWatchedAgain() {
        watchIn("p");
        home.move("p", "away");
        assertThat(states()).containsExactly("p error");
        home.write("away/.ruler/AGENTS.md", "back\n");
        home.move("away", "p");

        assertThat(states()).containsExactly("p synced");
        assertThat(read("CLAUDE.md")).contains("back");
    }

    @Test
    void aWatchOutsideGitPassesToGitInitButNotToAClone() {
        home.delete("p/.git");
        home.write("q/.ruler/AGENTS.md", "mine\n");
        watchIn("p");
        watchIn("q");
        home.sh(CLONE_ANOTHER + "cd q; git init -q; git add -A; git commit -qm start; git worktree add -q ../t");

        assertThat(states()).containsExactly("p stopped", "q synced", "t synced");
        assertThat(file("CLAUDE.md")).doesNotExist();
        strayd.post("/rules/unwatch", Map.of("path", file("")));
        assertThat(states()).containsExactly("q synced", "t synced");
    }

    @Test
    void watchesThatWereStoredByPathKeepTheirOptionsAndCoverNewTrees() throws IOException {
        home.sh("cd p; echo WARP.md >> .git/info/exclude; git worktree add -q ../t");
        rules("apply", "claude");
        strayd.post("/rules/apply", Map.of("dir", home.path("t"), "agents", List.of("claude", "warp")));
        strayd.close();
        database().useHandle(handle -> {
            handle.execute("UPDATE rules_projects SET watched = 1");
            handle.execute("DELETE FROM rules_trees");
        });
        strayd.start();
        home.write("t/.ruler/AGENTS.md", "saved\n");
        home.sh("cd p; git worktree add -q ../u");

        assertThat(states()).hasSize(3);
        assertThat(home.read("t/WARP.md")).contains("saved");
        assertThat(file("WARP.md")).doesNotExist();
        assertThat(home.path("u/CLAUDE.md")).exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"git worktree remove ../t", "rm -rf ../t; git worktree prune"})
    void removingATreeLeavesNothing(String removal) {
        watchIn("p");
        home.sh("cd p; git worktree add -q ../t");
        strayd.settle();
        assertThat(tablesThatName("t")).contains("rules_outputs", "outputs");

        home.sh("cd p; " + removal);

        assertThat(states()).containsExactly("p synced");
        assertThat(home.path("t")).doesNotExist();
        assertThat(tablesThatName("t")).isEmpty();
        assertThat(strayd.get("/attention")).isEmpty();
        assertThat(strayd.warnings()).isEmpty();
    }

    /** An {@code rm} that waits for an answer stands in for a removal that is slow. */
    @Test
    void nothingIsWrittenIntoATreeWhileItIsBeingRemoved() throws Exception {
        watchIn("p");
        home.sh("cd p; git worktree add -q ../doomed");
        strayd.settle();
        Process removal = new ProcessBuilder("rm", "-ri", home.path("doomed").toString()).start();
        try {
            assertThat(removal.getErrorStream().read()).isPositive();
            home.sh("rm -r doomed/CLAUDE.md doomed/.claude");
            strayd.settle();
            assertThat(home.path("doomed").toFile().list()).containsExactlyInAnyOrder(".git", ".gitignore", ".ruler");
        } finally {
            removal.destroy();
            removal.waitFor();
        }
        soon(() -> assertThat(home.path("doomed/CLAUDE.md")).exists());
    }

    @Test
    void aMovedTreeKeepsItsRecords() {
        watchIn("p");
        home.sh("cd p; git worktree add -q ../t");
        strayd.settle();
        home.sh("cd p; git worktree move ../t ../moved; echo saved > ../moved/.ruler/AGENTS.md");

        assertThat(states()).containsExactly("moved synced", "p synced");
        assertThat(home.read("moved/CLAUDE.md")).contains("saved");
        assertThat(home.path("t")).doesNotExist();
        assertThat(tablesThatName("t")).isEmpty();
    }

    @Test
    void aRegisteredRepositoryTakesItsWatchAlongWhenItMoves() {
        strayd.watch("");
        strayd.register("p");
        watchIn("p");
        home.move("p", "renamed");
        strayd.settle();
        home.sh("cd renamed; git worktree add -q ../t");

        assertThat(states()).containsExactly("renamed synced", "t synced");
    }

    @Test
    void nestedRulesStopAtSubmodulesAndInnerTrees() {
        home.sh(
                "git clone -q p lib; cd p; git -c protocol.file.allow=always submodule -q add ../lib lib; git worktree add -q trees/inner");
        write("web/.ruler/AGENTS.md", "web rule\n");
        strayd.post("/rules/apply", Map.of("dir", file(""), "agents", List.of("claude"), "nested", true));

        assertThat(file("web/CLAUDE.md")).exists();
        assertThat(List.of(file("lib/CLAUDE.md"), file("trees/inner/CLAUDE.md")))
                .noneMatch(Files::exists);
    }

    @Test
    void aRemovedTreesBlockLeavesTheSharedExcludeFile() {
        strayd.post("/rules/watch", Map.of("dir", file(""), "agents", List.of("claude"), "gitignore_local", true));
        home.sh("cd p; git worktree add -q ../spare");
        soon(() -> assertThat(read(".git/info/exclude")).contains("spare"));
        strayd.settle();

        home.sh("cd p; git worktree remove ../spare");

        soon(() -> assertThat(read(".git/info/exclude")).doesNotContain("spare").contains("CLAUDE.md"));
    }

    private void watchIn(String project) {
        strayd.post("/rules/watch", Map.of("dir", home.path(project), "agents", List.of("claude")));
        strayd.settle();
    }

    private List<String> states() {
        strayd.settle();
        return TestDaemon.each(
                strayd.get("/rules"),
                rules -> home.top().relativize(Path.of(rules.get("project").asText())) + " "
                        + rules.get("state").asText());
    }

    /** Returns the tables with a path in or below a folder, but for the log, which keeps the past. */
    private List<String> tablesThatName(String folder) {
        Path top = home.path(folder);
        return database()
                .withHandle(handle -> handle
                        .select(
                                "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT IN ('writes', 'command_outputs')")
                        .mapTo(String.class)
                        .list()
                        .stream()
                        .filter(table -> handle.select("SELECT * FROM " + table).mapToMap().list().stream()
                                .flatMap(row -> row.values().stream())
                                .anyMatch(value -> value instanceof String text && (text + "/").startsWith(top + "/")))
                        .toList());
    }

    private Jdbi database() {
        return Jdbi.create("jdbc:sqlite:" + home.path(".strayd/strayd.db"));
    }
}
