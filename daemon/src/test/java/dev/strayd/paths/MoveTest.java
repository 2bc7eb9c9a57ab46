package dev.strayd.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.strayd.TestDaemon;
import dev.strayd.disk.DirectoryIdentity;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MoveTest extends PathScenario {
    @Test
    void aRenamedDirectoryKeepsItsIdTagsAndMirrorsAndSoDoThoseBelow() {
        assumeDirectoryIdentities();
        String id = strayd.register("code/shop", "work").get("short_id").asText();
        String below = strayd.register("code/shop/node_modules/x", "dep")
                .get("short_id")
                .asText();
        home.write("context.md", "one");
        home.write("code/shop/NOTES.md", "notes");
        long mirror = strayd.mirror("context.md", "code/shop/docs/CLAUDE.md")
                .get("id")
                .asLong();
        strayd.mirror("code/shop/NOTES.md", "backup/NOTES.md");
        strayd.post(
                "/tag-mirrors",
                Map.of("source", home.path("context.md"), "tag", "work", "as", "AGENTS.md", "delete_released", true));
        home.folder("code/archive");
        strayd.watch("code");

        home.move("code/shop", "code/archive/store");
        soon(() -> assertThat(listed("tag=work")).containsExactly("code/archive/store"));
        home.write("context.md", "two");
        home.write("code/archive/store/NOTES.md", "more notes");

        assertThat(strayd.mirrorTo("code/archive/store/docs/CLAUDE.md")
                        .get("id")
                        .asLong())
                .isEqualTo(mirror);
        assertThat(idOf("code/archive/store")).isEqualTo(id);
        assertThat(idOf("code/archive/store/node_modules/x")).isEqualTo(below);
        assertThat(home.path("code/archive/store/docs/CLAUDE.md")).hasContent("two");
        assertThat(home.path("code/archive/store/AGENTS.md")).hasContent("two");
        assertThat(home.path("backup/NOTES.md")).hasContent("more notes");
        assertThat(strayd.get("/log", "path", home.path("code/shop"))).isEmpty();
        assertThat(strayd.post(
                                "/paths/move",
                                Map.of("from", home.path("code/shop"), "to", home.path("code/archive/store")))
                        .get("outcome")
                        .asText())
                .isEqualTo("unchanged");
    }

    @Test
    void watchedRulesGoWithTheirProject() {
        assumeDirectoryIdentities();
        home.write("code/a/.ruler/AGENTS.md", "First.\n");
        strayd.register("code/a");
        strayd.post("/rules/watch", Map.of("dir", home.path("code/a"), "agents", List.of("claude")));
        strayd.watch("code");

        home.move("code/a", "code/b");
        home.write("code/b/.ruler/AGENTS.md", "Second.\n");
        strayd.settle();
        assertThat(home.read("code/b/CLAUDE.md")).contains("Second.");

        strayd.post("/rules/revert", Map.of("dir", home.path("code/b")));
        assertThat(home.path("code/b").toFile().list()).containsExactly(".ruler");
        assertThat(home.path("code/a")).doesNotExist();
    }

    @Test
    void aSwapWhileTheDaemonIsStoppedIsFollowedAndAnEditStaysDrift() throws IOException {
        assumeDirectoryIdentities();
        strayd.register("code/a", "first");
        strayd.register("code/b", "second");
        home.write("one.md", "one");
        home.write("two.md", "two");
        strayd.mirror("one.md", "code/a/AGENTS.md");
        strayd.mirror("two.md", "code/b/AGENTS.md");
        strayd.watch("code");
        home.write("code/b/AGENTS.md", "two, edited");
        strayd.close();
        home.sh("cd code; mv a t; mv b a; mv t b");
        strayd.start().settle();

        assertThat(listed("tag=first")).containsExactly("code/b");
        assertThat(listed("tag=second")).containsExactly("code/a");
        assertThat(strayd.stateOf("code/b/AGENTS.md")).isEqualTo("synced");
        assertThat(strayd.stateOf("code/a/AGENTS.md")).isEqualTo("drifted");
        assertThat(home.path("code/a/AGENTS.md")).hasContent("two, edited");
    }

    @Test
    void aNewDirectoryIsNotTakenForADeletedOneAndOneMadeAnewIsFollowed() {
        assumeDirectoryIdentities();
        strayd.register("code/deleted", "deleted");
        strayd.register("code/cloned", "cloned");
        strayd.watch("code");

        home.sh("cd code; rmdir deleted; mkdir other; rmdir cloned; mkdir cloned");
        strayd.settle();
        home.move("code/cloned", "code/renamed");
        strayd.settle();

        assertThat(listed("tag=deleted")).containsExactly("code/deleted");
        assertThat(listed("tag=cloned")).containsExactly("code/renamed");
    }

    @Test
    void movingOntoTheOwnTargetEndsTheMirror() {
        assumeDirectoryIdentities();
        String id = strayd.register("code/a", "moved").get("short_id").asText();
        strayd.register("code/b", "replaced");
        home.write("code/a/x.md", "x");
        strayd.mirror("code/a/x.md", "code/b/x.md");
        strayd.watch("code");

        home.sh("cd code; rm -r b; mv a b");
        strayd.settle();

        assertThat(idOf("code/b")).isEqualTo(id);
        assertThat(tagsOf("code/b")).containsExactly("moved", "replaced");
        assertThat(strayd.post("/mirrors/sync")).isEmpty();
        assertThat(home.path("code/b/x.md")).hasContent("x");
    }

    @Test
    void aMoveByHandMergesWithoutMakingTemporaryTagsPermanent() {
        temporarily("old", "review", "1h");
        strayd.register("old/sub", "sub");
        String id = strayd.register("new", "work").get("short_id").asText();

        assertThat(strayd.post("/paths/move", Map.of("from", home.path("old"), "to", home.path("new")))
                        .get("outcome")
                        .asText())
                .isEqualTo("merged");
        assertThat(idOf("new")).isEqualTo(id);
        assertThat(listed("")).containsExactly("new", "old/sub");
        strayd.pass(Duration.ofHours(2));
        assertThat(listed("tag=review")).isEmpty();
    }

    @Test
    void aMoveByHandOfAGoneDirectoryTakesWhatIsBelowAlong() {
        strayd.register("old");
        strayd.register("old/sub");
        home.move("old", "new");
        var toNowhere = Map.of("from", home.path("old"), "to", home.path("nowhere"));

        TestDaemon.refused(strayd.send("POST", "/paths/move", toNowhere), 400, "not_a_directory");
        strayd.post("/paths/move", Map.of("from", home.path("old"), "to", home.path("new")));
        assertThat(listed("")).containsExactly("new", "new/sub");
        TestDaemon.refused(strayd.send("POST", "/paths/move", toNowhere), 404, "no_such_path");
    }

    @Test
    void aFolderThatLeavesItsProjectIsNoLongerThatProjectsToRevert() {
        assumeDirectoryIdentities();
        home.write("code/p/.ruler/AGENTS.md", "Outer.\n");
        home.write("code/p/sub/.ruler/AGENTS.md", "Inner.\n");
        strayd.register("code/p/sub");
        strayd.post("/rules/apply", Map.of("dir", home.path("code/p"), "agents", List.of("claude"), "nested", true));
        strayd.watch("code");
        home.move("code/p/sub", "code/out");
        strayd.settle();
        strayd.post("/rules/revert", Map.of("dir", home.path("code/p")));

        assertThat(home.read("code/out/CLAUDE.md")).contains("Inner.");
    }

    @Test
    void aMoveByHandOntoAKnownDirectoryLeavesItsMirrorsAlone() {
        home.write("one.md", "one");
        home.write("two.md", "two");
        strayd.register("old");
        strayd.post(
                "/mirrors", Map.of("source", home.path("one.md"), "target", home.path("old/M.md"), "overwrite", true));
        strayd.mirror("two.md", "new/M.md");
        home.delete("old");
        strayd.post("/paths/move", Map.of("from", home.path("old"), "to", home.path("new")));

        assertThat(strayd.stateOf("new/M.md")).isEqualTo("synced");
        assertThat(home.path("new/M.md")).hasContent("two");
    }

    @Test
    void aPathThatHasBecomeALinkKeepsItsRecordWhenItIsAddedAgain() {
        String id = strayd.register("a").get("short_id").asText();
        home.sh("mv a b; ln -s b a");
        strayd.post("/paths", Map.of("path", home.path("a")));

        assertThat(listed("")).containsExactly("b");
        assertThat(idOf("b")).isEqualTo(id);
    }

    private void assumeDirectoryIdentities() {
        assumeTrue(
                DirectoryIdentity.of(home.top()).isPresent(),
                "this file system does not record when a directory was made");
    }
}
