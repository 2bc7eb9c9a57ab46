package dev.strayd.sync;

import static dev.strayd.notes.StateSearch.filesWith;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class SyncedErasureTest extends SyncScenario {
    @Test
    void theLastSharedTextGoesOnceTheRemovalIsSentAndNoRepairEmptiesAnotherDevicesFile() {
        String id = desktop.note("a.md", "zqxmarmalade\n", "frontmatter");
        setUpBoth(Map.of());
        syncBoth();

        laptop.strayd().delete("/notes/" + id + "?hard=true");
        laptop.sync();
        assertThat(filesWith(laptop.home(), "zqxmarmalade")).allMatch(name -> name.startsWith("./sync.git/"));

        tamper("cp -r notes ../notes; git rm -qr notes");
        assertThat(laptop.sync().get("state").asText()).isEqualTo("error");
        assertThat(laptop.strayd()
                        .post("/sync/now", Map.of("repair", true))
                        .at("/sync/state")
                        .asText())
                .isEqualTo("synced");
        tamper("cp -r ../notes notes");
        assertThat(laptop.sync().get("state").asText()).isEqualTo("synced");

        desktop.sync();
        assertThat(desktop.strayd().get("/notes")).isEmpty();
        assertThat(desktop.home().read("code/a.md")).isEqualTo("zqxmarmalade\n");
    }
}
