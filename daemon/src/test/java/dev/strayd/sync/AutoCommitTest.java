package dev.strayd.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoCommitTest extends Scenario {
    private static final String TOML =
            "version = 1\n[settings]\nroots = [\"*.md\"]\n[sync]\ngit_auto_commit = true\ncommit_message = \"--notes: save\"\ngit_remote = \"origin\"\n";

    @BeforeEach
    void cloneAProject() {
        home.assumeInstalled("git");
        home.write(".gitconfig", "[user]\nname = test\nemail = test@localhost\n");
        home.write("p/strayfiles.toml", TOML);
        home.write("p/a.md", "A");
        home.sh(
                "git init -q --bare origin.git; cd p; git init -q -b main; git add .; git commit -qm first; git remote add origin ../origin.git; git push -q origin main");
        strayd.watch("p");
    }

    @Test
    void nothingIsCommittedUntilTheUserAllowsItAndThenOnlyTheNote() {
        save("a.md", "Before.");
        assertThat(log("p")).containsExactly("first");

        allow();
        home.write("p/.git/hooks/pre-commit", "#!/bin/sh\ntouch ../ran\n");
        home.sh("cd p; chmod +x .git/hooks/pre-commit; echo x > staged.txt; git add staged.txt");
        save(":(glob)* new.md", "New.");

        assertThat(log("origin.git")).containsExactly("--notes: save", "first");
        assertThat(home.sh("cd p; git show --format= --name-only; git status --porcelain"))
                .isEqualTo(":(glob)* new.md\n M a.md\nA  staged.txt\n");
        assertThat(home.path("ran")).doesNotExist();
    }

    @Test
    void theUsersOwnCommitsStagedNotesAndPrivateNotesAreLeftAlone() {
        save("slip.md", "Shared.");
        allow();
        home.sh("cd p; git commit -qm unfinished --allow-empty");
        save("a.md", "Saved.");
        assertThat(log("p")).containsExactly("--notes: save", "unfinished", "first");
        assertThat(log("origin.git")).containsExactly("first");
        assertThat(strayd.get("/sync").at("/projects/0/error").asText()).contains("commits of yours");

        home.sh("cd p; printf Staged. > a.md; git add a.md");
        save("a.md", "Later.");
        save("private.md", "<!-- strayfiles: {\"sync\": false} -->\n");
        save("slip.md", "---\nstrayfiles:\n  sync: false\n  tags: [a\n---\n");
        assertThat(home.sh("cd p; git show :a.md")).isEqualTo("Staged.");
        assertThat(log("p")).hasSize(3);
    }

    @Test
    void aRemoteThatTheFileNamesLaterIsNotPushedTo() {
        allow();
        home.sh("git init -q --bare other.git");
        home.write("p/strayfiles.toml", TOML.replace("\"origin\"", "\"../other.git\""));
        save("a.md", "Saved.");

        assertThat(home.sh("git -C other.git for-each-ref")).isEmpty();
        TestDaemon.refused(
                strayd.send("POST", "/sync/commits", Map.of("dir", home.path("p"), "enabled", true)),
                422,
                "bad_remote");
    }

    @ParameterizedTest
    @ValueSource(strings = {"files", "reftable"})
    void aCommitWaitsForTheEndOfARevert(String refs) {
        assumeTrue(
                refs.equals("files")
                        || home.sh(
                                        "cd p; git reflog expire --expire=all --all; git refs migrate --ref-format=reftable >/dev/null 2>&1 || echo old")
                                .isEmpty(),
                "this Git has no reftable");
        allow();
        home.sh("cd p; for n in 1 2; do echo $n > code; git add code; git commit -qm $n; done; ! git revert HEAD~");
        save("a.md", "Saved.");
        assertThat(log("p")).containsExactly("2", "1", "first");
        assertThat(strayd.get("/sync").at("/projects/0/error").asText()).contains("a revert");

        home.sh("cd p; git revert --abort");
        strayd.settle();
        assertThat(log("p")).containsExactly("--notes: save", "2", "1", "first");
    }

    @Test
    void whatGitPutsInANoteIsNotCommitted() {
        allow();
        save("a.md", "Saved.");
        home.sh("cd p; git restore --source HEAD~ a.md");
        strayd.settle();
        assertThat(log("p")).containsExactly("--notes: save", "first");
    }

    @Test
    void aRemovedWorkTreeIsNoLongerListed() {
        home.sh("cd p; git worktree add -q inner");
        strayd.settle();
        strayd.post("/sync/commits", Map.of("dir", home.path("p/inner"), "enabled", true));
        assertThat(strayd.get("/sync").get("projects")).hasSize(1);
        home.sh("cd p; git worktree remove inner");
        assertThat(strayd.get("/sync").get("projects")).isEmpty();
    }

    private void allow() {
        strayd.post("/sync/commits", Map.of("dir", home.path("p"), "enabled", true));
    }

    private void save(String name, String text) {
        home.write("p/" + name, text);
        strayd.settle();
    }

    private List<String> log(String repository) {
        return home.sh("git -C \"$1\" log --format=%s main", repository).lines().toList();
    }
}
