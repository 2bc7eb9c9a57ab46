package dev.strayd.outputs;

import static dev.strayd.TestDaemon.refused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks that undo takes back a whole command, with the copies that it caused, or nothing. */
class CommandUndoTest extends Scenario {
    @Test
    void aBareUndoTakesBackAnApplyWithItsFoldersAndCanBeUndone() {
        projectWithASkill();
        String before = tree("app");
        rules("apply");
        String applied = tree("app");

        JsonNode undone = undo();
        assertThat(tree("app")).isEqualTo(before);

        strayd.post("/undo", Map.of("id", undone.at("/write/id").asLong()));
        assertThat(tree("app")).isEqualTo(applied);
        undo();
        assertThat(tree("app")).isEqualTo(before);
    }

    @Test
    void anIdNamesOneWriteUnlessTheWholeCommandIsAskedFor() {
        projectWithASkill();
        String before = tree("app");
        rules("apply");

        strayd.post("/undo", Map.of("id", newestWriteTo("app/CLAUDE.md")));
        assertThat(home.read("app/CLAUDE.md")).isEqualTo("My own words.\n");
        assertThat(home.path("app/.claude/skills/ship/SKILL.md")).exists();

        strayd.post("/undo", Map.of("id", newestWriteTo("app/.gitignore"), "whole_command", true));
        assertThat(tree("app")).isEqualTo(before);
    }

    @Test
    void undoingARevertRecreatesFoldersAndModes() {
        projectWithASkill();
        rules("apply");
        home.sh("chmod 666 app/.claude/skills/ship/SKILL.md");
        String applied = tree("app");
        rules("revert");
        assertThat(home.path("app/.claude")).doesNotExist();

        undo();

        assertThat(tree("app")).isEqualTo(applied);
    }

    @Test
    void undoingANewMirrorRemovesTheFoldersThatItMade() {
        home.write("source", "one");
        home.write("app/own", "mine");
        String before = tree("app");
        strayd.post(
                "/mirrors",
                Map.of("source", home.path("source"), "target", home.path("app/docs/deep/copy"), "parents", true));
        assertThat(home.read("app/docs/deep/copy")).isEqualTo("one");
        undo();
        strayd.settle();
        assertThat(tree("app")).isEqualTo(before);
    }

    @Test
    void oneEditedFileStopsTheWholeUndo() {
        projectWithASkill();
        rules("watch");
        home.write("app/.gitignore", "edited\n");
        strayd.settle();
        home.write("app/.claude/skills/ship/SKILL.md", "edited\n");
        strayd.settle();
        String before = tree("app");
        var request = Map.of("id", newestWriteTo("app/CLAUDE.md"), "whole_command", true);

        assertThat(refused(strayd.send("POST", "/undo", request), 409, "edited_since"))
                .contains("--command --force");

        assertThat(tree("app")).isEqualTo(before);
        assertThat(strayd.get("/log").findValuesAsText("undone_by")).containsOnly("null");
    }

    @Test
    void aFailedUndoLeavesTheMirrorFollowingItsSource() {
        home.write("source", "one");
        strayd.mirror("source", "app/copy");
        home.write("source", "two");
        strayd.settle();
        home.move("app", "away");

        refused(strayd.send("POST", "/undo", Map.of()), 404, "not_found");

        home.write("source", "three");
        home.move("away", "app");
        assertThat(strayd.stateOf("app/copy")).isEqualTo("synced");
        assertThat(home.read("app/copy")).isEqualTo("three");
    }

    @Test
    void anUndoneAdoptIsDriftAgainAndCanBeAdoptedAgain() {
        home.write("source", "one\n");
        strayd.mirror("source", "a");
        strayd.mirror("source", "b");
        strayd.mirror("b", "c");
        home.write("a", "one\nedit\n");
        adopt("a");

        assertThat(undo().get("held_files")).hasSize(1);

        assertThat(Stream.of("a", "b", "c").map(strayd::stateOf)).containsExactly("drifted", "synced", "synced");
        assertThat(Stream.of("source", "b", "c").map(home::read)).containsOnly("one\n");
        adopt("a");
        assertThat(Stream.of("source", "a", "b", "c").map(home::read)).containsOnly("one\nedit\n");
    }

    @Test
    void anAdoptThatGuessedItsBaseCanBeUndoneAndMadeFromTheOtherBase() {
        String body = "# Rules\n\none\ntwo\nthree\nfour\n";
        home.write("source", body);
        strayd.mirror("source", "copy");
        home.write("source", body + "Use npm.\n");
        strayd.settle();
        String edited = body.replace("# Rules", "# Rules\nUse pnpm.");
        home.write("copy", edited);
        adopt("copy");
        assertThat(home.read("source")).isEqualTo(edited + "Use npm.\n");

        undo();
        strayd.post("/drift/adopt", Map.of("path", home.path("copy"), "base", "last"));

        assertThat(home.read("source")).isEqualTo(edited);
    }

    @Test
    void aFixGoesWithTheCopiesThatItCausedButASaveDoesNot() {
        String unfixed = "Read @docs/style.md, then start.\n";
        home.folder("app/.git");
        home.write("app/docs/style.md", "Be brief.\n");
        home.write("app/CLAUDE.md", unfixed);
        strayd.mirror("app/CLAUDE.md", "web/notes.md");
        strayd.mirror("app/CLAUDE.md", "web/edited.md");
        strayd.post("/lint/fix", Map.of("dir", home.path("app")));
        strayd.settle();
        JsonNode newest = strayd.get("/log?limit=3");
        assertThat(newest.findValuesAsText("cause")).containsExactly("auto_sync", "auto_sync", "lint_fix");
        assertThat(newest.findValuesAsText("command"))
                .containsOnly(newest.at("/2/id").asText());
        home.write("web/edited.md", "mine\n");

        undo();

        assertThat(Stream.of("app/CLAUDE.md", "web/notes.md").map(home::read)).containsOnly(unfixed);
        assertThat(strayd.stateOf("web/notes.md")).isEqualTo("synced");
        assertThat(home.read("web/edited.md")).isEqualTo("mine\n");
        home.write("app/CLAUDE.md", "Saved by hand.\n");
        strayd.settle();
        assertThat(strayd.get("/log").at("/0/command").isNull()).isTrue();
    }

    @Test
    void theFirstCopiesOfATagMirrorAreOneCommand() {
        strayd.register("a", "work");
        strayd.register("b", "work");
        strayd.post("/tag-mirrors", Map.of("source", home.write("rules.md", "one\n"), "tag", "work"));

        undo();

        assertThat(home.path("a")).isEmptyDirectory();
        assertThat(home.path("b")).isEmptyDirectory();
    }

    private void projectWithASkill() {
        home.folder("app/.git");
        home.write("app/.ruler/AGENTS.md", "Run the tests.\n");
        home.write("app/.ruler/skills/ship/SKILL.md", "---\nname: ship\ndescription: Ships.\n---\nShip it.\n");
        home.write("app/CLAUDE.md", "My own words.\n");
    }

    private void rules(String command) {
        Path app = home.path("app");
        strayd.post(
                "/rules/" + command,
                command.equals("revert")
                        ? Map.of("dir", app)
                        : Map.of("dir", app, "agents", List.of("claude", "goose")));
    }

    private void adopt(String file) {
        strayd.settle();
        strayd.post("/drift/adopt", Map.of("path", home.path(file)));
        strayd.settle();
    }

    private JsonNode undo() {
        JsonNode undone = strayd.post("/undo", Map.of());
        strayd.settle();
        return undone;
    }

    private long newestWriteTo(String file) {
        return strayd.get("/log", "path", home.path(file)).at("/0/id").asLong();
    }

    /** Lists every file and folder with its mode, and every file's checksum. */
    private String tree(String folder) {
        return home.sh(
                "cd \"$1\"; find . | sort | while read -r f; do ls -ld \"$f\" | cut -c1-10; [ -d \"$f\" ] && echo \"$f\" || cksum \"$f\"; done",
                folder);
    }
}
