package dev.strayd.paths;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Commands on more paths than fit in one transaction. */
class BulkCommandTest extends PathScenario {
    private static final int MANY = 3 * BulkEditor.STEPS_PER_TRANSACTION + 1;

    @Test
    void aSaveIsMirroredInTheMiddleOfALargeImport() {
        int total = 20_000;
        home.write("a.md", "before");
        strayd.mirror("a.md", "b.md");
        Path file = export(total, index -> entry("p" + index, ""));
        var importing = CompletableFuture.supplyAsync(() -> strayd.post("/paths/import", Map.of("file", file)));
        soon(() -> assertThat(strayd.get("/paths", "limit", 1)).isNotEmpty());

        home.write("a.md", "after");
        soon(() -> assertThat(home.read("b.md")).isEqualTo("after"));

        assertThat(strayd.get("/paths", "offset", total - 1)).isEmpty();
        assertThat(importing.join().get("added").asInt()).isEqualTo(total);
    }

    @Test
    void aDryRunReportsWhatTheImportDoesAndChangesNothing() {
        strayd.register("p0");
        Path file = export(MANY, index -> entry("p" + index, index == 1 || index == MANY - 1 ? "abcdef1" : ""));

        JsonNode dry = strayd.post("/paths/import", Map.of("file", file, "dry_run", true));
        assertThat(listed("")).containsExactly("p0");
        JsonNode real = strayd.post("/paths/import", Map.of("file", file));

        for (JsonNode report : List.of(dry, real)) {
            assertThat(report.get("added").asInt()).isEqualTo(MANY - 1);
            assertThat(report.get("existing").asInt()).isEqualTo(1);
            assertThat(report.get("notes")).hasSize(1);
        }
    }

    @Test
    void aReplacingImportTrashesOneBatchAndLetsPathsSwapIds() {
        strayd.post("/paths/import", Map.of("file", export(MANY + 1, index -> entry("p" + index, "aaa" + index))));
        Path swapped = export(MANY, index -> entry("p" + index, "aaa" + (MANY - 1 - index)));

        JsonNode report = strayd.post("/paths/import", Map.of("file", swapped, "replace", true));

        assertThat(report.get("notes")).isEmpty();
        assertThat(listed("")).hasSize(MANY);
        assertThat(idOf("p0")).isEqualTo("aaa" + (MANY - 1));
        assertThat(strayd.get("/paths/trash").findValuesAsText("batch"))
                .hasSize(MANY + 1)
                .containsOnly(report.get("replaced").asText());
    }

    @Test
    void aPruneIsOneBatchWhichIsRestoredWholeOrNotAtAll() {
        strayd.post("/paths/import", Map.of("file", export(MANY, index -> entry("p" + index, ""))));
        assertThat(strayd.post("/paths/prune", Map.of("gone", true, "dry_run", true))
                        .get("paths"))
                .hasSize(MANY);
        long batch =
                strayd.post("/paths/prune", Map.of("gone", true)).get("batch").asLong();
        strayd.register("p96");

        TestDaemon.refused(
                strayd.send("POST", "/paths/trash/restore", Map.of("batch", batch)), 409, "registered_again");
        assertThat(listed("")).containsExactly("p96");
        strayd.post("/paths/trash/restore", Map.of("batch", batch, "merge", true));

        assertThat(listed("")).hasSize(MANY);
        assertThat(strayd.get("/paths/trash")).isEmpty();
    }

    @Test
    void renamingAWidelyUsedTagKeepsEveryCopyOfItsMirror() {
        IntStream.range(0, MANY).forEach(index -> home.folder("p" + index));
        strayd.post("/paths/import", Map.of("file", export(MANY, index -> entry("p" + index, ""))));
        Map<String, Object> mirror =
                Map.of("source", home.write("a.md", "text"), "tag", "job", "delete_released", true);
        JsonNode copies = strayd.post("/tag-mirrors", mirror).get("mirrors");

        strayd.post("/tags/rename", Map.of("from", "job", "to", "work"));

        assertThat(listed("tag=work")).hasSize(MANY);
        assertThat(listed("tag=job")).isEmpty();
        assertThat(strayd.get("/tag-mirrors").at("/0/mirrors").findValues("id"))
                .hasSize(MANY)
                .isEqualTo(copies.findValues("id"));
    }

    private String entry(String folder, String id) {
        return "{\"path\":\"" + home.path(folder) + "\",\"tags\":[\"job\"],\"short_id\":\"" + id + "\"}";
    }

    private Path export(int count, IntFunction<String> entry) {
        return home.write(
                "export.json",
                IntStream.range(0, count).mapToObj(entry).collect(joining(",", "{\"version\":2,\"entries\":[", "]}")));
    }
}
