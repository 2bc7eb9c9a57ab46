package dev.strayd.mirrors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Checks deleting a mirror's target after the target's or the source's folder was replaced by a link. */
class LinkedFolderTest extends Scenario {
    @BeforeEach
    void writeSource() {
        home.write("src/AGENTS.md", "mine");
    }

    @Test
    void removingAMirrorDoesNotDeleteItsSourceThroughTheTargetsFolder() {
        String route = mirrorRoute();
        replaceByLink("copy", "src");

        assertThat(TestDaemon.refused(strayd.request().delete(route + "?delete_target=true"), 400, "behind_link"))
                .contains(home.path("src/AGENTS.md").toString());
        assertThat(home.path("src/AGENTS.md")).hasContent("mine");
        assertThat(strayd.get("/mirrors")).hasSize(1);
    }

    @Test
    void aTargetThatBecameTheOnlyCopyIsNotDeleted() {
        String route = mirrorRoute();
        replaceByLink("src", "copy");

        TestDaemon.refused(strayd.request().delete(route + "?delete_target=true"), 400, "same_file");
        assertThat(home.path("src/AGENTS.md")).hasContent("mine");
    }

    @Test
    void undoingTheFirstCopyDoesNotDeleteTheSourceEvenByForce() {
        mirrorRoute();
        replaceByLink("copy", "src");

        TestDaemon.refused(strayd.send("POST", "/undo", Map.of("force", true)), 400, "behind_link");
        assertThat(home.path("src/AGENTS.md")).hasContent("mine");
    }

    @Test
    void undoingALaterCopyDoesNotRollTheSourceBack() {
        mirrorRoute();
        home.write("src/AGENTS.md", "newer");
        strayd.settle();
        replaceByLink("copy", "src");

        TestDaemon.refused(strayd.send("POST", "/undo", Map.of()), 400, "behind_link");
        assertThat(home.path("src/AGENTS.md")).hasContent("newer");
    }

    @Test
    void aTagMirrorLetsGoOfTheOnlyCopyWithoutDeletingIt() {
        strayd.register("copy", "work");
        long id = strayd.post("/tag-mirrors", Map.of("source", home.path("src/AGENTS.md"), "tag", "work"))
                .get("id")
                .asLong();
        replaceByLink("src", "copy");

        strayd.delete("/tag-mirrors/" + id + "?delete_target=true");

        assertThat(home.path("src/AGENTS.md")).hasContent("mine");
    }

    private String mirrorRoute() {
        return "/mirrors/" + strayd.mirror("src/AGENTS.md", "copy/AGENTS.md").get("id");
    }

    private void replaceByLink(String folder, String destination) {
        home.sh("ln -s \"$2\" new; rm -r \"$1\"; mv new \"$1\"", folder, destination);
    }
}
