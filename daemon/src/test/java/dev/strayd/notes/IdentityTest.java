package dev.strayd.notes;

import static dev.strayd.TestDaemon.refused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdentityTest extends NoteScenario {
    @ParameterizedTest
    @ValueSource(strings = {"frontmatter", "comment", "project", "user"})
    void aNoteIsFollowedThroughRenamesBetweenRootsAndWhileStopped(String method) throws IOException {
        home.folder("other/.git");
        strayd.watch("other");
        write("docs/a.md", "Text.\n");
        String id = track("docs/a.md", method);
        patch(id, Map.of("add_tags", List.of("t"), "pinned", true));
        int versions = history(id).size();

        home.move("code/p/docs/a.md", "code/p/docs/b.md");
        assertThat(notes("/notes", "id")).containsExactly("docs/b.md " + id);
        home.move("code/p/docs", "code/p/notes");
        assertThat(notes("/notes", "id")).containsExactly("notes/b.md " + id);
        home.sh("cp code/p/notes/b.md other/c.md");
        strayd.settle();
        home.delete("code/p/notes/b.md");
        assertThat(notes("/notes", "id")).containsExactly("../../other/c.md " + id);
        strayd.close();
        home.move("other/c.md", "code/p/d.md");
        strayd.start();

        assertThat(notes("/notes", "id", "method", "tags", "pinned", "missing"))
                .containsExactly("d.md " + id + " " + method + " [t] true false");
        assertThat(history(id)).hasSize(versions);
        assertThat(strayd.warnings()).isEmpty();
    }

    @Test
    void aMovedNotesTomlEntryIsRewrittenOnlyIfACommandMadeIt() {
        write("cloned.md", "Cloned.");
        write("mine.md", "Mine.");
        write("strayfiles.toml", "version = 1\n[settings]\nroots = [\"./cloned.md\"]\n");
        strayd.settle();
        track("mine.md", "project");
        home.sh("cd code/p; mv cloned.md x.md; mv mine.md y.md");

        assertThat(notes("/notes", "missing")).containsExactly("x.md false", "y.md false");
        assertThat(read("strayfiles.toml")).contains("./cloned.md", "./y.md").doesNotContain("mine", "x.md");
    }

    @Test
    void aSecondWorkTreeIsNeitherMergedNorWritten() throws IOException {
        home.assumeInstalled("git");
        write("a.md", HEADER + "Original.\n");
        strayd.settle();
        home.sh("cd code/p; git init -q; git add .; git commit -qm a; git worktree add -q ../second");
        write("../second/a.md", HEADER + "Edited in the copy.\n");
        strayd.settle();
        strayd.restart();
        patch(ID, Map.of("add_tags", List.of("t")));

        assertThat(notes("/notes")).containsExactly("a.md");
        assertThat(strayd.warnings()).isEmpty();
        assertThat(history(ID)).noneMatch(text -> text.contains("copy"));
        assertThat(read("../second/a.md")).isEqualTo(HEADER + "Edited in the copy.\n");
        refused(strayd.send("POST", "/notes/track", Map.of("path", file("../second/a.md"))), 409, "duplicate_note");

        assertThat(strayd.post("/notes/track", Map.of("path", file("../second/a.md"), "new_id", true))
                        .get("id")
                        .asText())
                .isNotEqualTo(ID);
        assertThat(notes("/notes")).hasSize(2);
        assertThat(strayd.warnings()).isEmpty();
    }

    @Test
    void aWorkTreeDoesNotTakeOverANoteThatIsOnlyOnAnotherBranch() {
        home.assumeInstalled("git");
        write("a.md", HEADER);
        strayd.settle();
        for (String step : List.of(
                "git init -q -b main; git commit -qm first --allow-empty; git checkout -qb feature; git add .; git commit -qm a; git worktree add -q ../second",
                "git checkout -q main",
                "git checkout -q feature")) {
            home.sh("cd code/p; " + step);
            strayd.settle();
        }

        assertThat(notes("/notes", "missing")).containsExactly("a.md false");
    }

    @Test
    void aProjectThatIsCopiedAndThenDeletedKeepsItsListedNotesAndSoDoesAnUndoneMove() {
        write("a.md", "Text.");
        String id = track("a.md", "project");
        patch(id, Map.of("path", file("b.md")));
        strayd.post("/undo", Map.of());
        assertThat(notes("/notes", "id")).containsExactly("a.md " + id);

        home.sh("cp -r code/p code/q");
        strayd.settle();
        home.delete("code/p");
        assertThat(notes("/notes", "id", "missing")).containsExactly("../q/a.md " + id + " false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo Other > o; mv o n.md", "cp n.md mine.md | rm n.md"})
    void aFileThatMayNotBeTheOneThatStraydMadeIsNeverDeleted(String steps) {
        String id = strayd.post("/notes", Map.of("path", file("n.md"), "content", "Made."))
                .get("id")
                .asText();
        for (String step : steps.split("\\|", -1)) {
            home.sh("cd code/p; " + step);
            strayd.settle();
        }
        patch(id, Map.of("add_tags", List.of("t")));

        assertThat(Path.of(strayd.delete("/notes/" + id).get("path").asText())).exists();
    }

    @Test
    void twoNotesThatSwapPlacesKeepTheirIds() {
        Stream.of("a.md", "b.md").forEach(name -> write(name, name));
        String first = track("a.md", "comment");
        String second = track("b.md", "comment");
        home.sh("cd code/p; mv a.md t; mv b.md a.md; mv t b.md");

        assertThat(notes("/notes", "id", "missing"))
                .containsExactly("a.md " + second + " false", "b.md " + first + " false");
    }

    @Test
    void aDeletedFileIsMissingAndCanBeWrittenAgain() {
        write("a.md", HEADER + "Text.\n");
        strayd.settle();
        home.delete("code/p/a.md");
        assertThat(notes("/notes", "missing")).containsExactly("a.md true");

        strayd.post("/history/restore", Map.of("of", ID, "version", 1));
        assertThat(read("a.md")).isEqualTo(HEADER + "Text.\n");
        assertThat(notes("/notes", "missing")).containsExactly("a.md false");
    }

    @Test
    void overwritingTheWholeFileKeepsTheNoteAndTakingOutJustTheMetadataEndsIt() {
        write("a.md", HEADER + "Text.\n");
        strayd.settle();
        write("a.md", "An agent's text.\n");
        assertThat(history(ID)).containsExactly("An agent's text.\n", HEADER + "Text.\n");
        assertThat(strayd.warnings()).containsExactly("metadata code/p/a.md");

        assertThat(track("a.md", "frontmatter")).isEqualTo(ID);
        assertThat(strayd.warnings()).isEmpty();
        write("a.md", "An agent's text.\n");
        assertThat(notes("/notes/trash", "id")).containsExactly("a.md " + ID);
    }

    @Test
    void aMoveByCommandRewritesTheTomlEntryAndOverwritesNothing() {
        Stream.of("a.md", "taken.md").forEach(name -> write(name, name));
        String id = track("a.md", "project");
        refused(strayd.send("PATCH", "/notes/" + id, Map.of("path", file("taken.md"))), 409, "file_exists");
        patch(id, Map.of("path", file("b.md")));

        assertThat(notes("/notes", "id")).containsExactly("b.md " + id);
        assertThat(read("strayfiles.toml")).contains("./b.md").doesNotContain("a.md");
        assertThat(file("a.md")).doesNotExist();
    }
}
