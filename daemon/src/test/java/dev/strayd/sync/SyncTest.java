package dev.strayd.sync;

import static dev.strayd.TestDaemon.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyncTest extends SyncScenario {
    @Test
    void aNoteLandsInTheInboxWithItsLabelsAndHistoryAndNeverUnderANameThatAnAgentLoads() {
        String id = laptop.note("p/CLAUDE.md", "First.\r\n", "user");
        laptop.replace(id, "First", "Second");
        laptop.patch(id, Map.of("add_tags", List.of("t"), "add_workspaces", List.of("w"), "alias", "A"));
        setUpBoth(Map.of());

        JsonNode note = desktop.strayd().get("/notes/" + id);
        assertThat(note.get("tags") + " " + note.get("workspaces") + " " + note.get("alias"))
                .isEqualTo("[\"t\"] [\"w\"] \"A\"");
        assertThat(desktop.pathOf(id))
                .isEqualTo(desktop.home().path(".strayfiles/notes/CLAUDE-" + id.substring(28) + ".md"));
        assertThat(desktop.history(id)).containsExactly("Second.\r\n", "First.\r\n");
        assertThat(desktop.strayd().get("/history", "of", id).at("/0/device").asText())
                .isEqualTo("laptop");
        assertThat(TestDaemon.each(
                        laptop.sync().get("devices"),
                        device -> device.get("name").asText() + " " + device.get("self")))
                .containsExactly("desktop false", "laptop true");
        assertThat(desktop.strayd().post("/sync/now", Map.of()).get("sent").asInt())
                .isZero();
    }

    @Test
    void aSaveReachesAMirrorOnAnotherDeviceWithoutAnyoneAsking() {
        String id = laptop.note("context.md", TEXT, "frontmatter");
        desktop.strayd().configure("sync:\n  pull_seconds: 1\n");
        setUpBoth(Map.of());
        desktop.strayd().mirror(desktop.pathOf(id).toString(), "code/p/AGENTS.md");
        desktop.strayd()
                .post("/sync/place", Map.of("of", id, "path", desktop.home().path("context.md")));
        laptop.replace(id, "two", "2");

        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() ->
                        assertThat(desktop.home().path("code/p/AGENTS.md")).hasContent("one\n\n2\n\nthree\n"));
    }

    @Test
    void editsAndLabelsOnBothSidesAreMergedAndEachFileKeepsItsForm() {
        String id = laptop.note("a.md", TEXT, "user");
        laptop.patch(id, Map.of("add_tags", List.of("old")));
        setUpBoth(Map.of());
        laptop.home().write("code/a.md", "1\r\n\r\ntwo\r\n\r\nthree\r\n".getBytes(Charset.forName("x-UTF-16LE-BOM")));
        laptop.patch(id, Map.of("remove_tags", List.of("old")));
        desktop.replace(id, "three", "3");
        desktop.patch(id, Map.of("add_tags", List.of("new")));
        desktop.sync();
        syncBoth();

        assertThat(laptop.pathOf(id))
                .hasBinaryContent("1\r\n\r\ntwo\r\n\r\n3\r\n".getBytes(Charset.forName("x-UTF-16LE-BOM")));
        assertThat(desktop.text(id).replace("\r", "")).isEqualTo("1\n\ntwo\n\n3\n");
        assertThat(Stream.of(laptop, desktop)
                        .map(device ->
                                device.strayd().get("/notes/" + id).get("tags").toString()))
                .containsOnly("[\"new\"]");
    }

    @ParameterizedTest
    @CsvSource({"local, desktop", "remote, laptop", "merged, both"})
    void overlappingEditsChangeNeitherFileUntilTheUserChooses(String keep, String winner) throws IOException {
        String id = laptop.note("a.md", TEXT, "comment");
        setUpBoth(Map.of());
        laptop.replace(id, "two", "laptop");
        desktop.replace(id, "two", "desktop");
        laptop.sync();
        desktop.sync();
        desktop.strayd().restart();
        syncBoth();

        assertThat(List.of(laptop.text(id), desktop.text(id)))
                .containsExactly(TEXT.replace("two", "laptop"), TEXT.replace("two", "desktop"));
        JsonNode detail = desktop.strayd().get("/conflicts/" + id);
        assertThat(detail.get("draft").asText())
                .isEqualTo("one\n\n<<<<<<< local\ndesktop\n=======\nlaptop\n>>>>>>> remote\n\nthree\n");
        String route =
                "/conflicts/" + desktop.strayd().get("/conflicts").at("/0/id").asText() + "/resolve";
        refused(
                desktop.strayd()
                        .send(
                                "POST",
                                route,
                                Map.of(
                                        "keep",
                                        "merged",
                                        "content",
                                        detail.get("draft").asText())),
                400,
                "unmerged");
        refused(desktop.strayd().send("POST", route, Map.of("keep", "local", "digest", "old")), 409, "stale_conflict");

        desktop.strayd()
                .post(
                        route,
                        keep.equals("merged")
                                ? Map.of("keep", keep, "content", TEXT.replace("two", "both"))
                                : Map.of("keep", keep));
        desktop.sync();
        syncBoth();
        assertThat(List.of(laptop.text(id), desktop.text(id))).containsOnly(TEXT.replace("two", winner));
        assertThat(desktop.strayd().get("/conflicts")).isEmpty();
        for (TestDevice device : List.of(laptop, desktop)) {
            assertThat(device.history(id))
                    .contains(TEXT.replace("two", "laptop"), TEXT.replace("two", "desktop"))
                    .hasSizeLessThan(8);
        }
    }

    @Test
    void aRemovalTravelsAndDeletesOnlyTheFileThatStraydMade() {
        String removedThere = laptop.note("a.md", "A\n", "frontmatter");
        String removedHere = laptop.note("b.md", "B\n", "frontmatter");
        setUpBoth(Map.of());
        desktop.strayd().delete("/notes/" + removedThere + "?hard=true");
        laptop.strayd().delete("/notes/" + removedHere);
        syncBoth();

        assertThat(List.of(laptop.home().read("code/a.md"), laptop.home().read("code/b.md")))
                .containsExactly("A\n", "B\n");
        assertThat(desktop.home().path(".strayfiles/notes")).isEmptyDirectory();
        assertThat(laptop.strayd().get("/notes")).isEmpty();
        assertThat(TestDaemon.ok(start("new").setUp(Map.of())).at("/sync/state").asText())
                .isEqualTo("synced");
        assertThat(sandbox.path("new/.strayfiles")).doesNotExist();

        laptop.strayd().post("/notes/" + removedHere + "/restore");
        syncBoth();
        assertThat(desktop.text(removedHere)).isEqualTo("B\n");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEditWinsOverARemovalWhicheverArrivesFirst(boolean removalFirst) {
        String id = laptop.note("a.md", TEXT, "frontmatter");
        setUpBoth(Map.of());
        sandbox.move("remote.git", "away.git");
        laptop.strayd().delete("/notes/" + id);
        desktop.replace(id, "two", "kept");
        sandbox.move("away.git", "remote.git");
        (removalFirst ? laptop : desktop).sync();
        syncBoth();

        assertThat(List.of(laptop.text(id), desktop.text(id))).containsOnly(TEXT.replace("two", "kept"));
        assertThat(laptop.pathOf(id)).isEqualTo(laptop.home().path("code/a.md"));
    }

    @Test
    void aFileThatVanishesOrLosesItsMetadataIsNoRemovalAndCatchesUpWhenItIsBack() {
        String missing = laptop.note("a.md", TEXT, "frontmatter");
        String bare = laptop.note("b.md", TEXT, "frontmatter");
        setUpBoth(Map.of());
        laptop.home().sh("cp code/b.md b.md; mv code/a.md a.md");
        laptop.home().write("code/b.md", TEXT);
        laptop.sync();
        desktop.sync();
        Stream.of(missing, bare).forEach(id -> desktop.replace(id, "two", "2"));
        syncBoth();
        assertThat(laptop.sync().at("/held/0/note").asText()).isEqualTo(missing);
        assertThat(laptop.home().read("code/b.md")).isEqualTo(TEXT);

        laptop.home().sh("mv a.md b.md code");
        laptop.sync();
        assertThat(List.of(laptop.text(missing), laptop.text(bare))).containsOnly(TEXT.replace("two", "2"));
    }

    @Test
    void whatIsPrivateNeverLeavesEvenIfTheNoteIsSharedLater() {
        laptop.home().write("code/typed.md", "<!-- strayfiles: {\"sync\": false} -->\nsecret");
        String listed = laptop.strayd()
                .post(
                        "/notes/track",
                        Map.of("path", laptop.home().write("code/a.md", "secret"), "method", "user", "sync", false))
                .get("id")
                .asText();
        String broken = laptop.note("b.md", "Public.\n", "frontmatter");
        setUpBoth(Map.of());
        laptop.replace(broken, "\n---\n\nPublic", "\n  sync: nope\n---\n\nsecret");
        laptop.replace(listed, "secret", "Fit to share.");
        laptop.sync();
        laptop.patch(listed, Map.of("sync", true));
        syncBoth();

        assertThat(desktop.text(listed)).isEqualTo("Fit to share.");
        assertThat(remoteContents()).doesNotContain("secret");
    }

    @Test
    void aNoteThatBothDevicesHadFromACloneStaysInPlaceAndTheOlderCatchesUp() {
        String id = laptop.note("a.md", TEXT, "frontmatter");
        desktop.home().write("code/clone/a.md", laptop.home().read("code/a.md"));
        laptop.replace(id, "two", "2");
        setUpBoth(Map.of());

        assertThat(desktop.pathOf(id)).isEqualTo(desktop.home().path("code/clone/a.md"));
        assertThat(desktop.text(id)).isEqualTo(TEXT.replace("two", "2"));
    }

    @Test
    void placingANoteOnAnotherKeepsThatOnesLabels() {
        String id = laptop.note("a.md", TEXT, "frontmatter");
        desktop.patch(desktop.note("own.md", TEXT, "frontmatter"), Map.of("add_tags", List.of("mine")));
        setUpBoth(Map.of());

        desktop.strayd()
                .post("/sync/place", Map.of("of", id, "path", desktop.home().path("code/own.md")));
        syncBoth();

        assertThat(laptop.strayd().get("/notes/" + id).get("tags")).hasToString("[\"mine\"]");
    }

    @Test
    void placingANoteOnAFileThatDiffersOverwritesNeither() {
        String id = laptop.note("a.md", "Laptop's.\n", "user");
        setUpBoth(Map.of());
        desktop.strayd()
                .post(
                        "/sync/place",
                        Map.of(
                                "of",
                                id,
                                "path",
                                desktop.home().write("code/own.md", "Desktop's.\n"),
                                "method",
                                "user"));
        syncBoth();

        assertThat(List.of(laptop.text(id), desktop.home().read("code/own.md")))
                .containsExactly("Laptop's.\n", "Desktop's.\n");
        assertThat(desktop.home().path(".strayfiles/notes")).isEmptyDirectory();
        desktop.strayd().post("/conflicts/" + id + "/resolve", Map.of("keep", "remote"));
        assertThat(desktop.home().read("code/own.md")).isEqualTo("Laptop's.\n");
    }

    @Test
    void anotherDeviceChoosesNoPath() {
        String id = laptop.note("a.md", TEXT, "frontmatter");
        TestDaemon.ok(laptop.setUp(Map.of()));
        tamper("sed -i 's|\"a.md\"|\"../../.bashrc/../x.sh\"|; s|lineage. : . .|&x|' notes/*/*");
        TestDaemon.ok(desktop.setUp(Map.of()));

        assertThat(desktop.pathOf(id))
                .hasParent(desktop.home().path(".strayfiles/notes"))
                .hasFileName("bashrc-x-" + id.substring(28) + ".md");
    }
}
