package dev.strayd.sync;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tries each way by which a private note's text could reach the remote, and checks afterwards that none did. */
class PrivacyTest extends SyncScenario {
    private static final String PRIVATE = "---\nstrayfiles:\n  sync: false\n---\nSECRET\n";

    @BeforeEach
    void setUp() {
        TestDaemon.ok(laptop.setUp(Map.of()));
    }

    @AfterEach
    void theRemoteHasNoSecret() {
        laptop.note("public.md", "Public.\n", "frontmatter");
        laptop.sync();
        assertThat(remoteContents()).contains("Public.").doesNotContain("SECRET");
    }

    @Test
    void aNewNoteKeepsWhatItsOwnTextSays() {
        assertThat(create().get("sync").asBoolean()).isFalse();
    }

    @Test
    void anEditThroughTheApiKeepsTheIdAndThePrivacy() {
        String id = create().get("id").asText();

        laptop.strayd()
                .post(
                        "/content",
                        Map.of(
                                "of",
                                id,
                                "version",
                                1,
                                "content",
                                "---\nstrayfiles:\n  enabled: true\n---\nSECRET too\n"));

        assertThat(laptop.home().read("code/a.md")).contains(id, "sync: false");
    }

    @Test
    void losingTheLineIsNoConsent() {
        String id = create().get("id").asText();

        laptop.replace(id, "  sync: false", "sync: false");

        assertThat(laptop.strayd().warnings()).containsExactly("metadata code/a.md");
        laptop.replace(id, "SECRET", "Harmless");
        laptop.patch(id, Map.of("sync", true));
        laptop.sync();
        assertThat(remoteContents()).contains("Harmless");
    }

    @Test
    void aCopyOfANoteWithoutMetadataIsPrivateToo() {
        laptop.home().write("code/strayfiles.toml", "version = 1\n[settings]\ntracked_directories = [\"./adr\"]\n");
        Path file = laptop.home().write("code/adr/a.md", "Draft.\n");
        laptop.strayd().settle();
        laptop.patch(laptop.strayd().get("/notes/lookup", "of", file).get("id").asText(), Map.of("sync", false));
        laptop.home().write("code/adr/a.md", "Draft.\nSECRET\n");
        laptop.strayd().settle();

        laptop.home()
                .sh(
                        "cd code/adr; cp a.md 'a 2.md'; echo Other. > c.md; cp a.md .b; echo More. >> .b; rm a.md; mv .b b.md");
        laptop.strayd().settle();

        assertThat(laptop.strayd()
                        .get("/notes")
                        .valueStream()
                        .filter(note -> note.get("sync").asBoolean()))
                .singleElement()
                .asString()
                .contains("c.md");
    }

    @Test
    void aPrivateConflictCopyIsNotTakenIntoASharedNote() {
        laptop.note("a.md", TEXT, "frontmatter");
        laptop.home().write("code/a.sync-conflict-20260101-101010-ABCDEFG.md", PRIVATE);
        laptop.strayd().settle();
        String conflict = laptop.strayd().get("/conflicts").at("/0/id").asText();

        TestDaemon.refused(
                laptop.strayd().send("POST", "/conflicts/" + conflict + "/resolve", Map.of("keep", "remote")),
                409,
                "private_note");
    }

    @Test
    void aDeviceThatHasLostItsNotesStopsSyncingAndBringsThemBackPrivate() throws IOException {
        String id = laptop.strayd()
                .post(
                        "/notes/track",
                        Map.of("path", laptop.home().write("code/a.md", "SECRET\n"), "method", "user", "sync", false))
                .get("id")
                .asText();
        laptop.loseTable("notes");

        laptop.strayd().start().settle();

        assertThat(laptop.strayd().get("/sync").get("state").asText()).isEqualTo("off");
        assertThat(laptop.strayd().get("/notes/" + id).get("sync").asBoolean()).isFalse();
        TestDaemon.ok(laptop.setUp(Map.of()));
    }

    private JsonNode create() {
        return laptop.strayd().post("/notes", Map.of("path", laptop.home().path("code/a.md"), "content", PRIVATE));
    }
}
