package dev.strayd.rules.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.ruler.RulerFolder;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A file of {@code .ruler/agents/}: its front matter, with {@code tools} as a list, and its body. */
public record Subagent(Path file, Path relative, ObjectNode keys, String body) {
    /** One that is invalid is noted and left out. */
    public static List<Subagent> of(RulerFolder folder, RecordingReader reader) {
        Path top = folder.own("agents");
        var subagents = new ArrayList<Subagent>();
        for (Path file : reader.filesBelow(top, sub -> true).stream()
                .filter(path -> path.toString().endsWith(".md"))
                .sorted()
                .toList()) {
            ParsedFrontMatter header =
                    reader.text(file).flatMap(ParsedFrontMatter::of).orElse(new ParsedFrontMatter("", ""));
            try {
                ObjectNode keys = ConfigFormat.yaml().parse(header.yaml());
                if (keys.path("tools").isTextual()) {
                    keys.set(
                            "tools",
                            JsonValues.words(
                                    Stream.of(keys.get("tools").asText().split(",", -1))
                                            .map(String::strip)
                                            .filter(tool -> !tool.isEmpty())
                                            .toList()));
                }
                String body = header.body().replaceFirst("^(\\r?\\n)+", "");
                faultOf(file, keys)
                        .ifPresentOrElse(
                                fault -> reader.note("Skipped the subagent " + file + ": " + fault + "."),
                                () -> subagents.add(new Subagent(
                                        file, top.relativize(file), keys, body.endsWith("\n") ? body : body + "\n")));
            } catch (SyntaxException e) {
                reader.note("Skipped the subagent " + file + ", line " + (e.line() + 1) + ": " + e.getMessage() + ".");
            }
        }
        return subagents;
    }

    private static Optional<String> faultOf(Path file, ObjectNode keys) {
        if (!keys.path("name").isTextual()
                || !keys.path("description").isTextual()
                || keys.get("description").asText().isEmpty()) {
            return Optional.of("its front matter needs a name and a description");
        }
        if (!file.getFileName().toString().equals(keys.get("name").asText() + ".md")) {
            return Optional.of("its name differs from the file's");
        }
        Map<String, Predicate<JsonNode>> optional = Map.of(
                "tools", tools -> tools.isArray() && tools.valueStream().allMatch(JsonNode::isTextual),
                "model", JsonNode::isTextual,
                "readonly", JsonNode::isBoolean,
                "is_background", JsonNode::isBoolean);
        return keys.propertyStream()
                .filter(field ->
                        !optional.getOrDefault(field.getKey(), any -> true).test(field.getValue()))
                .map(field -> "'" + field.getKey() + "' has a value of the wrong kind")
                .findFirst();
    }
}
