package dev.strayd.context;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.text.ParsedFrontMatter;
import java.util.HashSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * The Markdown file of a skill, subagent or command, split into its header and its body.
 *
 * @param yaml the text between the header's fences, for an agent that retries a header which is not valid YAML
 * @param keys the header's keys, or none if the header is missing or invalid
 * @param fault why the header is not valid YAML
 */
public record ItemFile(TextFile file, Optional<String> yaml, JsonNode keys, Optional<String> fault, String body) {
    private static final Pattern KEY = Pattern.compile("(?m)^[\\w-]++:(?=\\s|$)");

    public static ItemFile of(TextFile file) {
        return ParsedFrontMatter.of(file.text())
                .map(parts -> parse(file, parts.yaml(), parts.body()))
                .orElseGet(
                        () -> new ItemFile(file, Optional.empty(), JsonValues.object(), Optional.empty(), file.text()));
    }

    /** Parses an invalid header once more, after the repair that the agent makes. */
    public ItemFile repaired(UnaryOperator<String> repair) {
        return fault.isEmpty() ? this : parse(file, repair.apply(yaml.orElseThrow()), body);
    }

    /** Returns a key's value if that is a string with some text in it. */
    public Optional<String> text(String key) {
        return Optional.of(keys.path(key))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .filter(value -> !value.isBlank());
    }

    /** Returns the fault of a header that has a top-level key twice, which only some agents' parsers refuse. */
    public Optional<String> repeatedKeyFault() {
        return yaml.filter(ItemFile::repeatsKey).map(header -> "its header has a key twice");
    }

    public static boolean repeatsKey(String yaml) {
        var seen = new HashSet<String>();
        return KEY.matcher(yaml).results().anyMatch(key -> !seen.add(key.group()));
    }

    private static ItemFile parse(TextFile file, String yaml, String body) {
        try {
            return new ItemFile(file, Optional.of(yaml), ConfigFormat.yaml().parse(yaml), Optional.empty(), body);
        } catch (SyntaxException e) {
            // The parser's own words may quote the file, which can lie behind a link.
            return new ItemFile(
                    file,
                    Optional.of(yaml),
                    JsonValues.object(),
                    Optional.of("its header is not valid YAML at line " + (e.line() + 1)),
                    body);
        }
    }
}
