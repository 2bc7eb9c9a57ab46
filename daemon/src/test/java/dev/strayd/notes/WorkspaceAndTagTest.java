package dev.strayd.notes;

import static dev.strayd.TestDaemon.refused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WorkspaceAndTagTest extends NoteScenario {
    private static final String TOML = """
            version = 1
            [settings]
            roots = ["handbook"]

            # Who is on call.
            [workspaces."work/ops"]
            description = "On call" # shown in lists
            include = ["handbook/ops/**"]
            exclude = ["**/*.old.md"]

            [tags]
            pinned = ["runbook"]
            """;

    @BeforeEach
    void writeTheHandbook() {
        write("strayfiles.toml", TOML);
        Stream.of("handbook/ops/a.md", "handbook/ops/b.old.md").forEach(name -> write(name, name));
        write("handbook/ops/c.md", "---\nstrayfiles:\n  workspaces: [home]\n  tags: [runbook, wip]\n---\n");
        strayd.settle();
    }

    @Test
    void namedWorkspacesReplaceThoseOfGlobsAndNestedNamesAreFolders() {
        assertThat(notes("/notes", "workspaces"))
                .containsExactly(
                        "handbook/ops/a.md [work/ops]", "handbook/ops/b.old.md []", "handbook/ops/c.md [home]");
        assertThat(workspaces()).containsExactly("home 1", "work 1", "work/ops 1");
        assertThat(notes("/notes?workspace=work")).containsExactly("handbook/ops/a.md");

        String id = strayd.get("/notes/lookup", "of", file("handbook/ops/a.md"))
                .get("id")
                .asText();
        refused(strayd.send("PATCH", "/notes/" + id, Map.of("remove_workspaces", List.of("work/ops"))), 409, "by_glob");
        patch(id, Map.of("add_workspaces", List.of("home")));
        assertThat(workspaces()).containsExactly("home 2", "work 0", "work/ops 0");
        assertThat(read("handbook/ops/a.md")).isEqualTo("handbook/ops/a.md");
    }

    @Test
    void renamingOrDeletingAWorkspaceKeepsItsNotesAndTheFilesComments() {
        strayd.post("/workspaces/rename", Map.of("from", "work", "to", "job"));
        strayd.post("/workspaces/rename", Map.of("from", "home"));

        assertThat(notes("/notes", "workspaces"))
                .containsExactly(
                        "handbook/ops/a.md [job/ops]", "handbook/ops/b.old.md []", "handbook/ops/c.md [job/ops]");
        assertThat(read("strayfiles.toml")).contains("# Who is on call.", "# shown in lists");
        refused(strayd.send("POST", "/workspaces/rename", Map.of("from", "nowhere")), 404, "no_such_workspace");
    }

    @Test
    void aWorkspaceIsDescribedInTheUsersFile() {
        JsonNode made = strayd.post(
                "/workspaces", Map.of("name", "old \"ones\"", "include", List.of("**/*.old.md"), "color", "#AA5500"));

        assertThat(made.get("notes") + " " + made.get("color").asText()).isEqualTo("1 #AA5500");
        assertThat(home.read(".strayfiles/strayfiles.toml")).contains("**/*.old.md");
    }

    @Test
    void tagsAreCountedFilteredAndRenamedAndPinsComeFirst() {
        patch(strayd.get("/notes?tag=wip&tag=runbook").at("/0/id").asText(), Map.of("pinned", true));
        strayd.post("/notes/tags/rename", Map.of("from", "runbook", "to", "zen"));

        assertThat(notes("/notes", "tags")).first().isEqualTo("handbook/ops/c.md [zen,wip]");
        assertThat(TestDaemon.each(
                        strayd.get("/notes/tags"), tag -> tag.get("name").asText() + " " + tag.get("pinned")))
                .containsExactly("zen true", "wip false");
        refused(strayd.request().get("/notes?tag="), 400, "bad_name");
    }

    private List<String> workspaces() {
        return TestDaemon.each(
                strayd.get("/workspaces"), workspace -> workspace.get("name").asText() + " " + workspace.get("notes"));
    }
}
