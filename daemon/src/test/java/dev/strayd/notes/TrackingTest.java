package dev.strayd.notes;

import static dev.strayd.TestDaemon.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackingTest extends NoteScenario {
    private static final String TOML =
            "# Ours.\nversion = 1\n\n[settings] # here\nroots = [\n  \"./other.md\", # first\n]\n";

    @Test
    void aScanFindsMetadataThatWasTypedAndChangesNoFile() {
        String both = "---\nstrayfiles:\n  tags: [header]\n---\n<!-- strayfiles: {\"id\": \"" + ID
                + "\", \"tags\": [\"comment\"]} -->\n# Both\n";
        write("both.md", both);
        write("comment.md", "\uFEFF\r\n<!-- strayfiles: {\r\n\"alias\": \"Shop\", \"sync\": false} -->\r\n");
        write("off.md", "---\nstrayfiles:\n  enabled: false\n---\n");
        write("plain.md", "Write `<!-- strayfiles: {} -->` at the top.");
        write(
                "strayfiles.toml",
                "version = 1\n[settings]\nroots = [\"both.md\", \"off.md\"]\ntracked_directories = [\"adr\"]\nexclude = [\"**/old*\"]\n");
        Stream.of("adr/1.md", "adr/old.md").forEach(name -> write(name, name));

        soon(() -> assertThat(strayd.get("/notes")).hasSize(3));
        assertThat(notes("/notes", "method", "tags", "alias", "sync"))
                .containsExactly(
                        "adr/1.md project [] null true",
                        "both.md frontmatter [header] null true",
                        "comment.md comment [] Shop false");
        assertThat(note(ID).get("title").asText()).isEqualTo("Both");
        assertThat(strayd.warnings()).isEmpty();
        assertThat(strayd.get("/log")).isEmpty();
        assertThat(read("both.md")).isEqualTo(both);
    }

    @Test
    void explicitOnlyAsksForTheEnabledField() {
        write("a.md", "---\nstrayfiles:\n  tags: [a]\n---\n");
        write("b.md", HEADER);
        assertThat(notes("/notes")).containsExactly("a.md", "b.md");

        write("strayfiles.toml", "version = 1\n[settings]\nexplicit_only = true\n");
        assertThat(notes("/notes")).containsExactly("b.md");
    }

    @Test
    void aNoteGoesThroughAllFourMethodsAndEveryFileEndsAsItBegan() {
        write("a.md", "# A\r\n");
        write("strayfiles.toml", TOML);
        String id = track("a.md", "frontmatter");
        patch(id, Map.of("add_tags", List.of("t"), "alias", "Mine"));
        assertThat(read("a.md"))
                .isEqualTo("---\r\nstrayfiles:\r\n  enabled: true\r\n  id: \"" + id
                        + "\"\r\n  tags: [\"t\"]\r\n  alias: \"Mine\"\r\n---\r\n\r\n# A\r\n");

        assertThat(track("a.md", "project")).isEqualTo(id);
        assertThat(read("a.md")).isEqualTo("# A\r\n");
        assertThat(read("strayfiles.toml")).contains("# Ours.", "# here", "# first", "\"./a.md\"");
        assertThat(track("a.md", "user")).isEqualTo(id);
        assertThat(read("strayfiles.toml")).isEqualTo(TOML);
        assertThat(home.read(".strayfiles/strayfiles.toml")).contains("version = 1", "\"~/code/p/a.md\"");
        assertThat(track("a.md", "comment")).isEqualTo(id);
        assertThat(read("a.md")).startsWith("<!-- strayfiles: {\"enabled\": true, \"id\": \"" + id);
        assertThat(home.read(".strayfiles/strayfiles.toml")).doesNotContain("a.md");
        assertThat(notes("/notes", "method", "tags", "alias")).containsExactly("a.md comment [t] Mine");

        strayd.delete("/notes/mine");
        assertThat(read("a.md")).isEqualTo("# A\r\n");
        assertThat(notes("/notes")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            line 2 | ~<!-- strayfiles: enabled: true -->~
            line 1 | <!-- strayfiles: {enabled: true} -->~
            line 3 | ---~strayfiles:~  id: 12~---~
            line 2 | ---~strayfiles: yes~---~
            line 4 | ---~strayfiles:~  enabled: true~  sync: never~---~
            """)
    void malformedMetadataIsReportedWithItsLineAndNeverRewritten(String line, String text) {
        write("a.md", text.replace('~', '\n'));

        assertThat(notes("/warnings", "kind", "message"))
                .singleElement()
                .asString()
                .startsWith("a.md metadata " + line + ":");
        assertThat(refused(strayd.send("POST", "/notes/track", Map.of("path", file("a.md"))), 400, "bad_metadata"))
                .contains(line);
        assertThat(read("a.md")).isEqualTo(text.replace('~', '\n'));
        write("a.md", HEADER);
        assertThat(strayd.warnings()).isEmpty();
    }

    @Test
    void aCommentAfterContentIsReportedAndTracksNothing() {
        write("a.md", "# A\n\n<!-- strayfiles: {\"enabled\": true} -->\n");

        assertThat(notes("/warnings", "message")).singleElement().asString().startsWith("a.md line 3:");
        assertThat(notes("/notes")).isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTomlInTheMiddleOfASaveUntracksNothing() throws IOException {
        write("a.md", "A.");
        track("a.md", "project");
        String toml = read("strayfiles.toml");

        try (var save = Files.newBufferedWriter(file("strayfiles.toml"))) {
            assertThat(notes("/notes")).containsExactly("a.md");
            save.write(toml);
        }

        assertThat(notes("/notes")).containsExactly("a.md");
        assertThat(strayd.warnings()).isEmpty();
    }

    @Test
    void aBrokenTomlKeepsItsNotesAndIsNotEdited() throws IOException {
        Stream.of("a.md", "b.md").forEach(name -> write(name, name));
        track("a.md", "project");
        write("strayfiles.toml", "version = 1\n[settings\n");
        strayd.restart();
        write("a.md", "Edited.");

        assertThat(notes("/notes")).containsExactly("a.md");
        assertThat(strayd.warnings()).containsExactly("metadata code/p/strayfiles.toml");
        assertThat(strayd.send("POST", "/notes/track", Map.of("path", file("b.md"), "method", "project"))
                        .asString())
                .contains("bad_toml", "line 2");
        assertThat(read("strayfiles.toml")).isEqualTo("version = 1\n[settings\n");
    }

    @Test
    void aClonesTomlCannotReachOutOfItsProjectAndTheUsersCan() {
        home.write("private/a.md", "Private.");
        write("strayfiles.toml", "version = 1\n[settings]\nroots = [\"../../private\", \"~/private/a.md\"]\n");
        assertThat(notes("/notes")).isEmpty();
        assertThat(strayd.warnings()).hasSize(2);

        home.write(".strayfiles/strayfiles.toml", "version = 1\n[settings]\nroots = [\"${HOME}/private/*.md\"]\n");
        assertThat(notes("/notes", "method")).containsExactly("../../private/a.md user");
        home.write("private/a.md", "Edited outside every root.");
        assertThat(history(home.path("private/a.md"))).hasSize(2);
    }

    @Test
    void removingDeletesOnlyAFileThatStraydMadeAndTheTrashBringsAllBack() {
        String made = strayd.post("/notes", Map.of("path", file("new/made.md"), "content", "Made.\n", "parents", true))
                .get("id")
                .asText();
        Stream.of("found.md", "listed.md").forEach(name -> write(name, name));
        List<String> ids = List.of(made, track("found.md", "frontmatter"), track("listed.md", "project"));
        String madeText = read("new/made.md");

        ids.forEach(id -> strayd.delete("/notes/" + id));
        assertThat(file("new/made.md")).doesNotExist();
        assertThat(List.of(read("found.md"), read("listed.md"))).containsExactly("found.md", "listed.md");
        assertThat(read("strayfiles.toml")).doesNotContain("listed");
        assertThat(notes("/notes")).isEmpty();
        assertThat(notes("/notes/trash")).hasSize(3);

        ids.forEach(id -> strayd.post("/notes/" + id + "/restore"));
        assertThat(read("new/made.md")).isEqualTo(madeText);
        assertThat(notes("/notes", "method", "created"))
                .containsExactly(
                        "found.md frontmatter false", "listed.md project false", "new/made.md frontmatter true");
    }

    @Test
    void theTrashLastsSevenDaysAndHardSkipsIt() {
        Stream.of("a.md", "b.md").forEach(name -> write(name, name));
        String kept = track("a.md", "comment");
        String destroyed = track("b.md", "comment");
        strayd.delete("/notes/" + kept);
        strayd.delete("/notes/" + destroyed + "?hard=true");

        refused(strayd.request().get("/history?of=" + destroyed), 404, "no_such_note");
        strayd.pass(Duration.ofDays(6));
        assertThat(notes("/notes/trash")).containsExactly("a.md");
        assertThat(history(kept)).contains("a.md");
        strayd.pass(Duration.ofDays(1));
        refused(strayd.request().noContentType().post("/notes/" + kept + "/restore"), 404, "not_in_trash");
    }

    @Test
    void aRemovedNoteIsNotTrackedAgainByItsFolder() throws IOException {
        write("adr/1.md", "One.");
        write("strayfiles.toml", "version = 1\n[settings]\ntracked_directories = [\"adr\"]\n");
        strayd.settle();
        strayd.delete("/notes/" + strayd.get("/notes").at("/0/id").asText() + "?hard=true");
        strayd.restart();
        write("adr/1.md", "Edited.");

        assertThat(notes("/notes")).isEmpty();
    }

    @Test
    void trackingIsUndoneLikeAnyWrite() {
        write("a.md", "A\n");
        track("a.md", "frontmatter");
        strayd.post("/undo", Map.of());

        assertThat(read("a.md")).isEqualTo("A\n");
        assertThat(notes("/notes")).isEmpty();
    }

    @Test
    void aTrackedSourcesCopyIsNoNoteAndCannotBeGivenMetadata() {
        write("context.md", "Shared.\n");
        track("context.md", "frontmatter");
        strayd.mirror("code/p/context.md", "code/p/CLAUDE.md");

        assertThat(notes("/notes")).containsExactly("context.md");
        assertThat(read("CLAUDE.md")).isEqualTo("Shared.\n");
        refused(strayd.send("POST", "/notes/track", Map.of("path", file("CLAUDE.md"))), 409, "is_output");
    }

    @Test
    void nothingButNotesAndIndexedFilesIsWithinReach() {
        Path secret = home.write("secret.md", "Secret.");
        home.write("code/p/id_rsa", "Secret.");
        home.link("code/p/link.md", "secret.md");
        home.write(".strayd/own.md", "Secret.");
        write("swapped.md", "Harmless.");
        strayd.settle();
        home.delete("code/p/swapped.md");
        home.link("code/p/swapped.md", "secret.md");

        for (Object name : List.of(
                secret,
                file("id_rsa"),
                file("link.md"),
                file("swapped.md"),
                file("") + "/../../secret.md",
                home.path(".strayd/own.md"),
                strayd.places().token())) {
            for (String route : List.of("/content", "/preview", "/history")) {
                Response reply =
                        strayd.request().queryParam("of", name.toString()).get(route);
                assertThat(reply.statusCode()).as(route + " " + name).isBetween(400, 409);
            }
            assertThat(strayd.send("POST", "/content", Map.of("of", name.toString(), "content", "x", "version", 1))
                            .statusCode())
                    .isBetween(400, 409);
        }
        for (Object name : List.of(
                file("id_rsa"),
                file("link.md"),
                file("") + "/../p/x.md",
                home.path(".strayd/own.md"),
                file(".git/x.md"))) {
            for (String route : List.of("/notes", "/notes/track")) {
                assertThat(strayd.send("POST", route, Map.of("path", name.toString()))
                                .statusCode())
                        .as(route + " " + name)
                        .isBetween(400, 409);
            }
        }
        assertThat(secret).hasContent("Secret.");
        assertThat(strayd.get("/log")).isEmpty();
    }
}
