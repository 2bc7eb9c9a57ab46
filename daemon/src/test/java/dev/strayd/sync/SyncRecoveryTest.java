package dev.strayd.sync;

import static dev.strayd.TestDaemon.refused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SyncRecoveryTest extends SyncScenario {
    @Test
    void changesWaitOutAnOfflineSpellAndARestart() throws IOException {
        String id = laptop.note("a.md", TEXT, "frontmatter");
        setUpBoth(Map.of());
        sandbox.move("remote.git", "away.git");
        laptop.replace(id, "two", "first");
        laptop.replace(id, "first", "second");
        var pauses = new ArrayList<Duration>();
        for (int attempt = 0; attempt < 12; attempt++) {
            refused(laptop.strayd().send("POST", "/sync/now", Map.of()), 500, "offline");
            pauses.add(Duration.between(
                    laptop.strayd().now(),
                    Instant.parse(laptop.strayd().get("/sync").get("next_try").asText())));
        }
        assertThat(pauses.get(0)).isLessThan(Duration.ofSeconds(20));
        assertThat(pauses.get(11)).isBetween(Duration.ofMinutes(4), Duration.ofMinutes(5));
        assertThat(laptop.strayd().get("/sync").get("queued").asInt()).isEqualTo(1);

        laptop.strayd().close();
        sandbox.move("away.git", "remote.git");
        laptop.strayd().start();
        syncBoth();
        assertThat(desktop.history(id))
                .containsExactly(TEXT.replace("two", "second"), TEXT.replace("two", "first"), TEXT);
    }

    @Test
    void aPushThatArrivedUnacknowledgedIsNoConflictWithItself() {
        String id = laptop.note("a.md", TEXT, "frontmatter");
        setUpBoth(Map.of());
        // This hook lets the remote accept the push, and then kills its Git, so that the device sees a failure.
        sandbox.write(
                "remote.git/hooks/reference-transaction",
                "#!/bin/sh\nif [ \"$1\" = committed ]; then rm \"$0\"; kill -9 $PPID; fi\n");
        sandbox.sh("chmod +x remote.git/hooks/*");
        laptop.replace(id, "two", "first");
        assertThat(laptop.strayd().send("POST", "/sync/now", Map.of()).statusCode())
                .isIn(200, 500);
        assertThat(sandbox.path("remote.git/hooks/reference-transaction")).doesNotExist();
        laptop.replace(id, "first", "second");
        syncBoth();

        assertThat(laptop.strayd().get("/conflicts")).isEmpty();
        assertThat(desktop.text(id)).contains("second");
    }

    @Test
    void aDeviceThatHasLostItsRecordOfSyncOverwritesNoEdit() throws IOException {
        String id = laptop.note("a.md", TEXT, "frontmatter");
        setUpBoth(Map.of());
        laptop.replace(id, "two", "2");
        syncBoth();
        desktop.loseTable("sync_notes");
        laptop.replace(id, "three", "3");
        laptop.sync();

        desktop.strayd().start();
        syncBoth();

        assertThat(laptop.text(id)).isEqualTo("one\n\n2\n\n3\n");
        assertThat(desktop.text(id)).isEqualTo(laptop.text(id));
    }

    @Test
    void anEmptiedRemoteIsFilledAgainOnlyOnRequestAndLeavingKeepsTheNotes() {
        String id = laptop.note("a.md", TEXT, "frontmatter");
        setUpBoth(Map.of());
        sandbox.sh("rm -rf remote.git; git init -q --bare remote.git");
        refused(desktop.strayd().send("POST", "/sync/now", Map.of()), 409, "remote_emptied");
        desktop.strayd().post("/sync/now", Map.of("repair", true));
        laptop.replace(id, "two", "2");
        syncBoth();

        assertThat(desktop.strayd().delete("/sync").get("state").asText()).isEqualTo("off");
        assertThat(desktop.text(id)).isEqualTo(TEXT.replace("two", "2"));
        assertThat(desktop.home().path(".strayd/sync.git")).doesNotExist();
    }
}
