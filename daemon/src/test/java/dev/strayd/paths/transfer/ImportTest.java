package dev.strayd.paths.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import dev.strayd.paths.PathScenario;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest extends PathScenario {
    private static final String EXPORT = """
            {"version":2,"generated_at":1790000000,"entries":[
             {"path":"~/café","basename":"café","tags":["java","review"],"expirations":{"review":4000000000}},
             {"path":"~/old","basename":"old","tags":[]}]}
            """;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "windows-1252"})
    void domasExportIsReadAsPeopleSaveIt(String charset) {
        String text = EXPORT.replace("~", home.top().toString()).replace("\n", "\r\n");
        strayd.post("/paths/import", Map.of("file", home.write("export", text.getBytes(Charset.forName(charset)))));

        assertThat(listed("")).containsExactly("café", "old");
        assertThat(info("café").at("/expirations/review").asText())
                .isEqualTo(Instant.ofEpochSecond(4_000_000_000L).toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"paths.json", "paths.yml"})
    void anExportComesBackWhole(String name) {
        Stream.of("line\nbreak", "no", "[a]: 'b' #c ", "-1")
                .forEach(folder -> strayd.register(folder, "007", "true", "1e3"));
        temporarily("no", "review", "1d");
        visit("no", 2);
        String before = withoutFractions(strayd.get("/paths"));
        home.write(name, "my file");
        long write = strayd.post("/paths/export", Map.of("file", home.path(name)))
                .at("/write/id")
                .asLong();
        strayd.post(
                "/paths/remove",
                Map.of(
                        "ids",
                        TestDaemon.each(
                                strayd.get("/paths"),
                                path -> path.get("short_id").asText()),
                        "hard",
                        true));
        strayd.post("/paths/import", Map.of("file", home.path(name)));

        assertThat(withoutFractions(strayd.get("/paths"))).isEqualTo(before);
        assertThat(strayd.get("/paths/export").get("entries")).hasSize(4);
        strayd.post("/undo", Map.of("id", write));
        assertThat(home.path(name)).hasContent("my file");
    }

    @Test
    void domasDatabaseGivesIdsOrderExpiredTagsAndTheTrashEvenFromItsLog() {
        long now = strayd.now().getEpochSecond();
        home.write(".config/doma/config.yml", "db_path: ~/elsewhere.db\n");
        home.write(".config/doma/trash.jsonl", """
                {"deleted_at":%d,"short_id":"dead001","path":"/srv/binned","basename":"binned","last_used_at":0,"tags":["x"],"expirations":{}}
                {"deleted_at":1000,"short_id":"dead002","path":"/srv/long-gone","tags":[]}
                {"deleted_at":17""".formatted(now - 60));
        try (Handle doma = Jdbi.open("jdbc:sqlite:" + home.path("elsewhere.db"))) {
            doma.createQuery("PRAGMA journal_mode = WAL").mapTo(String.class).one();
            doma.createScript("""
                    PRAGMA user_version = 3;
                    CREATE TABLE directories (id INTEGER PRIMARY KEY, path, basename, created_at, last_used_at, short_id);
                    CREATE TABLE tags (id INTEGER PRIMARY KEY, name, created_at);
                    CREATE TABLE directory_tags (directory_id, tag_id, expires_at);
                    INSERT INTO directories VALUES (1, '~/a', 'a', 100, 0, 'aaaaaa1'), (2, '~/b', 'b', 200, 5000, 'bbbbbb2'), (3, '~/c', 'c', 300, 6000, NULL);
                    INSERT INTO tags VALUES (1, 'work', 0), (2, 'stale', 0);
                    INSERT INTO directory_tags VALUES (1, 1, NULL), (1, 2, 99);
                    """.replace("~", home.top().toString())).executeAsSeparateStatements();

            assertThat(strayd.post("/paths/import", Map.of("tool", "doma"))
                            .get("skipped")
                            .asInt())
                    .isEqualTo(1);
            assertThat(strayd.post("/paths/import", Map.of("tool", "doma")).toString())
                    .contains("\"added\":0,\"existing\":3", "\"trashed\":0");
        }

        assertThat(Stream.of("a", "b").map(this::idOf)).containsExactly("aaaaaa1", "bbbbbb2");
        assertThat(listed("sort=recent")).containsExactly("c", "b", "a").isEqualTo(listed("sort=frecency"));
        assertThat(tagsOf("a")).containsExactly("stale", "work");
        assertThat(listed("tag=stale")).isEmpty();
        assertThat(TestDaemon.each(
                        strayd.get("/paths/trash"), item -> item.get("short_id").asText()))
                .containsExactly("dead001");
    }

    @Test
    void theRealZoxidesDatabaseKeepsItsOrderAndEveryCutOfItIsRefused() throws IOException {
        home.assumeInstalled("zoxide");
        String order = home.sh("""
                mkdir -p 'd/a b' d/c d/é
                for name in c é 'a b' é c é; do zoxide add "$PWD/d/$name"; done
                cp .local/share/zoxide/db.zo whole; zoxide query --list""");
        byte[] whole = Files.readAllBytes(home.path("whole"));
        for (int length = 0; length < whole.length; length += 7) {
            TestDaemon.refused(
                    strayd.send(
                            "POST", "/paths/import", Map.of("file", home.write("cut", Arrays.copyOf(whole, length)))),
                    400,
                    "bad_import");
        }
        assertThat(listed("")).isEmpty();

        strayd.post("/paths/import", Map.of("tool", "zoxide"));
        strayd.post("/paths/import", Map.of("file", home.path("whole")));
        assertThat(TestDaemon.each(
                        strayd.get("/paths?sort=frecency"),
                        path -> path.get("path").asText()))
                .containsExactlyElementsOf(order.lines().toList())
                .hasSize(3);
        assertThat(info("d/é").get("rank").asDouble()).isEqualTo(3);
    }

    @Test
    void zsLinesMayHoldBarsAndLinksToOneDirectoryAddUp() {
        home.folder("real");
        home.link("link", "real");
        importText(".z", "\uFEFF~/a|b|12,5|1790000000\r\n\r\n~/real|7|1790000000\r\n~/link|7|1790000009");

        assertThat(listed("sort=frecency")).containsExactly("real", "a|b");
        assertThat(info("real").get("rank").asDouble()).isEqualTo(14);
    }

    @Test
    void autojumpsWeightsKeepTheirOrder() {
        importText("autojump.txt", "22.4\t~/b\n300.0\t~/c\twith tab\n22.5\t~/z\n10.0\t~/a\n");

        assertThat(listed("sort=frecency")).containsExactly("c\twith tab", "z", "b", "a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {"version":2,"entries":[{"path":"/a"},{"pa                      ; line 1
            {"version":3,"entries":[]}                                      ; version 3
            {"entries":[{"path":"/a"}]}                                     ; not an export
            {"version":2,"entries":[{"path":"/a"},{"path":"b"}]}            ; entry 2: 'b' is not an absolute path
            {"version":2,"entries":[{"path":"/a","tags":["x y"]}]}          ; entry 1: the tag 'x y' holds
            /a|1|1790000000¶/b|2                                            ; line 2
            /a|1|1790000000¶/b|2|17900                                      ; cut off
            10.0\t/usr¶10.0\t/us                                          ; cut off
            version: 2¶generated_at: 1¶entries:¶- path: /ho                 ; cut off in entry 1
            10.0\t/a¶22.                                                    ; line 2
            ` `                                                             ; empty
            """)
    void aBadFileIsRefusedWithItsCause(String text, String cause) {
        assertThat(TestDaemon.refused(
                        strayd.send("POST", "/paths/import", Map.of("file", home.write("in", text.replace('¶', '\n')))),
                        400,
                        "bad_import"))
                .contains(cause);
        assertThat(listed("")).isEmpty();
    }

    @Test
    void badEntriesCanBeSkippedOnRequest() {
        JsonNode done = strayd.post(
                "/paths/import", Map.of("file", home.write("in", "/a|1|1790000000\nnonsense\n"), "skip_bad", true));

        assertThat(done.get("added").asInt()).isEqualTo(1);
        assertThat(done.at("/notes/0").asText()).startsWith("skipped line 2");
    }

    @Test
    void replacingLosesNothing() {
        String id = strayd.register("old", "mine").get("short_id").asText();
        strayd.register("other", "mine");
        Path file = home.write("in.json", EXPORT.replace("~", home.top().toString()));
        long batch = strayd.post("/paths/import", Map.of("file", file, "replace", true))
                .get("replaced")
                .asLong();
        assertThat(listed("")).containsExactly("café", "old");
        assertThat(listed("tag=mine")).isEmpty();
        assertThat(idOf("old")).isEqualTo(id);

        strayd.post("/paths/trash/restore", Map.of("batch", batch, "merge", true));
        assertThat(listed("tag=mine")).containsExactly("old", "other");
    }

    @Test
    void largeRanksDoNotShrinkThoseOfOtherPaths() {
        strayd.register("mine");
        visit("mine", 2);
        IntStream.range(0, 2).forEach(time -> importText("z", "~/a|20000|1790000000\n~/b|5000|1790000000\n"));

        assertThat(TestDaemon.each(
                        strayd.get("/paths"), path -> path.get("rank").asText()))
                .containsExactly("7200.0", "1800.0", "2.0");
    }

    /** Drops fractions of a second from the times, since an export stores only whole seconds. */
    private static String withoutFractions(JsonNode paths) {
        return paths.toString().replaceAll("\\.\\d+Z", "Z");
    }
}
