package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.ParsedFrontMatter;
import dev.strayd.text.Span;
import dev.strayd.text.Splice;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts metadata into a file's bytes, in such a way that {@link NoteMetadata#strip} gives back exactly what was there.
 */
final class MetadataWriter {
    private static final byte[] UTF_8_MARK = "\uFEFF".getBytes(UTF_8);
    private static final Pattern FIRST_LINE = Pattern.compile("(?m)^(?![ \\t]*(#|$)).+");

    private MetadataWriter() {}

    /** Metadata that is there in the same form is edited in place, with its comments and unknown fields. */
    static byte[] stamp(Path path, byte[] bytes, Note.Method method, String id, Labels labels) {
        Optional<Text> decoded = Text.decode(bytes);
        // A UTF-8 mark before text in a code page. The metadata is then ASCII, and every other byte passes through.
        if (decoded.isEmpty() && Text.read(bytes).isPresent() && Arrays.equals(bytes, 0, 3, UTF_8_MARK, 0, 3)) {
            String raw = new String(bytes, 3, bytes.length - 3, ISO_8859_1);
            return (new String(UTF_8_MARK, ISO_8859_1) + stamp(path, raw, method, id, labels, false))
                    .getBytes(ISO_8859_1);
        }
        Text text = decoded.orElseThrow(
                () -> ProblemException.badInput("not_text", path + " is not a text file", "Name a Markdown file."));
        return text.encoding()
                .encode(stamp(
                        path,
                        text.content(),
                        method,
                        id,
                        labels,
                        text.encoding().isUnicode()))
                .filter(stamped -> Arrays.equals(NoteMetadata.strip(stamped), NoteMetadata.strip(bytes)))
                .orElseThrow(() -> unfit(path, "its start is one that metadata could not be taken out of again"));
    }

    private static String stamp(Path path, String text, Note.Method method, String id, Labels labels, boolean unicode) {
        ParsedMetadata metadata = ParsedMetadata.of(text);
        if (metadata.broken()) {
            throw broken(path, metadata);
        }
        MetadataBlock block = metadata.block().orElse(new MetadataBlock(method, JsonValues.object()));
        ObjectNode fields = block.saying(id, labels);
        if (metadata.block().isPresent() && block.method() == method) {
            Optional<String> edited =
                    method == Note.Method.COMMENT ? inComment(text, fields, unicode) : inHeader(text, fields, unicode);
            if (edited.isPresent()) {
                return edited.get();
            }
        }
        String bare = NoteMetadata.strip(text);
        return method == Note.Method.COMMENT
                ? withComment(bare, fields, unicode)
                : withHeader(path, bare, fields, unicode);
    }

    /** Whether it has no front matter, or one that a key can be added to. */
    static boolean takesKey(String bare) {
        return !bare.startsWith("+++") && !firstLineOf(bare).matches("\\{.*|\\s.*:.*");
    }

    private static String firstLineOf(String bare) {
        return ParsedFrontMatter.of(bare)
                .flatMap(header -> FIRST_LINE
                        .matcher(header.yaml())
                        .results()
                        .map(MatchResult::group)
                        .findFirst())
                .orElse("key:");
    }

    static ProblemException broken(Path path, ParsedMetadata metadata) {
        return ProblemException.badInput(
                "bad_metadata",
                path + ", " + metadata.fault().orElseThrow(),
                "Correct it or remove it. The file was left alone.");
    }

    private static Optional<String> inComment(String text, ObjectNode fields, boolean unicode) {
        return NoteMetadata.commentJson(text)
                .map(json -> Splice.apply(text, List.of(new Splice(json, json(fields, unicode)))));
    }

    /** Field by field. Empty for a layout that has no line for each, which is then written anew. */
    private static Optional<String> inHeader(String text, ObjectNode fields, boolean unicode) {
        Span entry = NoteMetadata.entry(text).orElseThrow();
        Matcher parts = Pattern.compile("(?s)([^{\\r\\n]*(\\R))(([ \\t]+).*)").matcher(entry.in(text));
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            String nested = parts.group(3).replaceAll("(?m)^" + parts.group(4), "");
            ObjectNode old = ConfigFormat.yaml().parse(nested);
            for (String name : Stream.concat(old.propertyStream(), fields.propertyStream())
                    .map(Map.Entry::getKey)
                    .distinct()
                    .toList()) {
                if (!old.path(name).equals(fields.path(name))) {
                    String line = fields.has(name) ? line(name, fields.get(name), unicode) + parts.group(2) : "";
                    Matcher there = Pattern.compile(
                                    "(?m)^" + Pattern.quote(name) + "[ \\t]*:.*\\R(?:(?:[ \\t]|- ).*\\R)*")
                            .matcher(nested);
                    nested = there.find() ? there.replaceFirst(Matcher.quoteReplacement(line)) : nested + line;
                }
            }
            String edited = parts.group(1) + nested.replaceAll("(?m)^(?=.)", parts.group(4));
            return ConfigFormat.yaml().parse(nested).equals(fields)
                    ? Optional.of(Splice.apply(text, List.of(new Splice(entry, edited))))
                    : Optional.empty();
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }

    /** After any front matter, which has to stay first. */
    private static String withComment(String bare, ObjectNode fields, boolean unicode) {
        String ending = Text.lineEnding(bare);
        String comment = "<!-- strayfiles: " + json(fields, unicode) + " -->";
        int at = bare.length()
                - ParsedFrontMatter.of(bare)
                        .map(ParsedFrontMatter::body)
                        .orElse(bare)
                        .length();
        boolean unendedFence = at > 0 && "\r\n".indexOf(bare.charAt(at - 1)) < 0;
        return bare.substring(0, at)
                + (unendedFence ? ending + comment : comment + ending + ending)
                + bare.substring(at);
    }

    private static String withHeader(Path path, String bare, ObjectNode fields, boolean unicode) {
        String ending = Text.lineEnding(bare);
        String lines = fields.propertyStream()
                .map(field -> "  " + line(field.getKey(), field.getValue(), unicode) + ending)
                .collect(joining());
        Optional<String> yaml = ParsedFrontMatter.of(bare).map(ParsedFrontMatter::yaml);
        String first = firstLineOf(bare);
        if (!takesKey(bare)) {
            throw unfit(path, "its front matter is not one that a key can be added to");
        }
        // Two rules with prose between them are no front matter.
        if (yaml.isEmpty() || !first.matches("[^\\s-][^:]*:(\\s.*)?")) {
            return "---" + ending + "strayfiles:" + ending + lines + "---" + ending + ending + bare;
        }
        int close = bare.lines().findFirst().orElseThrow().length()
                + ending.length()
                + yaml.get().length();
        return bare.substring(0, close) + "strayfiles:" + (yaml.get().isBlank() ? NoteMetadata.KEEP_FENCES : "")
                + ending + lines + bare.substring(close);
    }

    /** JSON is YAML too, and needs no thought about what has to be quoted. */
    private static String line(String name, JsonNode value, boolean unicode) {
        return (name.matches("\\w+") ? name : json(TextNode.valueOf(name), unicode)) + ": " + json(value, unicode);
    }

    private static String json(JsonNode value, boolean unicode) {
        if (value.isContainerNode()) {
            return value.isArray()
                    ? value.valueStream().map(item -> json(item, unicode)).collect(joining(", ", "[", "]"))
                    : value.propertyStream()
                            .map(field -> json(TextNode.valueOf(field.getKey()), unicode) + ": "
                                    + json(field.getValue(), unicode))
                            .collect(joining(", ", "{", "}"));
        }
        // Two dashes and a bracket would end the comment.
        return Pattern.compile(unicode ? "(?<=--)>" : "(?<=--)>|[^\\x00-\\x7e]")
                .matcher(value.toString())
                .replaceAll(found -> found.group()
                        .chars()
                        .mapToObj(unit -> "\\\\u" + HexFormat.of().toHexDigits((char) unit))
                        .collect(joining()));
    }

    private static ProblemException unfit(Path path, String why) {
        return ProblemException.badInput(
                "unfit_for_metadata",
                path + " was left alone: " + why,
                "Track it with --method project or --method user, which do not touch the file.");
    }
}
