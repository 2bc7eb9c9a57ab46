package dev.strayd.mirrors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import dev.strayd.disk.FileSnapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Checks which mirrors are refused. */
class MirrorValidationTest extends Scenario {
    @BeforeEach
    void source() {
        home.write("source", "text");
    }

    @Test
    void aSourceMustBeARegularFileWithinTheLimit() {
        home.sh("mkfifo pipe");
        home.link("link", "source");
        home.write("huge", new byte[FileSnapshot.MAX_BYTES + 1]);

        refused("missing", "target", 404, "source_missing");
        refused("link", "target", 400, "symlink");
        refused("pipe", "target", 400, "not_a_file");
        assertThat(refused("huge", "target", 400, "too_large")).contains("32 MiB");
        assertThat(home.path("target")).doesNotExist();
    }

    @Test
    void aTargetMustNotBeALinkADirectoryOrInsideGit() {
        home.link("live", "source");
        home.link("dangling", "nowhere");
        home.folder("repo/.git/hooks");

        refused("source", "live", 400, "symlink");
        refused("source", "dangling", 400, "symlink");
        refused("source", "repo", 400, "not_a_file");
        refused("source", "repo/.git/hooks/pre-commit", 400, "inside_git");
        assertThat(home.path("nowhere")).doesNotExist();
    }

    @Test
    void theSameFileIsRecognisedUnderAnyName() {
        home.sh("ln source hard && mkdir sub");
        home.link("here", "");

        for (String target : List.of("source", "hard", "here/source", "sub/../source")) {
            refused("source", target, 400, "same_file");
        }
    }

    @Test
    void theStateFolderIsNeitherSourceNorTarget() {
        home.link("state", ".strayd");

        refused("state/token", "target", 400, "state_folder");
        refused("source", "state/config.yml", 400, "state_folder");
    }

    @Test
    void aTargetHasOneSourceAndNoWayBackToIt() {
        home.write("other", "");
        home.link("here", "");
        strayd.mirror("source", "b");
        strayd.mirror("b", "c");

        refused("source", "b", 409, "mirror_exists");
        refused("other", "here/b", 409, "second_source");
        refused("b", "source", 409, "cycle");
        assertThat(refused("c", "source", 409, "cycle").replace(home.top() + "/", ""))
                .contains("source -> b -> c -> source");
    }

    @Test
    void theLimitOnTargetsIsASetting() {
        List<Path> twenty =
                IntStream.range(0, 20).mapToObj(n -> home.path("target" + n)).toList();
        strayd.post("/mirrors/batch", Map.of("source", home.path("source"), "targets", twenty));
        assertThat(refused("source", "more", 409, "too_many_targets")).contains("mirrors.max_targets");

        strayd.configure("mirrors:\n  max_targets: 21\n");

        assertThat(strayd.mirror("source", "more").get("state").asText()).isEqualTo("synced");
    }

    @Test
    void oneBadTargetRefusesTheWholeBatch() {
        Map<String, ?> batch =
                Map.of("source", home.path("source"), "targets", List.of(home.path("good"), home.folder("folder")));

        TestDaemon.refused(strayd.send("POST", "/mirrors/batch", batch), 400, "not_a_file");

        assertThat(strayd.get("/mirrors")).isEmpty();
        assertThat(home.path("good")).doesNotExist();
    }

    @Test
    void directoriesAreMadeOnlyOnRequest() {
        refused("source", "new/deep/target", 404, "directory_missing");

        strayd.post(
                "/mirrors",
                Map.of("source", home.path("source"), "target", home.path("new/deep/target"), "parents", true));

        assertThat(home.read("new/deep/target")).isEqualTo("text");
    }

    private String refused(String source, String target, int status, String code) {
        return TestDaemon.refused(
                strayd.send("POST", "/mirrors", Map.of("source", home.path(source), "target", home.path(target))),
                status,
                code);
    }
}
