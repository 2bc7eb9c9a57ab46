package dev.strayd.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.HashSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A mirror whose target lies in a work tree. */
class GitMirrorTest extends Scenario {
    @BeforeEach
    void commitATarget() {
        home.assumeInstalled("git");
        home.write("source.md", "one\n");
        home.sh("git init -q -b main app");
        strayd.mirror("source.md", "app/AGENTS.md");
        git("add -A && git commit -qm one");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"stash", "reset --hard", "checkout -- AGENTS.md", "restore AGENTS.md", "checkout -f --detach"})
    void whatGitPutBackIsBehindUntilTheNextSave(String command) {
        save("two\n");

        git(command);

        JsonNode mirror = strayd.mirrorTo("app/AGENTS.md");
        assertThat(mirror.get("state").asText()).isEqualTo("behind");
        assertThat(mirror.get("remedy").asText()).isEqualTo("strayctl mirror sync " + mirror.get("id"));
        assertThat(git("status --porcelain")).isEmpty();
        save("three\n");
        assertThat(home.read("app/AGENTS.md")).isEqualTo("three\n");
    }

    @Test
    void aTargetStaysBehindOverARestartAndACommandUpdatesIt() throws IOException {
        save("two\n");
        git("stash");
        strayd.restart();

        JsonNode mirror = strayd.mirrorTo("app/AGENTS.md");
        assertThat(mirror.get("state").asText()).isEqualTo("behind");
        strayd.post("/mirrors/" + mirror.get("id") + "/sync");
        assertThat(home.read("app/AGENTS.md")).isEqualTo("two\n");
    }

    @Test
    void aSaveWhileTheDaemonWasStoppedIsCopiedAtItsStart() throws IOException {
        strayd.close();
        home.write("source.md", "two\n");
        strayd.start().settle();

        assertThat(home.read("app/AGENTS.md")).isEqualTo("two\n");
    }

    @Test
    void aTargetThatABranchLacksIsNotCreatedThere() {
        git("checkout -qb without && git rm -q AGENTS.md && git commit -qm without");

        assertThat(strayd.stateOf("app/AGENTS.md")).isEqualTo("behind");
        assertThat(home.path("app/AGENTS.md")).doesNotExist();
        git("checkout -q main");
        assertThat(strayd.stateOf("app/AGENTS.md")).isEqualTo("synced");
    }

    @Test
    void aTargetThatAPersonDeletedComesBack() {
        strayd.settle();
        home.delete("app/AGENTS.md");

        assertThat(strayd.stateOf("app/AGENTS.md")).isEqualTo("synced");
    }

    @Test
    void aCommittedEditIsStillDrift() {
        home.write("app/AGENTS.md", "one\nby hand\n");
        git("commit -qam edit");
        save("two\n");

        assertThat(strayd.stateOf("app/AGENTS.md")).isEqualTo("drifted");
        assertThat(home.read("app/AGENTS.md")).contains("by hand");
    }

    @Test
    void aSaveDuringARebaseIsCopiedOnceTheRebaseHasEnded() {
        git("commit -q --allow-empty -m two && { git rebase --exec false HEAD~1 || true; }");
        save("two\n");

        assertThat(strayd.mirrorTo("app/AGENTS.md").get("error").asText()).contains("waiting for the end of a rebase");
        assertThat(git("status --porcelain")).isEmpty();
        git("rebase --continue");
        soon(() -> assertThat(home.read("app/AGENTS.md")).isEqualTo("two\n"));
    }

    @Test
    void nothingIsWrittenWhileGitHoldsItsLock() {
        home.sh("touch -t 202001010000 app/.git/index.lock");
        save("two\n");

        assertThat(strayd.mirrorTo("app/AGENTS.md").get("error").asText()).contains("index.lock");
        assertThat(home.read("app/AGENTS.md")).isEqualTo("one\n");
        home.delete("app/.git/index.lock");
        soon(() -> assertThat(home.read("app/AGENTS.md")).isEqualTo("two\n"));
    }

    @Test
    void noTemporaryFileAppearsInTheWorkTree() throws Exception {
        try (WatchService events = FileSystems.getDefault().newWatchService()) {
            home.path("app").register(events, StandardWatchEventKinds.ENTRY_CREATE);
            save("two\n");
            home.write("app/last", "");

            var created = new HashSet<String>();
            while (!created.contains("last")) {
                WatchKey key = events.take();
                key.pollEvents().forEach(event -> created.add(event.context().toString()));
                key.reset();
            }
            assertThat(created).isSubsetOf("AGENTS.md", "last");
        }
        assertThat(home.read("app/AGENTS.md")).isEqualTo("two\n");
        assertThat(home.sh("find . -name '.strayd-*'")).isEmpty();
    }

    private void save(String text) {
        home.write("source.md", text);
        strayd.settle();
    }

    private String git(String command) {
        return home.sh("cd app && git " + command);
    }
}
