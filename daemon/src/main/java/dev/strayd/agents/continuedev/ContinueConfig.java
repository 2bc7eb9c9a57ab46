package dev.strayd.agents.continuedev;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.AgentLaunch;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The user's {@code config.yaml}, whose lists hold blocks, or name with {@code uses} a file that holds one. */
record ContinueConfig(LoadTrace trace, Path path, JsonNode keys) {
    /** A rule or a server, and the file that it is written in. */
    record Block(Path path, JsonNode value) {
        /** Returns what Continue tells blocks apart by. A rule that is only a string goes by its text. */
        String name() {
            return value.isTextual() ? value.asText() : value.path("name").asText();
        }
    }

    static Path homeOf(AgentLaunch launch) {
        return launch.folder("CONTINUE_GLOBAL_DIR").orElse(launch.home().resolve(".continue"));
    }

    static ContinueConfig of(LoadTrace trace) {
        Path path = homeOf(trace.launch()).resolve("config.yaml");
        return new ContinueConfig(trace, path, parse(trace, path, true).orElseGet(JsonValues::object));
    }

    List<Block> blocks(String list) {
        return JsonValues.items(keys.path(list)).stream()
                .flatMap(item -> item.has("uses")
                        ? fileNamed(item.get("uses").asText()).flatMap(file -> blockIn(file, list)).stream()
                        : Stream.of(new Block(path, item)))
                .toList();
    }

    /** A relative name is tried in the start directory first. Any other than a path names a block on the hub. */
    private Optional<Path> fileNamed(String name) {
        return !name.matches("(?s)([./~]|file://).*")
                ? Optional.empty()
                : Stream.of(trace.dir(), requireNonNull(path.getParent()))
                        .flatMap(base -> trace.launch().expand(base, name.replaceFirst("^file://", "")).stream())
                        .filter(trace.disk()::isFile)
                        .findFirst();
    }

    private Optional<Block> blockIn(Path file, String list) {
        if (file.toString().matches("(?s).*\\.ya?ml")) {
            Optional<JsonNode> items = parse(trace, file, false).map(block -> block.path(list));
            if (items.filter(found -> found.size() != 1).isPresent()) {
                trace.reject(new RejectedSettings(
                        file, 1, "a file that is named with uses must hold exactly one of " + list));
            }
            return items.filter(found -> found.size() == 1).map(found -> new Block(file, found.path(0)));
        }
        return trace.disk()
                .read(file)
                .filter(found -> list.equals("rules"))
                .map(found -> ContinueDocument.of(found, trace.disk()))
                .map(rule -> new Block(
                        file,
                        JsonValues.object()
                                .put("name", rule.text("name").orElse(file.toString()))
                                .put("rule", rule.body())));
    }

    private static Optional<JsonNode> parse(LoadTrace trace, Path file, boolean stopsAgent) {
        Optional<TextFile> found = trace.disk().read(file);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        try {
            JsonNode keys = ConfigFormat.yaml().parse(found.get().text());
            if (keys.path("name").isTextual() && keys.path("version").isTextual()) {
                return Optional.of(keys);
            }
            trace.reject(new RejectedSettings(file, 1, "it needs a name and a version, both as text", stopsAgent));
        } catch (SyntaxException e) {
            trace.reject(new RejectedSettings(file, e.line(), "it is not valid YAML", stopsAgent));
        }
        return Optional.empty();
    }
}
