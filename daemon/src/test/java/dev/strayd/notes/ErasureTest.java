package dev.strayd.notes;

import static dev.strayd.TestDaemon.refused;
import static dev.strayd.notes.StateSearch.filesWith;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.store.Database;
import dev.strayd.store.Sql;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErasureTest extends NoteScenario {
    /** The search index stores a word after the letters that it shares with the one before, so no other starts so. */
    private static final String SECRET = "zqxmarmalade";

    @Test
    void noFileOfTheStateFolderKeepsTheTextOfAnErasedNote() {
        String other = create("other.md", "Keep quince.\n");
        String id = create("a.md", (SECRET + " filler\n").repeat(2000));
        edit(id, "Second " + SECRET + "\n");
        patch(id, Map.of("path", file("moved.md")));
        write("moved.md", read("moved.md") + "Saved " + SECRET + "\n");
        strayd.settle();
        assertThat(filesWith(home, SECRET)).hasSizeGreaterThan(1);

        strayd.delete("/notes/" + id + "?hard=true");

        assertThat(filesWith(home, SECRET)).isEmpty();
        assertThat(strayd.paths(strayd.get("/log"))).containsExactly("code/p/other.md");
        assertThat(history(other)).hasSize(1);
        assertThat(strayd.paths(strayd.get("/search", "q", "quince"))).containsExactly("code/p/other.md");
    }

    @ParameterizedTest
    @ValueSource(strings = {"frontmatter", "comment", "project", "user"})
    void aFileThatStaysKeepsOnlyItsPresentTextEvenAfterTheTrash(String method) {
        write("AGENTS.md", "Before " + SECRET + "\n");
        strayd.settle();
        String id = track("AGENTS.md", method);
        edit(id, "Later " + SECRET + "\n");
        edit(id, "Public.\n");
        strayd.delete("/notes/" + id);
        strayd.settle();

        strayd.delete("/notes/" + id + "?hard=true");

        assertThat(filesWith(home, SECRET)).isEmpty();
        assertThat(read("AGENTS.md")).isEqualTo("Public.\n");
        assertThat(history(file("AGENTS.md"))).containsExactly("Public.\n");
    }

    @Test
    void theLogOfAMirrorLosesTheNoteAndKeepsWhatAPersonWroteInTheTarget() {
        String id = create("a.md", "Old " + SECRET + "\n");
        strayd.mirror("code/p/a.md", "code/p/AGENTS.md");
        strayd.settle();
        write("AGENTS.md", read("AGENTS.md") + "My own line.\n");
        strayd.settle();
        edit(id, "Public.\n");
        strayd.post("/mirrors/sync");
        strayd.settle();

        strayd.delete("/notes/" + id + "?hard=true");

        assertThat(filesWith(home, SECRET)).isEmpty();
        JsonNode edits = strayd.get("/log?edits=true");
        assertThat(strayd.request().get("/log/" + edits.at("/0/id") + "/before").asString())
                .isEqualTo("[erased]\nMy own line.\n");
        write("a.md", "A new source.\n");
        assertThat(strayd.stateOf("code/p/AGENTS.md")).isEqualTo("synced");
        assertThat(read("AGENTS.md")).isEqualTo("A new source.\n");
    }

    @Test
    void theLogOfGeneratedFilesLosesANoteThatWasARule() {
        write(".ruler/AGENTS.md", "Common.\n");
        String id = create(".ruler/own.md", SECRET + "\n");
        strayd.post("/rules/apply", Map.of("dir", file(""), "agents", List.of("claude")));
        strayd.delete("/notes/" + id);
        strayd.post("/rules/apply", Map.of("dir", file(""), "agents", List.of("claude")));
        strayd.settle();

        strayd.delete("/notes/" + id + "?hard=true");

        assertThat(filesWith(home, SECRET)).isEmpty();
        assertThat(read("CLAUDE.md")).contains("Common.");
    }

    @Test
    void theRegenerationThatAnErasureCausesDoesNotLogTheTextAgain() {
        write(".ruler/AGENTS.md", "Common.\n");
        String id = create(".ruler/own.md", SECRET + "\n");
        strayd.post("/rules/watch", Map.of("dir", file(""), "agents", List.of("claude")));
        strayd.settle();

        strayd.delete("/notes/" + id + "?hard=true");
        strayd.settle();

        assertThat(read("CLAUDE.md")).contains("Common.").doesNotContain(SECRET);
        assertThat(filesWith(home, SECRET)).isEmpty();
    }

    @Test
    void anotherNoteAtThePathOrWithTheSameTextIsLeftWhole() {
        String erased = create("a.md", "Same.\n");
        String twin = create("twin.md", "Same.\n");
        edit(twin, "Changed.\n");
        strayd.delete("/notes/" + erased);
        String successor = create("a.md", "Successor.\n");

        strayd.delete("/notes/" + erased + "?hard=true");

        assertThat(strayd.paths(strayd.get("/log"))).containsExactly("code/p/a.md", "code/p/twin.md", "code/p/twin.md");
        strayd.get("/log").forEach(write -> strayd.get("/log/" + write.get("id") + "/diff"));
        assertThat(history(twin)).hasSize(2);
        assertThat(history(successor)).hasSize(1);
    }

    @Test
    void aBackupLosesTheNoteAndOneThatCannotBeCleanedIsNamed() throws IOException {
        String other = create("other.md", "Kept.\n");
        String id = create("a.md", SECRET + "\n");
        strayd.close();
        home.sh("cp .strayd/strayd.db .strayd/strayd.db.v8.bak");
        home.write(".strayd/strayd.db.v7.bak", "This is no database, and is long enough for SQLite to see that.");
        strayd.start();

        assertThat(refused(strayd.request().delete("/notes/" + id + "?hard=true"), 500, "not_erased"))
                .contains("strayd.db.v7.bak");

        assertThat(filesWith(home, SECRET)).isEmpty();
        try (Handle backup = Database.openToRead(home.path(".strayd/strayd.db.v8.bak"))) {
            assertThat(Sql.strings(backup, "SELECT id FROM notes UNION SELECT subject FROM versions"))
                    .containsExactly(other);
        }
    }

    private String create(String name, String text) {
        return strayd.post("/notes", Map.of("path", file(name), "content", text))
                .get("id")
                .asText();
    }

    private void edit(String id, String text) {
        int version = strayd.get("/content", "of", id).get("version").asInt();
        strayd.post("/content", Map.of("of", id, "version", version, "content", text));
    }
}
