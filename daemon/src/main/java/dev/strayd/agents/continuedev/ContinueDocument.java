package dev.strayd.agents.continuedev;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.ItemFile;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A rule or a skill as Continue splits it. Whatever lies between the first two lines of {@code ---} is the header, even
 * if they are horizontal lines in the middle of the text, and whatever comes before them is lost.
 *
 * @param fault why the header cannot be read, in which case the whole text is the body
 * @param losesStart whether there is text before the header
 */
record ContinueDocument(JsonNode keys, String body, Optional<String> fault, boolean losesStart) {
    private static final Pattern FENCE = Pattern.compile("(?m)^---[ \\t]*+$");

    static ContinueDocument of(TextFile file, CachedFileSystem disk) {
        // Continue keeps a byte order mark, so a fence after one does not start its line.
        String mark = disk.hasBom(file.path()) ? "\uFEFF" : "";
        String text = file.text().replace("\r\n", "\n");
        List<String> parts = List.of(FENCE.split(mark + text, -1));
        if (parts.size() < 3) {
            Optional<String> fault = Optional.of("a byte order mark hides its header")
                    .filter(why -> !mark.isEmpty() && text.startsWith("---"));
            return new ContinueDocument(JsonValues.object(), text, fault, false);
        }
        String body = String.join("---", parts.subList(2, parts.size())).strip();
        return parse(parts.get(1))
                .map(keys -> new ContinueDocument(
                        keys, body, Optional.empty(), !parts.get(0).isBlank()))
                .orElseGet(() -> new ContinueDocument(
                        JsonValues.object(), text, Optional.of("its header is not valid YAML"), false));
    }

    /** Whether a key is set to something that JavaScript takes for true, as it does even an empty list. */
    boolean isSet(String key) {
        JsonNode value = keys.path(key);
        return value.isTextual() ? !value.asText().isEmpty() : value.isContainerNode() || value.asBoolean();
    }

    Optional<String> text(String key) {
        return Optional.ofNullable(keys.path(key).textValue()).filter(value -> !value.isEmpty());
    }

    private static Optional<JsonNode> parse(String yaml) {
        if (ItemFile.repeatsKey(yaml)) {
            return Optional.empty();
        }
        try {
            // Under a key of its own, a header that is mere prose or a list is valid, as it is for Continue.
            return Optional.of(
                    ConfigFormat.yaml().parse("header:\n" + yaml.indent(1)).path("header"));
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }
}
