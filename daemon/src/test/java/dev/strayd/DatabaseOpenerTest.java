package dev.strayd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strayd.store.Database;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks starting with a damaged database. */
class DatabaseOpenerTest extends Scenario {
    private static final int PAGE = 4096;

    @BeforeEach
    void useIt() {
        home.write("code/plan.md", "# Plan\n");
        home.write("code/context.md", "one\n");
        home.write("out/copy.md", "Mine.\n");
        strayd.watch("code");
        strayd.register("code/shop", "work");
        strayd.post("/notes/track", Map.of("path", home.path("code/plan.md"), "tags", List.of("design")));
        strayd.mirror("code/context.md", "out/copy.md");
        strayd.settle();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "head -c 9000 /dev/zero | tr '\\0' x > \"$1\"",
                ": > \"$1\"",
                "dd if=/dev/zero of=\"$1\" bs=100 count=1 conv=notrunc"
            })
    void whenNothingCanBeReadTheSpareAndTheFilesBringBackWhatTheyCan(String harm) throws IOException {
        strayd.close();
        home.sh(harm, ".strayd/strayd.db");
        byte[] damaged = Files.readAllBytes(strayd.places().database());
        home.write("out/copy.md", "Edited meanwhile.\n");

        strayd.start();

        assertThat(strayd.files()).containsExactly("code/context.md", "code/plan.md");
        assertThat(strayd.get("/notes").at("/0/tags/0").asText()).isEqualTo("design");
        assertThat(strayd.paths(strayd.get("/paths?tag=work&q=shop"))).containsExactly("code/shop");
        assertThat(strayd.stateOf("out/copy.md")).isEqualTo("disabled");
        TestDaemon.ok(strayd.send("PATCH", "/mirrors/1", Map.of("enabled", true)));
        assertThat(strayd.stateOf("out/copy.md")).isEqualTo("drifted");
        assertThat(home.read("out/copy.md")).isEqualTo("Edited meanwhile.\n");

        Path aside = Path.of(strayd.get("/status").at("/damaged_databases/0").asText());
        assertThat(aside).hasBinaryContent(damaged);
        assertThat(strayd.get("/attention").at("/0/kind").asText()).isEqualTo("database");
        assertThat(strayd.get("/doctor").toString()).contains(aside.toString());
        Files.delete(aside);
        assertThat(strayd.warnings()).isEmpty();
    }

    @Test
    void damageToOneTableCostsNoOther() throws IOException {
        strayd.close();
        scribbleOn(pageOf("files"));

        strayd.start();

        assertThat(strayd.warnings()).singleElement().asString().startsWith("database .strayd/strayd.db.damaged-");
        assertThat(strayd.files()).hasSize(2);
        assertThat(strayd.stateOf("out/copy.md")).isEqualTo("synced");
        assertThat(strayd.get("/history", "of", home.path("code/plan.md"))).hasSize(2);
        strayd.post("/undo", Map.of());
        assertThat(home.read("out/copy.md")).isEqualTo("Mine.\n");
    }

    @Test
    void whicheverPagesAreLostTheDaemonStartsAndHarmsNoFile() throws IOException {
        Random random = TestSeeds.random();
        strayd.close();
        byte[] sound = Files.readAllBytes(strayd.places().database());
        String note = home.read("code/plan.md");
        home.sh("cp .strayd/strayd.db.spare spare");
        for (int round = 0; round < TestSeeds.rounds(8, 300); round++) {
            home.sh("cp spare .strayd/strayd.db.spare; rm -f .strayd/search.db*");
            home.write("out/copy.md", "Edit " + round);
            Files.write(
                    strayd.places().database(),
                    round % 4 == 0 ? Arrays.copyOf(sound, random.nextInt(sound.length)) : sound);
            for (int page :
                    random.ints(round % 4 * 3L, 1, sound.length / PAGE + 1).toArray()) {
                scribbleOn(page);
            }

            strayd.start();

            assertThat(strayd.files()).as("round %d", round).hasSize(2);
            assertThat(strayd.get("/notes")).hasSize(1);
            assertThat(strayd.paths(strayd.get("/paths?tag=work&q=shop"))).containsExactly("code/shop");
            assertThat(strayd.stateOf("out/copy.md")).isIn("drifted", "disabled");
            strayd.get("/drift/diff", "path", home.path("out/copy.md"));
            strayd.get("/log").forEach(write -> strayd.get("/log/" + write.get("id") + "/diff"));
            assertThat(List.of(home.read("out/copy.md"), home.read("code/plan.md")))
                    .containsExactly("Edit " + round, note);
            strayd.close();
        }
    }

    @Test
    void aSearchIndexThatTurnsOutDamagedIsMadeAgainAtTheNextStart() throws IOException {
        strayd.close();
        home.sh("dd if=/dev/zero of=.strayd/search.db bs=4096 seek=1 count=3 conv=notrunc");
        strayd.start();
        assertThat(TestDaemon.refused(strayd.request().get("/search?q=plan"), 500, "database_error"))
                .contains("strayctl daemon restart");

        strayd.restart();
        strayd.settle();

        assertThat(strayd.paths(strayd.get("/search?q=plan"))).containsExactly("code/plan.md");
    }

    @Test
    void aFileThatNeverWasADatabaseIsLeftAlone() throws IOException {
        strayd.close();

        assertThatThrownBy(strayd.with("STRAYD_DB", home.path("out/copy.md").toString())::start)
                .hasMessageContaining("not a database");

        assertThat(home.read("out/copy.md")).isEqualTo("one\n");
    }

    private int pageOf(String table) {
        try (Handle handle = Database.openToRead(strayd.places().database())) {
            return handle.select("SELECT rootpage FROM sqlite_schema WHERE name = ?", table)
                    .mapTo(Integer.class)
                    .one();
        }
    }

    private void scribbleOn(int page) throws IOException {
        try (FileChannel file = FileChannel.open(strayd.places().database(), StandardOpenOption.WRITE)) {
            file.write(UTF_8.encode("x".repeat(PAGE)), (page - 1L) * PAGE);
        }
    }
}
