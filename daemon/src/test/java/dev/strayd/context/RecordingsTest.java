package dev.strayd.context;

import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Home;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds the model of each agent against what the real one sent to a mock, as docs/recordings.md describes. */
class RecordingsTest extends Scenario {
    private static final String MARK = "{{mark}}";

    @TestFactory
    Stream<DynamicTest> theModelLoadsWhatTheAgentDid(@TempDir Path scratch) throws IOException {
        try (Stream<Path> cases = Files.list(Path.of(System.getProperty("strayd.cases", "../recordings/cases")))) {
            return cases
                    .filter(file -> file.getFileName().toString().startsWith(System.getProperty("strayd.case", "")))
                    .sorted()
                    .toList()
                    .stream()
                    .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> {
                        var tree = new Home(Files.createDirectory(
                                scratch.toRealPath().resolve(file.getFileName().toString())));
                        replay(TestDaemon.parse(Files.readString(file)), tree, file);
                    }));
        }
    }

    private void replay(JsonNode recording, Home tree, Path file) {
        Map<Path, String> marked = layOut(recording, tree);
        var environment = new ArrayList<>(List.of("HOME=" + tree.path("home")));
        recording
                .path("env")
                .properties()
                .forEach(variable -> environment.add(
                        variable.getKey() + "=" + fill(variable.getValue().asText(), tree)));
        String version = recording.get("recorded_from").asText().replaceFirst(".* ", "");
        var request = strayd.request()
                .queryParam("version", version)
                .queryParam("agent", recording.get("agent").asText())
                .queryParam("dir", tree.path(recording.get("cwd").asText()).toString())
                .queryParam("env", environment);
        JsonNode context = TestDaemon.ok((recording.has("file")
                        ? request.queryParam(
                                "file",
                                tree.path(recording.get("file").asText()).toString())
                        : request)
                .get("/context"));

        assertThat(context.get("version").asText())
                .as("the version that %s was checked against", file)
                .isEqualTo(version);
        if (recording.has("offered")) {
            Function<JsonNode, String> ofModel = item -> describeOffer(
                    item,
                    tree.top()
                            .relativize(Home.io(
                                    () -> Path.of(item.get("path").asText()).toRealPath()))
                            .toString());
            assertThat(TestDaemon.each(context.get("offered"), ofModel))
                    .as("%s offered", file)
                    .containsExactlyInAnyOrderElementsOf(TestDaemon.each(
                            recording.get("offered"),
                            item -> describeOffer(item, item.get("path").asText())));
        } else {
            assertLoads(recording, context, marked, file);
        }
    }

    /** Whether a server's tools are described cannot be known without starting it, so that is not compared. */
    private static String describeOffer(JsonNode item, String path) {
        String kind = item.get("kind").asText();
        boolean described = kind.equals("server") || item.path("described").asBoolean(true);
        return kind + " " + item.get("name").asText() + " of " + path + (described ? "" : ", without its description");
    }

    private static void assertLoads(JsonNode recording, JsonNode context, Map<Path, String> marked, Path file) {
        var loaded = new LinkedHashMap<String, String>();
        var groups = new HashMap<String, String>();
        String group = "";
        for (JsonNode entry : context.get("loaded")) {
            Path real = Home.io(() -> Path.of(entry.get("path").asText()).toRealPath());
            group = entry.get("imported_by").isNull()
                    ? entry.get("path").asText().replaceFirst("/rules/.*", "/rules")
                    : group;
            groups.putIfAbsent(marked.get(real), group.endsWith("/rules") ? group : real.toString());
            if (marked.containsKey(real)
                    && reaches(recording.get("files").get(marked.get(real)).asText(), entry)) {
                loaded.putIfAbsent(marked.get(real), entry.get("when").asText());
            }
        }
        Function<String, List<String>> at = when -> loaded.keySet().stream()
                .filter(name -> loaded.get(name).equals(when))
                .toList();
        assertThat(settled(at.apply("start"), groups))
                .as("%s at start", file)
                .isEqualTo(settled(TestDaemon.each(recording.get("at_start"), JsonNode::asText), groups));
        assertThat(at.apply("on_demand"))
                .as("%s on demand", file)
                .containsExactlyInAnyOrderElementsOf(TestDaemon.each(recording.get("on_demand"), JsonNode::asText));
    }

    /** Returns the names of the files that hold a marker. */
    private static Map<Path, String> layOut(JsonNode recording, Home tree) {
        var marked = new HashMap<Path, String>();
        List<String> names = recording
                .get("files")
                .propertyStream()
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        recording.get("files").properties().forEach(file -> {
            String marker = "QZ" + names.indexOf(file.getKey());
            Path path = tree.write(
                    fill(file.getKey(), tree),
                    fill(file.getValue().asText(), tree)
                            .replace(MARK, marker + "MARK")
                            .replace("{{body}}", marker + "BODY"));
            if (file.getValue().asText().contains(MARK)) {
                marked.put(path, file.getKey());
            }
        });
        recording
                .path("symlinks")
                .properties()
                .forEach(link -> Home.io(() -> {
                    Files.createDirectories(tree.path(link.getKey()).getParent());
                    return Files.createSymbolicLink(
                            tree.path(link.getKey()),
                            Path.of(fill(link.getValue().asText(), tree)));
                }));
        recording.get("git").forEach(folder -> tree.folder(folder.asText() + "/.git"));
        tree.folder(recording.get("cwd").asText());
        return marked;
    }

    /** Whether the marker is before any cut, and not in a comment that was taken out. */
    private static boolean reaches(String text, JsonNode entry) {
        if (text.matches("(?s)<!--\\s*" + Pattern.quote(MARK) + ".*")
                && entry.get("chars").asInt() < text.indexOf("-->")) {
            return false;
        }
        return entry.get("cut").isNull()
                || text.substring(0, text.indexOf(MARK) + 1).lines().count()
                        < entry.at("/cut/line").asInt();
    }

    /** Claude Code reads a rules folder, with what its rules import, in the file system's order, which means nothing. */
    private static List<String> settled(List<String> names, Map<String, String> groups) {
        Function<String, String> folder = name -> groups.getOrDefault(name, name);
        List<String> folders = names.stream().map(folder).toList();
        return names.stream()
                .sorted(comparingInt((String name) -> folders.indexOf(folder.apply(name)))
                        .thenComparing(name -> name))
                .toList();
    }

    private static String fill(String text, Home tree) {
        return text.replace("{{top}}", tree.top().toString())
                .replace("{{server}}", "/bin/true")
                .replace("{{slug}}", tree.top().toString().replaceAll("[^A-Za-z0-9]", "-"));
    }
}
