package dev.strayd.releases;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.ContractFilter;
import dev.strayd.Home;
import dev.strayd.TestDaemon;
import dev.strayd.config.Settings;
import dev.strayd.spec.Config;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks this build against each release's API contract and stored state. {@link ReleaseFixtureWriter} adds a release's
 * fixture, which is never changed afterwards.
 */
class ReleasesTest {
    /** The reply fields that are not compared, because they depend on the clock or the disk at each start. */
    private static final Set<String> VOLATILE_FIELDS = Set.of("last_scan", "last_sync", "modified", "score", "folders");

    static Stream<Path> releases() {
        return Stream.of(ReleaseFixtureWriter.FOLDER.toFile().listFiles()).map(File::toPath);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theContractHasOnlyGrown(Path release) throws IOException {
        assertThat(ContractFacts.in(Files.readString(release.resolve("openapi.yaml")))
                        .brokenBy(ContractFacts.in(ContractFilter.TEXT)))
                .isEmpty();
        assertThat(Settings.DEFAULTS.describe())
                .map(Config.Setting::key)
                .containsAll(Files.readAllLines(release.resolve("settings.txt")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "  /warnings:"                   | "  /cautions:"                         | get /warnings
            {name: skip_texts,               | {name: no_texts,                       | skip_texts
            {name: skip_texts,               | {name: skip_texts, required: true,     | skip_texts is now required
            required: [path, text]           | required: [path, text, env]            | env is now required
            fixable: {type: boolean}         | fixable: {type: string}                | fixable is boolean
            fixable: {type: boolean}         | fixable: {type: boolean, nullable: true} | fixable is never null
            message, remedy, fixable]        | message, remedy]                       | fixable is always there
            enum: [path, recent, frecency,   | enum: [path, frecency,                 | sort can be "recent"
            """, quoteCharacter = '"')
    void aBreakingChangeIsCaught(String before, String after, String broken) {
        assertThat(ContractFacts.in(ContractFilter.TEXT)
                        .brokenBy(ContractFacts.in(ContractFilter.TEXT.replace(before, after))))
                .anyMatch(line -> line.contains(broken));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void whatItStoredOpensWholeAndGoesOnWorking(Path release, @TempDir Path top) throws IOException {
        var home = new Home(top.toRealPath());
        home.assumeInstalled("git");
        home.sh(
                "tar -xzf \"$1\" --no-same-owner",
                release.resolve("home.tar.gz").toAbsolutePath().toString());
        Stream.of("strayd.db", "search.db").forEach(name -> relocate(home.path(".strayd/" + name), home.top()));
        JsonNode then = TestDaemon.parse(Files.readString(release.resolve("replies.json"))
                .replace(ReleaseFixtureWriter.HOME.toString(), home.top().toString()));

        try (var strayd = new TestDaemon(home)) {
            strayd.pass(Duration.between(
                    strayd.now(), Instant.parse(then.get("time").asText())));
            strayd.start().settle();

            then.get("replies").forEachEntry((route, reply) -> assertHolds(strayd.get(route), reply, route));
            assertThat(strayd.warnings()).isEmpty();
            assertThat(strayd.get("/log"))
                    .allMatch(write -> write.get("command").isNull()
                            == write.get("cause").asText().equals("auto_sync"));

            home.write("context.md", "Later.\n");
            home.write("code/shop/.ruler/AGENTS.md", "Later.\n");
            strayd.settle();
            assertThat(List.of(home.read("code/api/CONTEXT.md"), home.read("code/shop/CLAUDE.md")))
                    .allMatch(text -> text.contains("Later."));
            assertThat(home.read("drifted.md")).isEqualTo("An edit.\n");
            strayd.post("/undo", Map.of("id", 1, "force", true));
            assertThat(home.read("replaced.md")).isEqualTo("Written by a person.\n");
            strayd.post("/rules/revert", Map.of("dir", home.path("code/shop")));
            assertThat(home.read("code/shop/.mcp.json")).isEqualTo(ReleaseFixtureWriter.SETTINGS);
            strayd.post("/sync/unlock", Map.of("passphrase", ReleaseFixtureWriter.PASSPHRASE));
            assertThat(strayd.post("/sync/now", Map.of()).at("/sync/state").asText())
                    .isEqualTo("synced");
        }
        try (var newcomer = new TestDaemon(new Home(home.folder("other"))).start()) {
            newcomer.post(
                    "/sync/setup",
                    Map.of(
                            "remote",
                            home.path("remote.git"),
                            "encrypt",
                            true,
                            "passphrase",
                            ReleaseFixtureWriter.PASSPHRASE));
            assertThat(newcomer.get("/content?of=plan").get("content").asText()).endsWith("Second.\n");
        }
    }

    /** Asserts that a reply still holds everything that a release's reply held. Added fields are allowed. */
    private static void assertHolds(JsonNode now, JsonNode then, String place) {
        if (place.matches("/files/\\d+/agents")) {
            // A later release may know more agents that read a file.
            assertThat(now).as(place).containsSubsequence(then);
        } else if (then.isArray()) {
            assertThat(now).as(place).hasSameSizeAs(then);
            IntStream.range(0, then.size()).forEach(at -> assertHolds(now.get(at), then.get(at), place + "/" + at));
        } else if (then.isObject()) {
            then.propertyStream()
                    .filter(field -> !VOLATILE_FIELDS.contains(field.getKey()))
                    .forEach(field ->
                            assertHolds(now.path(field.getKey()), field.getValue(), place + "/" + field.getKey()));
        } else {
            assertThat(now).as(place).isEqualTo(then);
        }
    }

    /**
     * Rewrites the absolute paths in a fixture's database to lie under the test's home, leaving its format as it is.
     */
    private static void relocate(Path database, Path home) {
        try (Handle handle = Jdbi.open("jdbc:sqlite:" + database)) {
            handle.select(
                            "SELECT t.name, c.name FROM pragma_table_list t, pragma_table_info(t.name) c WHERE t.type = 'table' AND t.strict AND c.type = 'TEXT'")
                    .map((row, context) -> "UPDATE " + row.getString(1) + " SET \"" + row.getString(2)
                            + "\" = replace(\"" + row.getString(2) + "\", ?, ?)")
                    .list()
                    .forEach(update -> handle.execute(update, ReleaseFixtureWriter.HOME.toString(), home.toString()));
        }
    }
}
