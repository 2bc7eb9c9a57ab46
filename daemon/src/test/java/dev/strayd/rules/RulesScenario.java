package dev.strayd.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Home;
import dev.strayd.Scenario;
import dev.strayd.formats.ConfigFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A story about one project, in {@code p/}. */
abstract class RulesScenario extends Scenario {
    static final String SERVER = "[mcp_servers.files]\ncommand = \"node\"\n";

    Path write(String name, String text) {
        return home.write("p/" + name, text);
    }

    String read(String name) {
        return home.read("p/" + name);
    }

    Path file(String name) {
        return home.path("p/" + name);
    }

    JsonNode value(String name) {
        return Home.io(() -> ConfigFormat.of(file(name)).parse(read(name)));
    }

    Map<String, Object> request(String... agents) {
        var request = new HashMap<String, Object>(Map.of("dir", home.path("p")));
        if (agents.length > 0) {
            request.put("agents", List.of(agents));
        }
        return request;
    }

    JsonNode rules(String command, String... agents) {
        return strayd.post("/rules/" + command, request(agents));
    }

    /** Every file with its bytes, and every folder. */
    Map<String, String> tree() {
        var tree = new TreeMap<String, String>();
        try (Stream<Path> paths = Files.walk(home.path("p"))) {
            for (Path path : paths.toList()) {
                boolean regular = Files.isRegularFile(path, NOFOLLOW_LINKS);
                tree.put(
                        home.path("p").relativize(path).toString(),
                        regular ? Files.readString(path, ISO_8859_1) : "(not a file)");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return tree;
    }

    void loseTheDatabase() throws IOException {
        strayd.close();
        home.delete(".strayd");
        strayd.start();
    }
}
