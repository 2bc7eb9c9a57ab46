package dev.strayd.notes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BranchTest extends NoteScenario {
    @BeforeEach
    void commitAFile() {
        home.assumeInstalled("git");
        write("CLAUDE.md", "Plain walrus.\n");
        git("git init -q -b main; git add .; git commit -qm plain; git branch plain");
    }

    @ParameterizedTest
    @CsvSource({
        "frontmatter, git commit -qm note; git checkout -q plain, git checkout -q main",
        "project, git commit -qm note; git checkout -q plain, git checkout -q main",
        "comment, git stash -q, git stash pop -q",
        "project, git reset -q; git stash -qu, git stash pop -q"
    })
    void aNoteThatGitTakesAwayComesBackWholeAfterAnyTime(String method, String away, String back) throws IOException {
        String id = track("CLAUDE.md", method);
        patch(id, Map.of("add_tags", List.of("t"), "pinned", true));
        List<String> versions = history(id);
        git("git add .; " + away);
        assertThat(git("git status --porcelain")).isEmpty();
        assertThat(strayd.warnings()).isEmpty();
        git("echo Edited here. >> CLAUDE.md");
        assertThat(notes("/notes", "missing")).containsExactly("CLAUDE.md true");

        strayd.pass(Duration.ofDays(30));
        strayd.restart();
        git("git checkout -q .; " + back);
        assertThat(notes("/notes", "id", "tags", "pinned", "missing"))
                .containsExactly("CLAUDE.md " + id + " [t] true false");
        assertThat(history(id)).startsWith(versions.get(0)).containsAll(versions);
    }

    @Test
    void aRenameByACheckoutIsFollowedWithoutWritingAnything() {
        write("a.md", "Text.\n");
        String id = track("a.md", "project");
        git("git add .; git commit -qm note; git checkout -qb renamed; git mv a.md b.md; git commit -qm renamed");
        assertThat(notes("/notes", "id")).containsExactly("b.md " + id);
        assertThat(git("git status --porcelain")).isEmpty();
        git("git checkout -q main");
        assertThat(notes("/notes", "id")).containsExactly("a.md " + id);
        assertThat(git("git status --porcelain")).isEmpty();
    }

    @Test
    void checkoutsPushNoSavedVersionOutOfTheHistory() {
        strayd.configure("notes:\n  keep_versions: 2\n");
        String id = track("CLAUDE.md", "user");
        git("echo Saved. > CLAUDE.md");
        git("echo Committed. > CLAUDE.md");
        git("git commit -qam edit");
        Stream.of("plain", "main", "plain", "main").forEach(branch -> git("git checkout -q " + branch));
        assertThat(history(id)).containsExactly("Committed.\n", "Plain walrus.\n", "Committed.\n", "Saved.\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"frontmatter", "project"})
    void aNoteAndASearchHitCountOnceForAllTrees(String method) {
        write("other.md", "Another walrus.\n");
        String id = track("CLAUDE.md", method);
        git("git add .; git commit -qm note; git worktree add -q ../a; git worktree add -q ../b");
        git("echo A walrus of this branch. > ../b/other.md");
        assertThat(notes("/notes", "id")).containsExactly("CLAUDE.md " + id);
        assertThat(strayd.warnings()).isEmpty();
        assertThat(git("git -C ../a status --porcelain")).isEmpty();
        List<String> hits = notes("/search?q=walrus");
        assertThat(hits).containsExactlyInAnyOrder("CLAUDE.md", "other.md", "../b/other.md");
        assertThat(notes("/search?q=walrus&offset=2&limit=1")).containsExactly(hits.get(2));
        assertThat(strayd.paths(strayd.get("/search?q=walrus", "root", file("../a"))))
                .hasSize(2);
    }

    @Test
    void theMainTreeHasTheNoteWhicheverTreeIsReadFirst() throws IOException {
        strayd.close();
        write("a.md", HEADER);
        write("strayfiles.toml", "version = 1\n[settings]\nroots = [\"CLAUDE.md\"]\n");
        home.sh(
                "cd code/p; git add .; git commit -qm notes; git worktree add -q ../a; touch -t 200001010000 ../a/*.md");
        strayd.start();
        assertThat(notes("/notes")).containsExactly("CLAUDE.md", "a.md");
    }

    @ParameterizedTest
    @ValueSource(strings = {"git worktree remove ../a", "rm -r ../a"})
    void theNotesOfARemovedTreeGoToTheMainTree(String removal) {
        git("git worktree add -q ../a");
        write("../a/merged.md", "Merged.\n");
        String merged = track("../a/merged.md", "project");
        git("cd ../a; git add .; git commit -qm merged; cd ../p; git merge -q a");
        write("../a/later.md", "Later.\n");
        String later = track("../a/later.md", "comment");
        write("../a/found.md", HEADER);
        git("cd ../a; git add .; git commit -qm later");

        git(removal);
        assertThat(notes("/notes", "id", "missing"))
                .containsExactly("later.md " + later + " true", "merged.md " + merged + " false");
        assertThat(notes("/notes/trash")).isEmpty();
        assertThat(git("git status --porcelain")).isEmpty();
        git("git merge -q a");
        assertThat(notes("/notes", "id", "missing"))
                .containsExactly(
                        "found.md " + ID + " false", "later.md " + later + " false", "merged.md " + merged + " false");
    }

    @Test
    void theNotesOfAMovedTreeFollowIt() {
        git("git worktree add -q ../a");
        String id = track("../a/CLAUDE.md", "comment");
        git("git worktree move ../a ../b");
        assertThat(notes("/notes", "id", "missing")).containsExactly("../b/CLAUDE.md " + id + " false");
    }

    private String git(String script) {
        String output = home.sh("cd code/p; " + script);
        strayd.settle();
        return output;
    }
}
