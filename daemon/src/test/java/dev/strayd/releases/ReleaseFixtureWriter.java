package dev.strayd.releases;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.ContractFilter;
import dev.strayd.Home;
import dev.strayd.TestDaemon;
import dev.strayd.config.Settings;
import dev.strayd.spec.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Uses every feature that stores something, and saves the resulting state as a fixture for {@link ReleasesTest}. */
class ReleaseFixtureWriter {
    static final Path FOLDER = Path.of("src/test/resources/releases");
    static final Path HOME = Path.of("/tmp/strayd-release");
    static final String PASSPHRASE = "only for this fixture";
    static final String SETTINGS = "{\n  // mine\n  \"mcpServers\": {}\n}\n";

    private static final List<String> ROUTES = List.of(
            "/roots",
            "/files",
            "/mirrors",
            "/tag-mirrors",
            "/drift",
            "/rules",
            "/log",
            "/log/1/diff",
            "/paths?include_expired=true",
            "/paths?q=shop",
            "/tags",
            "/paths/trash",
            "/notes",
            "/notes/trash",
            "/workspaces",
            "/history?of=plan",
            "/content?of=plan&version=2",
            "/search?q=second",
            "/conflicts");

    @Test
    @EnabledIfSystemProperty(named = "strayd.release", matches = ".+")
    void keep() throws IOException {
        Path release =
                Files.createDirectory(Files.createDirectories(FOLDER).resolve(System.getProperty("strayd.release")));
        var home = new Home(Files.createDirectory(HOME));
        try {
            home.write(".strayd/config.yml", "mirrors:\n  max_targets: 5\n");
            ObjectNode replies = new ObjectMapper().createObjectNode();
            try (var strayd = new TestDaemon(home).start()) {
                writeFiles(home, strayd);
                tagPaths(strayd);
                keepNotes(home, strayd);
                strayd.settle();
                ROUTES.forEach(route -> replies.withObjectProperty("replies").set(route, strayd.get(route)));
                replies.put("time", strayd.now().toString());
            }
            Files.writeString(release.resolve("replies.json"), replies.toPrettyString() + "\n");
            Files.writeString(release.resolve("openapi.yaml"), ContractFilter.TEXT);
            Files.write(
                    release.resolve("settings.txt"),
                    Settings.DEFAULTS.describe().stream()
                            .map(Config.Setting::key)
                            .toList());
            home.sh(
                    "tar -czf \"$1\" --numeric-owner --exclude=hooks --exclude=last-port .",
                    release.resolve("home.tar.gz").toAbsolutePath().toString());
        } finally {
            home.delete(HOME.toString());
        }
    }

    private static void writeFiles(Home home, TestDaemon strayd) {
        home.write("context.md", "Be brief.\n");
        home.write("replaced.md", "Written by a person.\n");
        strayd.mirror("context.md", "replaced.md");
        strayd.mirror("context.md", "drifted.md");
        home.write("drifted.md", "An edit.\n");
        home.write("code/shop/.ruler/AGENTS.md", "Run `make`.\n");
        home.write(
                "code/shop/.ruler/ruler.toml", "default_agents = [\"claude\"]\n[mcp_servers.db]\ncommand = \"db\"\n");
        home.write("code/shop/.mcp.json", SETTINGS);
        strayd.post("/rules/watch", Map.of("dir", home.path("code/shop")));
        strayd.watch("code");
        strayd.register("code/api", "work");
        strayd.post("/tag-mirrors", Map.of("source", home.path("context.md"), "tag", "work", "as", "CONTEXT.md"));
    }

    private static void tagPaths(TestDaemon strayd) {
        String shop =
                strayd.register("code/shop", "client/shop").get("short_id").asText();
        strayd.post("/paths", Map.of("path", HOME.resolve("code/shop"), "tags", List.of("soon"), "ttl", "3d"));
        strayd.post("/paths/" + shop + "/visit");
        strayd.delete(
                "/paths/" + strayd.register("code/old", "gone").get("short_id").asText());
    }

    private static void keepNotes(Home home, TestDaemon strayd) {
        strayd.post(
                "/notes/track",
                Map.of(
                        "path",
                        home.write("code/plan.md", "# Plan\n\nFirst.\n"),
                        "alias",
                        "plan",
                        "tags",
                        List.of("café"),
                        "workspaces",
                        List.of("work/shop")));
        home.write("code/plan.md", home.read("code/plan.md").replace("First", "Second"));
        strayd.post(
                "/notes/track",
                Map.of("path", home.write("code/diary.md", "Private.\n"), "method", "user", "sync", false));
        strayd.delete("/notes/"
                + strayd.post("/notes", Map.of("path", home.path("code/removed.md"), "content", "Removed.\n"))
                        .get("id")
                        .asText());
        home.sh("git init -q --bare remote.git");
        strayd.post(
                "/sync/setup",
                Map.of("remote", home.path("remote.git"), "encrypt", true, "passphrase", PASSPHRASE, "name", "laptop"));
    }
}
