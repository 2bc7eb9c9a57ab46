package dev.strayd.agents.kilo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agents.opencode.ConfigPlaces;
import dev.strayd.agents.opencode.SettingsLayer;
import dev.strayd.context.RejectedSettings;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.StrictJson;
import dev.strayd.formats.SyntaxException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns the files of Kilo Code's editor extension into settings: workflows, custom modes, MCP servers and ignore patterns. */
record EditorSettings(ConfigPlaces places) {

    List<SettingsLayer> layers() {
        Path start = places.trace().dir();
        Path home = places.trace().launch().home();
        Stream<SettingsLayer> workflows =
                Stream.of(places.ofUser(home), places.ofProject(start)).flatMap(this::workflows);
        Stream<SettingsLayer> others = Stream.of(
                modes(places.ofUser(home.resolve(".kilocodemodes"))),
                modes(places.ofProject(start.resolve(".kilocodemodes"))),
                servers(start.resolve(".kilocode/mcp.json")),
                servers(start.resolve(".kilo/mcp.json")),
                ignored(home.resolve(".kilocode/.kilocodeignore"), start.resolve(".kilocodeignore")));
        return Stream.concat(workflows, others)
                .filter(layer -> !layer.keys().isEmpty())
                .toList();
    }

    private Stream<SettingsLayer> workflows(ConfigPlaces.Place directory) {
        return Stream.of(".kilocode/workflows", ".kilo/workflows")
                .flatMap(folder -> places.disk().list(directory.path().resolve(folder)).stream())
                .filter(file -> file.toString().endsWith(".md"))
                .map(file -> {
                    ObjectNode keys = JsonValues.object();
                    keys.putObject("command")
                            .putObject(file.getFileName().toString().replaceFirst("\\.md$", ""));
                    return new SettingsLayer(directory.at(file), keys);
                });
    }

    private SettingsLayer modes(ConfigPlaces.Place file) {
        ObjectNode keys = JsonValues.object();
        try {
            for (JsonNode mode : ConfigFormat.yaml().parse(textOf(file.path())).path("customModes")) {
                keys.withObjectProperty("agent")
                        .putObject(mode.path("slug").asText())
                        .put("mode", "primary");
            }
        } catch (SyntaxException e) {
            places.trace().reject(new RejectedSettings(file.path(), e.line(), "it is not valid YAML"));
        }
        return new SettingsLayer(file, keys);
    }

    private SettingsLayer servers(Path file) {
        ObjectNode keys = JsonValues.object();
        for (Map.Entry<String, JsonNode> entry :
                strictJson(file).path("mcpServers").properties()) {
            JsonNode given = entry.getValue();
            ObjectNode server = keys.withObjectProperty("mcp").putObject(entry.getKey());
            if (given.path("type").asText().matches("streamable-http|sse")) {
                server.put("type", "remote").set("url", given.path("url"));
            } else {
                server.put("type", "local").putArray("command").add(given.path("command"));
            }
            if (given.path("disabled").asBoolean()) {
                server.put("enabled", false);
            }
        }
        return new SettingsLayer(places.ofProject(file), keys);
    }

    /** Each pattern becomes a rule on the path from the root, and the negated ones come last whatever their line. */
    private SettingsLayer ignored(Path ofUser, Path ofProject) {
        List<String> patterns = Stream.of(ofUser, ofProject)
                .flatMap(file -> textOf(file).lines())
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .sorted(Comparator.comparing(line -> line.startsWith("!")))
                .toList();
        ObjectNode keys = JsonValues.object();
        for (String pattern : patterns) {
            String wildcard = pattern.replaceFirst("^!", "")
                    .replaceFirst("/$", "/*")
                    .replaceFirst("^/", "")
                    .replace("**/", "*");
            keys.withObject("/permission/read").put(wildcard, pattern.startsWith("!") ? "allow" : "deny");
        }
        return new SettingsLayer(places.ofProject(ofProject), keys);
    }

    private JsonNode strictJson(Path file) {
        try {
            return places.disk().isFile(file) ? StrictJson.PLAIN.parse(textOf(file)) : JsonValues.object();
        } catch (SyntaxException e) {
            places.trace()
                    .reject(new RejectedSettings(
                            file, e.line(), "it is not plain JSON, which has no comments or trailing commas"));
            return JsonValues.object();
        }
    }

    private String textOf(Path file) {
        return places.disk().read(file).map(TextFile::text).orElse("");
    }
}
