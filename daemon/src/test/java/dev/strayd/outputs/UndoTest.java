package dev.strayd.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Checks taking back logged writes. */
class UndoTest extends Scenario {
    private JsonNode replacement;

    @BeforeEach
    void mirrorOverAFileOfTheUsers() {
        home.write("source", "one");
        home.sh("printf mine > target && chmod 640 target");
        replacement = strayd.mirror("source", "target").get("write");
    }

    @Test
    void whatAMirrorReplacedComesBackAndStays() throws IOException {
        assertThat(replacement.get("replaced_edit").asBoolean()).isTrue();
        home.write("source", "two");
        strayd.settle();

        assertThat(undo(replacement).get("held").asBoolean()).isTrue();
        home.write("source", "three");
        strayd.restart();

        assertThat(strayd.stateOf("target")).isEqualTo("drifted");
        assertThat(home.read("target")).isEqualTo("mine");
    }

    @Test
    void anUndoneSyncIsNotRedoneByTheDaemonEvenIfItOverwrites() {
        strayd.send("PATCH", "/mirrors/1", Map.of("overwrite", true));
        home.write("source", "two");
        strayd.settle();

        strayd.post("/undo", Map.of());
        assertThat(strayd.stateOf("target")).isEqualTo("drifted");
        assertThat(home.read("target")).isEqualTo("one");

        strayd.post("/mirrors/1/sync");
        home.write("source", "three");
        strayd.settle();
        assertThat(home.read("target")).isEqualTo("three");
    }

    @Test
    void undoingACreationDeletesTheFile() {
        undo(strayd.mirror("source", "new").get("write"));

        assertThat(strayd.stateOf("new")).isEqualTo("drifted");
        assertThat(home.path("new")).doesNotExist();
    }

    @Test
    void undoingADeletionBringsBackBytesAndMode() {
        home.write("target", "a late edit");

        undo(strayd.delete("/mirrors/1?delete_target=true").get("write"));

        assertThat(home.read("target")).isEqualTo("a late edit");
        assertThat(home.sh("ls -l target")).startsWith("-rw-r-----");
    }

    @Test
    void anUndoCanBeUndoneButNotRepeated() {
        JsonNode undoing = undo(replacement).get("write");
        TestDaemon.refused(strayd.send("POST", "/undo", Map.of("id", 1)), 409, "already_undone");

        assertThat(undo(undoing).get("held").asBoolean(true)).isFalse();

        assertThat(strayd.stateOf("target")).isEqualTo("synced");
        assertThat(strayd.get("/log").findValuesAsText("cause")).containsExactly("undo", "undo", "mirror_add");
    }

    @Test
    void aLaterEditStopsAnUndoUnlessForcedAndIsKeptThen() {
        home.write("target", "later");
        TestDaemon.refused(strayd.send("POST", "/undo", Map.of()), 409, "edited_since");
        assertThat(home.read("target")).isEqualTo("later");

        JsonNode forced = strayd.post("/undo", Map.of("force", true));

        assertThat(home.read("target")).isEqualTo("mine");
        assertThat(strayd.request()
                        .get("/log/" + forced.at("/write/id") + "/before")
                        .asString())
                .isEqualTo("later");
    }

    @Test
    void theLogIsFilteredAndShowsEachChange() {
        strayd.mirror("source", "sub/new");

        assertThat(strayd.paths(strayd.get("/log"))).containsExactly("sub/new", "target");
        assertThat(strayd.paths(strayd.get("/log?limit=1&offset=1"))).containsExactly("target");
        assertThat(strayd.paths(strayd.get("/log", "path", home.path("sub")))).containsExactly("sub/new");
        assertThat(strayd.get("/log/1/diff").get("diff").asText()).contains("-mine", "+one");
        TestDaemon.refused(strayd.request().get("/log/2/before"), 404, "nothing_replaced");
        TestDaemon.refused(strayd.request().get("/log/3/diff"), 404, "no_such_write");
    }

    @Test
    void theLogStaysWithinItsBoundAndKeepsWhatAPersonWrote() throws IOException {
        strayd.configure("log:\n  keep_megabytes: 1\n");
        for (int save = 0; save < 8; save++) {
            home.write("source", Integer.toString(save).repeat(300_000));
            strayd.settle();
        }

        strayd.restart();
        strayd.settle();

        assertThat(strayd.get("/log").findValuesAsText("id")).containsExactly("9", "8", "1");
        undo(replacement);
        assertThat(home.read("target")).isEqualTo("mine");
    }

    private JsonNode undo(JsonNode write) {
        return strayd.post("/undo", Map.of("id", write.get("id").asLong()));
    }
}
