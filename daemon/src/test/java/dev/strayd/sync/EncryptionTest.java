package dev.strayd.sync;

import static dev.strayd.TestDaemon.refused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EncryptionTest extends SyncScenario {
    private static final String PASSPHRASE = "correct horse caf\u00e9";
    private static final Map<String, Object> ENCRYPTED = Map.of("encrypt", true, "passphrase", PASSPHRASE);

    @Test
    void theRemoteLearnsNothingAndWithoutAKeychainEachStartIsLocked() throws IOException {
        String id = laptop.note("merger-plans.md", "Confidential words.\n", "frontmatter");
        laptop.patch(id, Map.of("add_tags", List.of("acquisition")));
        refused(laptop.setUp(Map.of("encrypt", true, "passphrase", "short")), 400, "weak_passphrase");
        assertThat(TestDaemon.ok(laptop.setUp(ENCRYPTED)).at("/sync/key").asText())
                .isEqualTo("memory");

        refused(desktop.setUp(Map.of()), 409, "encryption_differs");
        refused(desktop.setUp(Map.of("encrypt", true, "passphrase", "incorrect horse")), 400, "wrong_passphrase");
        assertThat(desktop.strayd().get("/sync").get("state").asText()).isEqualTo("off");
        TestDaemon.ok(desktop.setUp(Map.of("encrypt", true, "passphrase", "correct horse cafe\u0301")));
        assertThat(desktop.text(id)).isEqualTo("Confidential words.\n");
        assertThat(remoteContents())
                .contains("notes/")
                .doesNotContain("Confidential", "merger", "acquisition", "laptop", id, id.substring(24));

        desktop.strayd().restart();
        desktop.replace(id, "words", "figures");
        refused(desktop.strayd().send("POST", "/sync/now", Map.of()), 422, "locked");
        desktop.strayd().post("/sync/unlock", Map.of("passphrase", PASSPHRASE));
        syncBoth();
        assertThat(laptop.text(id)).contains("figures");
        assertThat(sandbox.sh("grep -rl 'correct horse' . || true")).isEmpty();
    }

    @Test
    void anAlteredSwappedOlderOrMissingObjectIsRefusedAndChangesNothing() {
        List<String> ids = Stream.of("a", "b")
                .map(name -> laptop.note(name + ".md", name + " 0\n", "frontmatter"))
                .toList();
        setUpBoth(ENCRYPTED);
        ids.forEach(id -> laptop.replace(id, " 0\n", " 1\n"));
        syncBoth();
        int writes = desktop.strayd().get("/log").size();

        for (String script : List.of(
                "for f in notes/*/*; do printf x >> $f; done",
                "set -- notes/*/*; mv $1 t; mv $2 $1; mv t $2",
                "git checkout -q $(git rev-list --reverse HEAD -- notes | head -1) -- notes",
                "rm -r notes")) {
            tamper(script);
            JsonNode sync = desktop.sync();
            assertThat(sync.get("state").asText()).as(script).isEqualTo("error");
            assertThat(TestDaemon.each(
                            sync.get("held"), held -> held.get("note").asText()))
                    .as(script)
                    .containsExactlyInAnyOrderElementsOf(ids);

            laptop.strayd().post("/sync/now", Map.of("repair", true));
            assertThat(desktop.sync().get("state").asText()).as(script).isEqualTo("synced");
        }
        assertThat(ids.stream().map(desktop::text)).containsExactly("a 1\n", "b 1\n");
        assertThat(desktop.strayd().get("/log")).hasSize(writes);

        tamper("sed -i 's/\"keys\"/\"gone\"/' strayd.json");
        desktop.replace(ids.get(0), "a 1", "never in the clear");
        refused(desktop.strayd().send("POST", "/sync/now", Map.of()), 409, "other_setup");
        assertThat(remoteContents()).doesNotContain("clear");
    }
}
