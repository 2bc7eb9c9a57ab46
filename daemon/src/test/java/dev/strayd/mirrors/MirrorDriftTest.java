package dev.strayd.mirrors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks what happens to a mirror's target that someone has edited. */
class MirrorDriftTest extends Scenario {
    private static final String HEADER = "---\nstrayfiles:\n  id: abc\n---\n\n";

    @BeforeEach
    void mirror() {
        home.write("source", HEADER + "one\ntwo\nthree\nfour\n");
        strayd.mirror("source", "target");
    }

    @Test
    void anEditIsHeldAndReportedWhileOtherTargetsMoveOn() {
        strayd.mirror("source", "other");

        home.write("target", "one\nmine\nthree\nfour\n");
        soon(() -> assertThat(strayd.paths(strayd.get("/drift"))).containsExactly("target"));
        home.write("source", "new\n");
        strayd.settle();

        assertThat(home.read("target")).contains("mine");
        assertThat(home.read("other")).isEqualTo("new\n");
        assertThat(strayd.get("/drift/diff", "path", home.path("target"))
                        .get("diff")
                        .asText())
                .contains("\n-two\n+mine\n");
    }

    @Test
    void takingTheEditBackEndsTheDrift() {
        home.write("target", "mine");
        assertThat(strayd.stateOf("target")).isEqualTo("drifted");
        home.write("source", "new");

        home.write("target", "one\ntwo\nthree\nfour\n");

        assertThat(strayd.stateOf("target")).isEqualTo("synced");
        assertThat(home.read("target")).isEqualTo("new");
    }

    @Test
    void anOldCommitCheckedOutIsBehindAndNotDrift() {
        home.assumeInstalled("git");
        home.sh("git init -q && git add target && git commit -qm first");
        for (String text : List.of("second", "third")) {
            home.write("source", text);
            strayd.settle();
        }

        home.sh("git checkout -q target");

        assertThat(strayd.stateOf("target")).isEqualTo("behind");
        home.write("source", "fourth");
        assertThat(strayd.stateOf("target")).isEqualTo("synced");
        assertThat(home.read("target")).isEqualTo("fourth");
        assertThat(strayd.get("/log?edits=true")).hasSize(1);
    }

    @Test
    void adoptingMergesBothSidesIntoTheSourceAndEveryCopy() {
        strayd.mirror("source", "other");
        home.write("target", "ONE\ntwo\nthree\nfour\n");
        home.write("source", HEADER + "one\ntwo\nthree\nFOUR\n");

        strayd.post("/drift/adopt", target());

        assertThat(home.read("source")).isEqualTo(HEADER + "ONE\ntwo\nthree\nFOUR\n");
        assertThat(List.of(home.read("target"), home.read("other"))).containsOnly("ONE\ntwo\nthree\nFOUR\n");
        assertThat(strayd.get("/drift")).isEmpty();
    }

    @Test
    void anEditOfAnOlderVersionDoesNotTakeNewerRulesOutOfTheSource() {
        home.write("source", "one\ntwo\nthree\nfour\nnewer\n");
        strayd.settle();
        home.write("target", "ONE\ntwo\nthree\nfour\n");

        strayd.post("/drift/adopt", target());

        assertThat(home.read("source")).isEqualTo("ONE\ntwo\nthree\nfour\nnewer\n");
    }

    @Test
    void anEditThatAdoptingCannotCarryIsLoggedAsAnEdit() {
        home.write("target", "\uFEFFone\ntwo\nthree\nfour\n");

        assertThat(strayd.post("/drift/adopt", target()).get("write").isNull()).isTrue();

        assertThat(strayd.get("/log?edits=true").findValuesAsText("cause")).containsExactly("drift_adopt");
    }

    @Test
    void overlappingEditsAreRefusedAndBothStay() {
        home.write("target", "one\ntwo\nmine\nfour\n");
        home.write("source", "one\ntwo\ntheirs\nfour\n");

        assertThat(TestDaemon.refused(strayd.send("POST", "/drift/adopt", target()), 409, "merge_conflict"))
                .contains("line 3");

        assertThat(home.read("target")).isEqualTo("one\ntwo\nmine\nfour\n");
        assertThat(home.read("source")).isEqualTo("one\ntwo\ntheirs\nfour\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/drift/overwrite", "/mirrors/1/sync"})
    void aCommandOverwritesAndKeepsTheEdit(String route) {
        home.write("target", "mine");

        JsonNode write = (route.startsWith("/drift") ? strayd.post(route, target()) : strayd.post(route)).get("write");

        assertThat(home.read("target")).startsWith("one");
        assertThat(write.get("replaced_edit").asBoolean()).isTrue();
        assertThat(strayd.request().get("/log/" + write.get("id") + "/before").asString())
                .isEqualTo("mine");
    }

    @Test
    void aMirrorMayOptIntoOverwritingWhichStillKeepsTheEdit() {
        strayd.send("PATCH", "/mirrors/1", Map.of("overwrite", true));

        home.write("target", "mine");

        assertThat(strayd.stateOf("target")).isEqualTo("synced");
        assertThat(strayd.request()
                        .get("/log/" + strayd.get("/log?edits=true").at("/0/id") + "/before")
                        .asString())
                .isEqualTo("mine");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTargetIsNotReplacedUnderAProgramThatIsWritingIt() throws IOException {
        strayd.send("PATCH", "/mirrors/1", Map.of("overwrite", true));

        try (OutputStream editor = Files.newOutputStream(home.path("target"))) {
            editor.write("first half, ".getBytes(UTF_8));
            strayd.settle();
            editor.write("second half".getBytes(UTF_8));
        }
        strayd.settle();

        assertThat(strayd.request().get("/log/2/before").asString()).isEqualTo("first half, second half");
    }

    @Test
    void onlyADriftedOutputCanBeResolved() {
        TestDaemon.refused(strayd.send("POST", "/drift/adopt", target()), 409, "not_drifted");
        TestDaemon.refused(
                strayd.send("POST", "/drift/overwrite", Map.of("path", home.path("source"))), 404, "not_an_output");
        TestDaemon.refused(
                strayd.request()
                        .queryParam("path", strayd.places().token().toString())
                        .get("/drift/diff"),
                404,
                "not_an_output");
    }

    private Map<String, Path> target() {
        return Map.of("path", home.path("target"));
    }
}
