package dev.strayd.paths;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrashTest extends PathScenario {
    @Test
    void oneRequestRestoresAWholePruneAsItWas() {
        strayd.register("disk/a", "work");
        temporarily("disk/b", "review", "3d");
        strayd.register("here");
        visit("disk/a", 2);
        JsonNode before = strayd.get("/paths");
        home.move("disk", "unplugged");
        home.write("disk/b", "a file in its place");

        assertThat(strayd.post("/paths/prune", Map.of("gone", true, "dry_run", true))
                        .get("paths"))
                .hasSize(2);
        long batch =
                strayd.post("/paths/prune", Map.of("gone", true)).get("batch").asLong();
        assertThat(listed("")).containsExactly("here");

        home.delete("disk");
        home.move("unplugged", "disk");
        strayd.post("/paths/trash/restore", Map.of("batch", batch));
        assertThat(strayd.get("/paths")).isEqualTo(before);
        assertThat(strayd.get("/paths/trash")).isEmpty();
    }

    @Test
    void aPathThatIsRegisteredAgainIsAConflictUnlessMerged() {
        temporarily("a", "both", "1h");
        String old = strayd.register("a", "old").get("short_id").asText();
        String other = strayd.register("b").get("short_id").asText();
        long batch = strayd.post("/paths/remove", Map.of("ids", List.of(other, old)))
                .get("batch")
                .asLong();
        String fresh = strayd.register("a", "both").get("short_id").asText();

        TestDaemon.refused(
                strayd.send("POST", "/paths/trash/restore", Map.of("batch", batch)), 409, "registered_again");
        assertThat(listed("")).containsExactly("a");

        strayd.post("/paths/trash/restore", Map.of("ids", List.of(old), "merge", true));
        assertThat(idOf("a")).isEqualTo(fresh);
        assertThat(tagsOf("a")).containsExactly("both", "old");
        assertThat(info("a").get("expirations")).isEmpty();
    }

    @Test
    void anEntryLastsSevenDaysAndAHardRemovalMakesNone() {
        String id = strayd.register("a").get("short_id").asText();
        strayd.delete("/paths/" + id);
        strayd.delete("/paths/" + strayd.register("b").get("short_id").asText() + "?hard=true");

        strayd.pass(Duration.ofDays(7).minusMinutes(1));
        assertThat(strayd.paths(strayd.get("/paths/trash"))).containsExactly("a");
        assertThat(TestDaemon.refused(raw("/paths/" + id), 404, "no_such_path")).contains("trash restore " + id);

        strayd.pass(Duration.ofMinutes(2));
        assertThat(strayd.get("/paths/trash")).isEmpty();
        TestDaemon.refused(
                strayd.send("POST", "/paths/trash/restore", Map.of("ids", List.of(id))), 404, "not_in_trash");
    }

    @Test
    void emptyingCanSpareTheRecent() {
        strayd.delete("/paths/" + strayd.register("old").get("short_id").asText());
        strayd.pass(Duration.ofDays(3));
        strayd.delete("/paths/" + strayd.register("new").get("short_id").asText());

        assertThat(strayd.post("/paths/trash/empty", Map.of("older", "2d"))
                        .get("purged")
                        .asInt())
                .isEqualTo(1);
        assertThat(strayd.paths(strayd.get("/paths/trash"))).containsExactly("new");
    }
}
