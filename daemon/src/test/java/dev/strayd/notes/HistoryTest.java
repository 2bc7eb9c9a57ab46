package dev.strayd.notes;

import static dev.strayd.TestDaemon.refused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HistoryTest extends NoteScenario {
    @Test
    void anInstructionFileThatIsNoNoteCanBeBroughtBackFromAManglingOrADeletion() {
        write(".gitignore", "*.local.md\n");
        Path path = write("CLAUDE.local.md", "One.\nTwo.\n");
        strayd.settle();
        write("CLAUDE.local.md", "One.\nMangled.\n");
        assertThat(history(path)).containsExactly("One.\nMangled.\n", "One.\nTwo.\n");
        JsonNode diff = strayd.get("/history/diff", "of", path);
        assertThat(diff.get("added") + " " + diff.get("removed") + " "
                        + diff.get("diff").asText())
                .startsWith("1 1 ")
                .endsWith(" One.\n-Two.\n+Mangled.\n");

        home.delete("code/p/CLAUDE.local.md");
        strayd.settle();
        strayd.post("/history/restore", Map.of("of", path, "version", 1));
        assertThat(path).hasContent("One.\nTwo.\n");
        assertThat(history(path)).hasSize(3);
        assertThat(notes("/notes")).isEmpty();

        assertThat(history(track("CLAUDE.local.md", "user"))).hasSize(3);
    }

    @Test
    void onlyTheNewestAreKeptAndAnUnchangedSaveIsNoVersion() {
        strayd.configure("notes:\n  keep_versions: 3\n");
        for (String text : List.of("1", "2", "3", "4", "4")) {
            write("a.md", HEADER + text);
            strayd.settle();
        }

        assertThat(history(ID)).containsExactly(HEADER + "4", HEADER + "3", HEADER + "2");
        refused(strayd.request().get("/content?version=1&of=" + ID), 404, "no_such_version");
    }

    @Test
    void anEditFromAStaleVersionIsRefusedEvenBeforeTheDaemonHasReadTheSave() {
        write("a.md", HEADER + "One.\n");
        int version = history(ID).size();
        write("a.md", HEADER + "Two.\n");

        refused(
                strayd.send("POST", "/content", Map.of("of", ID, "content", "Mine.\n", "version", version)),
                409,
                "stale_version");
        assertThat(read("a.md")).endsWith("Two.\n");
        refused(strayd.send("POST", "/content", Map.of("of", ID, "content", "Mine.\n")), 400, "bad_body");
    }

    @Test
    void anEditKeepsTheEncodingTheLineEndingsAndTheIdentity() {
        Charset wide = Charset.forName("x-UTF-16LE-BOM");
        home.write("code/p/a.md", (HEADER + "Old.\n").replace("\n", "\r\n").getBytes(wide));
        strayd.settle();

        assertThat(strayd.post("/content", Map.of("of", ID, "content", "Né.\n", "version", 1))
                        .get("version")
                        .asInt())
                .isEqualTo(2);
        assertThat(file("a.md"))
                .hasBinaryContent((HEADER + "Né.\n").replace("\n", "\r\n").getBytes(wide));
        refused(
                strayd.send(
                        "POST", "/content", Map.of("of", ID, "content", HEADER.replace("0198", "0199"), "version", 2)),
                400,
                "bad_metadata");
    }

    @Test
    void anInstructionFilesHistoryIsOneThroughTrackingUntrackingAndMoves() {
        write("CLAUDE.md", "First.");
        strayd.settle();
        strayd.delete("/notes/" + track("CLAUDE.md", "user"));
        for (String text : List.of("Precious.", "Mangled.")) {
            write("CLAUDE.md", text);
            strayd.settle();
        }
        assertThat(history(track("CLAUDE.md", "user"))).containsExactly("Mangled.", "Precious.", "First.");

        for (String text : List.of("One.", "Two.")) {
            write("a/AGENTS.md", text);
            strayd.settle();
        }
        home.move("code/p/a", "code/p/b");
        assertThat(history(file("b/AGENTS.md"))).containsExactly("Two.", "One.");
    }

    @Test
    void restoringAVersionLeavesAPrivateNotePrivateAndWorksOnOneThatHasGrownTooLarge() {
        write("a.md", HEADER + "One.\n");
        strayd.settle();
        patch(ID, Map.of("sync", false));
        write("a.md", read("a.md") + "x".repeat(5 << 20));
        assertThat(strayd.warnings()).containsExactly("metadata code/p/a.md");
        strayd.post("/history/restore", Map.of("of", ID, "version", 1));

        assertThat(read("a.md")).contains("sync: false").endsWith("---\n\nOne.\n");
        assertThat(strayd.warnings()).isEmpty();
    }

    @Test
    void aSaveWhileStoppedIsAVersion() throws IOException {
        write("AGENTS.md", "One.");
        strayd.settle();
        strayd.close();
        write("AGENTS.md", "Another.");
        strayd.start();

        assertThat(history(file("AGENTS.md"))).containsExactly("Another.", "One.");
    }
}
