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
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Checks that a mirror's target follows its source. */
class MirrorUpdateTest extends Scenario {
    @Test
    void targetsFollowASaveWithoutItsMetadata() {
        home.write("context.md", "one");
        strayd.mirror("context.md", "a/CLAUDE.md");
        strayd.mirror("context.md", "b/AGENTS.md");

        home.saveByRename("context.md", "---\nstrayfiles:\n  enabled: true\n---\n\ntwo\n");

        soon(() -> assertThat(List.of(home.read("a/CLAUDE.md"), home.read("b/AGENTS.md")))
                .containsOnly("two\n"));
        assertThat(home.sh("ls -A a b")).isEqualTo("a:\nCLAUDE.md\n\nb:\nAGENTS.md\n");
    }

    @Test
    void savesOfTheSameSizeInQuickSuccessionEndWithTheLast() {
        home.write("source", "000");
        strayd.mirror("source", "target");

        IntStream.range(100, 300).forEach(n -> home.write("source", Integer.toString(n)));
        strayd.settle();

        assertThat(home.read("target")).isEqualTo("299");
    }

    @Test
    void anyBytesAreCopied() {
        byte[] bytes = new byte[300_000];
        new Random(5).nextBytes(bytes);
        home.write("logo.png", bytes);

        strayd.mirror("logo.png", "copy/naïve \"logo\"\n" + "x".repeat(230));

        assertThat(home.path("copy/naïve \"logo\"\n" + "x".repeat(230))).hasBinaryContent(bytes);
    }

    @Test
    void aTargetKeepsItsModeAndANewOneIsNoMoreOpenThanItsSource() {
        home.sh("echo one > source && chmod 600 source && echo old > script && chmod 777 script");
        strayd.mirror("source", "script");
        strayd.mirror("source", "new");

        home.write("source", "two");
        strayd.settle();

        assertThat(home.sh("ls -l script")).startsWith("-rwxrwxrwx");
        assertThat(home.sh("ls -l new")).startsWith("-rw-------");
    }

    @Test
    void bytesThatMatchAreNotWritten() {
        home.write("source", "<!-- strayfiles: {} -->\nsame");
        home.write("target", "same");
        assertThat(strayd.mirror("source", "target").get("write").isNull()).isTrue();

        home.write("source", "<!-- strayfiles: {\"tags\": []} -->\nsame");

        assertThat(strayd.stateOf("target")).isEqualTo("synced");
        assertThat(strayd.get("/log")).isEmpty();
    }

    @Test
    void aChainIsFollowedToItsEnd() {
        home.write("a", "one");
        strayd.mirror("a", "b");
        strayd.mirror("b", "c");
        strayd.mirror("c", "d");

        home.write("a", "two");
        strayd.settle();

        assertThat(home.read("d")).isEqualTo("two");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aSourceThatIsStillBeingWrittenIsHeldBack() throws IOException {
        Path source = home.write("source", "old and whole");
        strayd.mirror("source", "target");

        try (OutputStream editor = Files.newOutputStream(source)) {
            assertThat(strayd.mirrorTo("target").get("error").asText()).contains("finish writing");
            editor.write("new, ".getBytes(UTF_8));
            strayd.restart();
            strayd.settle();
            assertThat(strayd.post("/mirrors/1/sync").get("state").asText()).isEqualTo("stale");
            assertThat(home.read("target")).isEqualTo("old and whole");
            editor.write("and whole".getBytes(UTF_8));
        }

        soon(() -> assertThat(home.read("target")).isEqualTo("new, and whole"));
        assertThat(strayd.stateOf("target")).isEqualTo("synced");
        assertThat(strayd.get("/log")).hasSize(2);
    }

    @Test
    void noHalfOfASaveEverReachesTheTarget() throws IOException {
        Path source = home.write("source", "start|end");
        strayd.mirror("source", "target");

        for (int save = 0; save < 150; save++) {
            try (OutputStream editor = Files.newOutputStream(source)) {
                editor.write(("start " + save + "|").getBytes(UTF_8));
                assertThat(home.read("target")).endsWith("|end");
                editor.write("end".getBytes(UTF_8));
            }
            if (save % 30 == 0) {
                strayd.settle();
            }
        }
        strayd.settle();

        assertThat(home.read("target")).isEqualTo("start 149|end");
        for (JsonNode write : strayd.get("/log")) {
            assertThat(strayd.get("/log/" + write.get("id") + "/diff")
                            .get("diff")
                            .asText())
                    .containsPattern("(?m)^\\+start.*\\|end$");
        }
    }

    @Test
    void aSourceThatStaysEmptyIsMeantToBe() {
        home.write("source", "text");
        strayd.mirror("source", "target");

        home.write("source", "");
        strayd.settle();

        assertThat(home.read("target")).isEmpty();
    }

    @Test
    void aMissingSourcePausesAndLeavesTheTarget() {
        home.write("notes/source", "one");
        strayd.mirror("notes/source", "target");

        home.delete("notes");
        assertThat(strayd.stateOf("target")).isEqualTo("paused");
        assertThat(strayd.post("/mirrors/1/sync").get("error").asText()).contains("is missing");
        assertThat(home.read("target")).isEqualTo("one");

        home.write("notes/source", "two");
        soon(() -> assertThat(home.read("target")).isEqualTo("two"));
        assertThat(strayd.mirrorTo("target").get("error").isNull()).isTrue();
    }

    @Test
    void aMissingDirectoryIsNotMadeAgainAndDoesNotStopTheOthers() {
        home.write("source", "one");
        strayd.mirror("source", "gone/target");
        strayd.mirror("source", "other");

        home.delete("gone");
        home.write("source", "two");
        assertThat(strayd.stateOf("gone/target")).isEqualTo("paused");
        assertThat(home.read("other")).isEqualTo("two");
        assertThat(home.path("gone")).doesNotExist();

        home.folder("gone");
        soon(() -> assertThat(home.path("gone/target")).hasContent("two"));
    }

    @Test
    void aDeletedTargetComesBack() {
        home.write("source", "one");
        strayd.mirror("source", "target");

        home.delete("target");

        soon(() -> assertThat(home.path("target")).hasContent("one"));
    }

    @Test
    void aLinkSwappedInLaterIsNeitherReadNorWrittenThrough() {
        home.write("source", "one");
        home.write("secret", "secret");
        strayd.mirror("source", "target");

        home.sh("ln -s secret link && mv link target && echo two > source");
        assertThat(strayd.mirrorTo("target").get("error").asText()).contains("symbolic link");
        assertThat(strayd.post("/mirrors/sync").at("/0/state").asText()).isEqualTo("error");
        assertThat(home.read("secret")).isEqualTo("secret");
        assertThat(home.path("target")).isSymbolicLink();

        home.sh("ln -s secret link && mv link source && rm target");
        assertThat(strayd.mirrorTo("target").get("error").asText()).contains("the source", "symbolic link");
        assertThat(home.path("target")).doesNotExist();
    }

    @Test
    void aDirectorySwappedForALinkIntoTheStateIsNotRead() {
        home.write("notes/token", "mine");
        strayd.mirror("notes/token", "target");

        home.sh("rm -r notes && ln -s .strayd notes");

        assertThat(strayd.mirrorTo("target").get("error").asText()).contains("own state");
        assertThat(home.read("target")).isEqualTo("mine");
    }

    @Test
    void catchesUpAfterAStopAndHoldsAnEditMadeMeanwhile() throws IOException {
        home.write("source", "one");
        strayd.mirror("source", "plain");
        strayd.mirror("source", "edited");
        strayd.close();

        home.write("source", "two");
        home.write("edited", "my edit");
        strayd.start();

        assertThat(strayd.stateOf("edited")).isEqualTo("drifted");
        assertThat(home.read("edited")).isEqualTo("my edit");
        assertThat(home.read("plain")).isEqualTo("two");
    }

    @Test
    void aDisabledMirrorMovesOnlyWhenNamed() {
        home.write("source", "one");
        strayd.mirror("source", "target");
        strayd.send("PATCH", "/mirrors/1", Map.of("enabled", false));

        home.write("source", "two");
        assertThat(strayd.stateOf("target")).isEqualTo("disabled");
        assertThat(strayd.post("/mirrors/sync")).isEmpty();
        assertThat(home.read("target")).isEqualTo("one");
        assertThat(strayd.post("/mirrors/1/sync").get("enabled").asBoolean(true))
                .isFalse();
        assertThat(home.read("target")).isEqualTo("two");

        home.write("source", "three");
        assertThat(TestDaemon.ok(strayd.send("PATCH", "/mirrors/1", Map.of("enabled", true)))
                        .get("state")
                        .asText())
                .isEqualTo("synced");
        assertThat(home.read("target")).isEqualTo("three");
    }

    @Test
    void withAutoSyncOffATargetWaitsToBeSynced() {
        strayd.configure("mirrors:\n  auto_sync: false\n");
        home.write("source", "one");
        strayd.mirror("source", "target");

        home.write("source", "two");
        assertThat(strayd.stateOf("target")).isEqualTo("stale");
        assertThat(home.read("target")).isEqualTo("one");

        strayd.post("/mirrors/sync");
        assertThat(home.read("target")).isEqualTo("two");
    }

    @Test
    void removingKeepsTheTargetUnlessToldOtherwise() {
        home.write("source", "one");
        strayd.mirror("source", "kept");
        strayd.mirror("source", "deleted");

        strayd.delete("/mirrors/1");
        strayd.delete("/mirrors/2?delete_target=true");
        home.write("source", "two");
        strayd.settle();

        assertThat(strayd.get("/mirrors")).isEmpty();
        assertThat(home.read("kept")).isEqualTo("one");
        assertThat(home.path("deleted")).doesNotExist();
    }
}
