package dev.strayd.notes.metadata;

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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts metadata into a file's bytes, in such a way that {@link NoteMetadata#strip} gives back the original bytes. */
public final class MetadataWriter {
    private static final byte[] UTF_8_BOM = "\uFEFF".getBytes(UTF_8);
    private static final Pattern YAML_CONTENT_LINE = Pattern.compile("(?m)^(?![ \\t]*(#|$)).+");

    /** Whether the file's encoding can hold any character. If it cannot, characters outside ASCII are escaped. */
    private final boolean unicode;

    private MetadataWriter(boolean unicode) {
        this.unicode = unicode;
    }

    /** Returns the bytes with this id and these labels. Existing metadata keeps its comments and unknown fields. */
    public static byte[] insert(Path path, byte[] bytes, Note.Method method, String id, Labels labels) {
        Optional<Text> decoded = Text.decode(bytes);
        // Text in a code page after a UTF-8 byte order mark: write ASCII metadata, and pass every other byte through.
        if (decoded.isEmpty() && Text.read(bytes).isPresent() && Arrays.equals(bytes, 0, 3, UTF_8_BOM, 0, 3)) {
            String raw = new String(bytes, 3, bytes.length - 3, ISO_8859_1);
            String edited = new MetadataWriter(false).insert(path, raw, method, id, labels);
            return (new String(UTF_8_BOM, ISO_8859_1) + edited).getBytes(ISO_8859_1);
        }
        Text text = decoded.orElseThrow(
                () -> ProblemException.badInput("not_text", path + " is not a text file", "Name a Markdown file."));
        var writer = new MetadataWriter(text.encoding().isUnicode());
        return text.encoding()
                .encode(writer.insert(path, text.content(), method, id, labels))
                .filter(edited -> Arrays.equals(NoteMetadata.strip(edited), NoteMetadata.strip(bytes)))
                .orElseThrow(() -> unfit(path, "its start is one that metadata could not be taken out of again"));
    }

    /** Returns whether a text has either no front matter, or front matter that a YAML key can be added to. */
    public static boolean canAddFrontMatterKey(String bare) {
        return !bare.startsWith("+++") && !firstYamlLine(bare).matches("\\{.*|\\s.*:.*");
    }

    private String insert(Path path, String text, Note.Method method, String id, Labels labels) {
        Optional<MetadataBlock> existing =
                ParsedMetadata.of(text).requireIntact(path).block();
        MetadataBlock block = existing.orElse(new MetadataBlock(method, JsonValues.object()));
        ObjectNode fields = block.fieldsFor(id, labels);
        boolean comment = method == Note.Method.COMMENT;
        if (existing.isPresent() && block.method() == method) {
            Optional<String> edited = comment ? editComment(text, fields) : editFrontMatter(text, fields);
            if (edited.isPresent()) {
                return edited.get();
            }
        }
        String bare = NoteMetadata.strip(text);
        return comment ? addComment(bare, fields) : addFrontMatter(path, bare, fields);
    }

    private Optional<String> editComment(String text, ObjectNode fields) {
        return NoteMetadata.commentJson(text).map(span -> Splice.apply(text, List.of(new Splice(span, json(fields)))));
    }

    /** Edits the front matter's metadata field by field. Returns empty if its layout has no line for each field. */
    private Optional<String> editFrontMatter(String text, ObjectNode fields) {
        Span entry = NoteMetadata.entry(text).orElseThrow();
        Matcher parts = Pattern.compile("(?s)([^{\\r\\n]*(\\R))(([ \\t]+).*)").matcher(entry.in(text));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String indent = parts.group(4);
        try {
            String nested = parts.group(3).replaceAll("(?m)^" + indent, "");
            ObjectNode old = ConfigFormat.yaml().parse(nested);
            var names = new LinkedHashSet<String>();
            old.fieldNames().forEachRemaining(names::add);
            fields.fieldNames().forEachRemaining(names::add);
            for (String name : names) {
                if (!old.path(name).equals(fields.path(name))) {
                    String line = fields.has(name) ? yamlLine(name, fields.get(name)) + parts.group(2) : "";
                    String fieldLines = "(?m)^" + Pattern.quote(name) + "[ \\t]*:.*\\R(?:(?:[ \\t]|- ).*\\R)*";
                    Matcher field = Pattern.compile(fieldLines).matcher(nested);
                    nested = field.find() ? field.replaceFirst(Matcher.quoteReplacement(line)) : nested + line;
                }
            }
            String edited = parts.group(1) + nested.replaceAll("(?m)^(?=.)", indent);
            return ConfigFormat.yaml().parse(nested).equals(fields)
                    ? Optional.of(Splice.apply(text, List.of(new Splice(entry, edited))))
                    : Optional.empty();
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }

    /** Inserts the metadata comment after any front matter, which has to stay at the top of the file. */
    private String addComment(String bare, ObjectNode fields) {
        String ending = Text.lineEnding(bare);
        String comment = "<!-- strayfiles: " + json(fields) + " -->";
        int at = bare.length() - ParsedMetadata.bodyOf(bare).length();
        boolean fenceLacksNewline = at > 0 && "\r\n".indexOf(bare.charAt(at - 1)) < 0;
        String inserted = fenceLacksNewline ? ending + comment : comment + ending + ending;
        return bare.substring(0, at) + inserted + bare.substring(at);
    }

    private String addFrontMatter(Path path, String bare, ObjectNode fields) {
        if (!canAddFrontMatterKey(bare)) {
            throw unfit(path, "its front matter is not one that a key can be added to");
        }
        String ending = Text.lineEnding(bare);
        String lines = fields.propertyStream()
                .map(field -> "  " + yamlLine(field.getKey(), field.getValue()) + ending)
                .collect(joining());
        String yaml = ParsedFrontMatter.of(bare).map(ParsedFrontMatter::yaml).orElse(null);
        // Two horizontal rules with prose between them look like front matter, but are not.
        if (yaml == null || !firstYamlLine(bare).matches("[^\\s-][^:]*:(\\s.*)?")) {
            return "---" + ending + "strayfiles:" + ending + lines + "---" + ending + ending + bare;
        }
        int closingFence = bare.lines().findFirst().orElseThrow().length() + ending.length() + yaml.length();
        String key = "strayfiles:" + (yaml.isBlank() ? NoteMetadata.KEEP_FENCES : "");
        return bare.substring(0, closingFence) + key + ending + lines + bare.substring(closingFence);
    }

    /** Formats a field as a line of YAML. The value is written as JSON, which is valid YAML and always quoted. */
    private String yamlLine(String name, JsonNode value) {
        return (name.matches("\\w+") ? name : json(TextNode.valueOf(name))) + ": " + json(value);
    }

    private String json(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(this::json).collect(joining(", ", "[", "]"));
        } else if (value.isObject()) {
            return value.propertyStream()
                    .map(field -> json(TextNode.valueOf(field.getKey())) + ": " + json(field.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        // The ">" of "-->" is always escaped, since it would end the HTML comment.
        Pattern escaped = Pattern.compile(unicode ? "(?<=--)>" : "(?<=--)>|[^\\x00-\\x7e]");
        return escaped.matcher(value.toString())
                .replaceAll(found -> found.group()
                        .chars()
                        .mapToObj(unit -> "\\\\u" + HexFormat.of().toHexDigits((char) unit))
                        .collect(joining()));
    }

    private static String firstYamlLine(String bare) {
        String yaml = ParsedFrontMatter.of(bare).map(ParsedFrontMatter::yaml).orElse("");
        Matcher line = YAML_CONTENT_LINE.matcher(yaml);
        return line.find() ? line.group() : "key:";
    }

    private static ProblemException unfit(Path path, String why) {
        return ProblemException.badInput(
                "unfit_for_metadata",
                path + " was left alone: " + why,
                "Track it with --method project or --method user, which do not touch the file.");
    }
}
