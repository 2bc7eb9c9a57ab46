package dev.strayd.rules.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.formats.YamlFormat;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.text.MisplacedHeader;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A subagent's source file: the keys of its front matter, with {@code tools} as a list, and its body. */
public record Subagent(Path file, ObjectNode keys, String body) {
    /** The keys that strayd translates for every agent. */
    public static final List<String> COMMON_KEYS =
            List.of("name", "description", "tools", "model", "readonly", "is_background");

    /** Reads a source file. One that is not a valid subagent gives a note and an empty result. */
    static Optional<Subagent> read(Path file, RecordingReader reader) {
        ParsedFrontMatter header = reader.text(file)
                .map(MisplacedHeader::withoutLeadingBlanks)
                .flatMap(ParsedFrontMatter::of)
                .orElse(new ParsedFrontMatter("", ""));
        try {
            ObjectNode keys = ConfigFormat.yaml().parse(header.yaml());
            keys.fieldNames()
                    .forEachRemaining(key -> COMMON_KEYS.stream()
                            .filter(known -> !keys.has(known)
                                    && !COMMON_KEYS.contains(key)
                                    && !key.equals("mode")
                                    && MisplacedHeader.resembles(key, known))
                            .forEach(known -> reader.note(
                                    file + " has the unknown key '" + key + "'. Did you mean '" + known + "'?")));
            if (keys.path("tools").isTextual()) {
                Stream<String> tools =
                        Stream.of(keys.get("tools").asText().split(",", -1)).map(String::strip);
                keys.set(
                        "tools",
                        JsonValues.strings(tools.filter(tool -> !tool.isEmpty()).toList()));
            }
            String body = header.body().replaceFirst("^(\\r?\\n)+", "");
            Optional<String> fault = faultOf(file, keys);
            fault.ifPresent(why -> reader.note("Skipped the subagent " + file + ": " + why + "."));
            return fault.isPresent()
                    ? Optional.empty()
                    : Optional.of(new Subagent(file, keys, body.endsWith("\n") ? body : body + "\n"));
        } catch (SyntaxException e) {
            reader.note("Skipped the subagent " + file + ", line " + (e.line() + 1) + ": " + e.getMessage() + ".");
            return Optional.empty();
        }
    }

    /** Returns a new object with the name and the description, which every agent's form starts with. */
    public ObjectNode nameAndDescription() {
        return McpFormat.copy(keys, JsonValues.object(), "name", "description");
    }

    /** Returns the model, unless the subagent inherits that of the agent which starts it. */
    public Optional<String> model() {
        return Optional.of(keys.path("model").asText("inherit")).filter(model -> !model.equals("inherit"));
    }

    public boolean isReadOnly() {
        return keys.path("readonly").asBoolean();
    }

    public String asMarkdown(ObjectNode frontMatter) {
        return "---\n" + YamlFormat.dump(frontMatter) + "---\n\n" + body;
    }

    private static Optional<String> faultOf(Path file, ObjectNode keys) {
        if (!keys.path("name").isTextual()
                || !keys.path("description").isTextual()
                || keys.get("description").asText().isEmpty()) {
            return Optional.of("its front matter needs a name and a description");
        } else if (!file.getFileName().toString().equals(keys.get("name").asText() + ".md")) {
            return Optional.of("its name differs from the file's");
        }
        return keys.propertyStream()
                .filter(field -> !hasRightType(field.getKey(), field.getValue()))
                .map(field -> "'" + field.getKey() + "' has a value of the wrong kind")
                .findFirst();
    }

    private static boolean hasRightType(String key, JsonNode value) {
        return switch (key) {
            case "tools" -> value.isArray() && value.valueStream().allMatch(JsonNode::isTextual);
            case "model" -> value.isTextual();
            case "readonly", "is_background" -> value.isBoolean();
            default -> true;
        };
    }
}
