package dev.strayd.sync;

import static dev.strayd.TestDaemon.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strayd.TestDaemon;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StalledRemoteTest extends SyncScenario {
    /** Waits for as long as the file {@code hang} exists, and ignores requests to end. */
    private static final String HANG =
            "trap '' TERM; touch '%1$s/stalled'; while [ -e '%1$s/hang' ]; do sleep 0.1; done";

    @AfterEach
    void releaseTheRemote() {
        sandbox.delete("hang");
    }

    @Test
    void commandsGoOnDuringAStalledPushAndOffCancelsIt() {
        String conflicted = laptop.note("a.md", TEXT, "frontmatter");
        String other = laptop.note("b.md", TEXT, "frontmatter");
        setUpBoth(Map.of());
        desktop.replace(conflicted, "two", "theirs");
        laptop.replace(conflicted, "two", "ours");
        desktop.sync();
        laptop.sync();
        desktop.sync();
        TestDevice second = laptop.strayd().get("/conflicts").isEmpty() ? desktop : laptop;
        stallPushes();
        second.replace(other, "two", "2");
        awaitStall();

        second.strayd().post("/conflicts/" + conflicted + "/resolve", Map.of("keep", "local"));
        second.patch(other, Map.of("alias", "other"));
        assertThat(awaitWarning(second, "the push to " + sandbox.path("remote.git")))
                .contains("strayctl sync off");
        assertThat(second.strayd().get("/sync").get("state").asText()).isEqualTo("pending");

        assertThat(second.strayd().delete("/sync").get("state").asText()).isEqualTo("off");
        assertThat(second.strayd().warnings()).isEmpty();
    }

    @Test
    void anEditMadeDuringAPushIsSentAfterIt() {
        String id = laptop.note("a.md", TEXT, "frontmatter");
        setUpBoth(Map.of());
        stallPushes();
        laptop.replace(id, "two", "2");
        awaitStall();
        laptop.replace(id, "\n2\n", "\ntwo\n");
        sandbox.delete("hang");

        syncBoth();
        assertThat(desktop.history(id)).contains(TEXT.replace("two", "2"));
        assertThat(desktop.text(id)).isEqualTo(TEXT);
    }

    @Test
    void aRestartedDeviceIsNotSyncedUntilAFetchSucceedsAndNowStartsAgain() throws IOException {
        TestDaemon.ok(laptop.setUp(Map.of()));
        laptop.strayd().close();
        // Git reads its configuration from a pipe that nobody writes to, as from a mount that does not answer.
        sandbox.sh("mv remote.git/config config; mkfifo remote.git/config");
        laptop.strayd().start();

        assertThat(laptop.strayd().get("/sync").get("state").asText()).isEqualTo("pending");
        awaitWarning(laptop, "the fetch from");
        sandbox.sh("mv config remote.git/config");
        assertThat(laptop.sync().get("state").asText()).isEqualTo("synced");
    }

    @Test
    void aSetUpThatHangsIsCancelledAndLeavesNothing() {
        stallPushes();
        CompletableFuture<Response> setUp = CompletableFuture.supplyAsync(() -> laptop.setUp(Map.of()));
        awaitStall();

        laptop.strayd().delete("/sync");
        assertThat(refused(setUp.join(), 409, "cancelled")).contains("the push to");
        assertThat(laptop.strayd().get("/sync").get("state").asText()).isEqualTo("off");
    }

    @Test
    void aStalledPushOfAProjectHoldsUpNeitherSettleNorItsNextCommit() {
        laptop.home().write(".gitconfig", "[user]\nname = test\nemail = test@localhost\n");
        laptop.home()
                .write(
                        "code/p/strayfiles.toml",
                        "version = 1\n[sync]\ngit_auto_commit = true\ngit_remote = \"origin\"\n");
        String id = laptop.note("p/a.md", TEXT, "frontmatter");
        laptop.home()
                .sh(
                        "cd code/p; git init -q; git add -A; git commit -qm first; git remote add origin \"$1\"; git push -q origin HEAD",
                        sandbox.path("remote.git").toString());
        laptop.strayd().settle();
        Path project = laptop.home().path("code/p");
        laptop.strayd().post("/sync/commits", Map.of("dir", project, "enabled", true));
        stallPushes();

        laptop.replace(id, "two", "2");
        awaitWarning(laptop, "the push to origin");
        laptop.replace(id, "three", "3");
        assertThat(laptop.home().sh("git -C code/p show HEAD:a.md")).endsWith("2\n\n3\n");

        laptop.strayd().post("/sync/commits", Map.of("dir", project, "enabled", false));
        assertThat(laptop.strayd().warnings()).isEmpty();
    }

    private void stallPushes() {
        sandbox.write("hang", "");
        sandbox.write("remote.git/hooks/pre-receive", "#!/bin/sh\n" + HANG.formatted(sandbox.top()) + "\n");
        sandbox.sh("chmod +x remote.git/hooks/pre-receive");
    }

    private void awaitStall() {
        await().atMost(Duration.ofSeconds(30)).until(() -> Files.exists(sandbox.path("stalled")));
    }

    /** Waits for a warning that starts with these words, and returns its message. */
    private static String awaitWarning(TestDevice device, String start) {
        return await().atMost(Duration.ofSeconds(30))
                .until(
                        () -> device.strayd().get("/warnings").findValuesAsText("message").stream()
                                .filter(message -> message.startsWith(start))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }
}
