package dev.strayd.sync;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictCopyTest extends Scenario {
    private static final String HEADER = "<!-- strayfiles: {\"id\": \"0198c1de-7a10-4b2c-9d3e-5f6a7b8c9d0e\"} -->\n\n";

    @ParameterizedTest
    @CsvSource({
        "plan (Kim's conflicted copy 2026-03-01).md, Dropbox, local",
        "plan.sync-conflict-20260301-101500-ABCDEFG.md, Syncthing, remote",
        "plan 2.md, iCloud, remote"
    })
    void aServicesCopyIsAConflictAndNotADuplicate(String name, String service, String keep) {
        home.write("notes/plan.md", HEADER + "local\n");
        home.write("notes/chapter.md", "One.");
        home.write("notes/chapter 2.md", "Two.");
        strayd.watch("notes");
        Path copy = home.write("notes/" + name, HEADER + "remote\n");

        assertThat(strayd.warnings()).isEmpty();
        JsonNode conflicts = strayd.get("/conflicts");
        assertThat(TestDaemon.each(
                        conflicts,
                        conflict -> conflict.get("from").asText() + " "
                                + conflict.get("copy").asText()))
                .containsExactly(service + " " + copy);
        assertThat(strayd.get("/conflicts/" + conflicts.at("/0/id").asText())
                        .get("diff")
                        .asText())
                .endsWith("-local\n+remote\n");

        strayd.post("/conflicts/" + conflicts.at("/0/id").asText() + "/resolve", Map.of("keep", keep));
        assertThat(home.read("notes/plan.md")).isEqualTo(HEADER + keep + "\n");
        assertThat(copy).doesNotExist();
        strayd.post("/undo", Map.of());
        assertThat(List.of(home.read("notes/plan.md"), home.read("notes/" + name)))
                .containsExactly(HEADER + "local\n", HEADER + "remote\n");
        assertThat(strayd.paths(strayd.get("/notes"))).containsExactly("notes/plan.md");
    }
}
