package dev.strayd.notes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.store.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoteModeTest extends NoteScenario {
    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rwxrwx---"})
    void aNoteKeepsItsModeThroughAMoveTheTrashAndItsDeletion(String mode) throws IOException {
        String id = strayd.post("/notes", Map.of("path", file("a.md"), "content", "A\n"))
                .get("id")
                .asText();
        setMode("a.md", mode);

        patch(id, Map.of("path", file("b.md")));
        assertThat(modeOf("b.md")).isEqualTo(mode);

        strayd.delete("/notes/" + id);
        strayd.restart();
        assertThat(strayd.post("/notes/" + id + "/restore").get("writes")).hasSize(1);
        assertThat(modeOf("b.md")).isEqualTo(mode);

        setMode("b.md", "rw-r-----");
        home.delete("code/p/b.md");
        strayd.settle();
        strayd.post("/history/restore", Map.of("of", id, "version", 1));
        assertThat(modeOf("b.md")).isEqualTo("rw-r-----");
    }

    @Test
    void aDeletedInstructionFileComesBackWithItsModeOrElseAsPrivate() throws IOException {
        write("AGENTS.md", "A\n");
        setMode("AGENTS.md", "rw-rw-r--");
        home.delete("code/p/AGENTS.md");
        strayd.post("/history/restore", Map.of("of", file("AGENTS.md"), "version", 1));
        assertThat(modeOf("AGENTS.md")).isEqualTo("rw-rw-r--");

        strayd.close();
        home.delete("code/p/AGENTS.md");
        Database.delete(strayd.places().searchIndex());
        strayd.start().post("/history/restore", Map.of("of", file("AGENTS.md"), "version", 1));
        assertThat(modeOf("AGENTS.md")).isEqualTo("rw-------");
    }

    @Test
    void oneUndoTakesBackATagRenamedInSeveralNotes() {
        Stream.of("a.md", "b.md")
                .forEach(name -> strayd.post("/notes", Map.of("path", file(name), "tags", List.of("wip"))));
        strayd.post("/notes/tags/rename", Map.of("from", "wip", "to", "draft"));

        strayd.post("/undo", Map.of());

        assertThat(notes("/notes", "tags")).containsExactly("a.md [wip]", "b.md [wip]");
    }

    private void setMode(String name, String mode) throws IOException {
        Files.setPosixFilePermissions(file(name), PosixFilePermissions.fromString(mode));
        strayd.settle();
    }

    private String modeOf(String name) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file(name)));
    }
}
