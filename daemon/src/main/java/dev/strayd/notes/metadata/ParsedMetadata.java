package dev.strayd.notes.metadata;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.Markdown;
import dev.strayd.text.MisplacedHeader;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.ParsedFrontMatter;
import dev.strayd.text.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The result of looking for Strayfiles metadata in a text.
 *
 * @param fault what is wrong with the metadata, as "line N: cause"
 * @param broken whether the text has metadata that cannot be parsed, so that nothing may be concluded or rewritten
 */
public record ParsedMetadata(Optional<MetadataBlock> block, Optional<String> fault, boolean broken) {
    private static final ParsedMetadata NONE = new ParsedMetadata(Optional.empty(), Optional.empty(), false);
    private static final Pattern COMMENT = Pattern.compile("<!--\\s*+strayfiles:");
    private static final List<String> FIELDS = List.of("sync", "enabled", "id", "alias", "tags", "workspaces");
    private static final String NO_FIELDS = "'strayfiles' must hold fields, such as enabled: true";

    /** Parses a text's metadata. Front matter wins over a comment, but takes the comment's id if it has none. */
    public static ParsedMetadata of(String text) {
        ParsedMetadata found = inEitherForm(text);
        return found.equals(NONE) ? nearMiss(text) : found;
    }

    /** Reports front matter that was meant as metadata and does not count, such as one after a blank line. */
    private static ParsedMetadata nearMiss(String text) {
        Optional<String> fault = MisplacedHeader.find(text, "strayfiles", FIELDS)
                .map(header -> "line " + header.line() + ": " + header.cause() + ". " + header.remedy());
        return new ParsedMetadata(Optional.empty(), fault, false);
    }

    private static ParsedMetadata inEitherForm(String text) {
        if (!text.contains("strayfiles")) {
            return NONE;
        }
        ParsedMetadata frontMatter = inFrontMatter(text);
        ParsedMetadata comment = inComment(text);
        if (frontMatter.block.isEmpty()) {
            return frontMatter.broken ? frontMatter : comment;
        }
        if (frontMatter.id().isEmpty()) {
            comment.id().ifPresent(id -> frontMatter.block.get().fields().put("id", id));
        }
        return new ParsedMetadata(frontMatter.block, comment.fault.or(frontMatter::fault), false);
    }

    /** Returns the part of a text that follows its front matter, or the whole text if it has no front matter. */
    public static String bodyOf(String text) {
        return ParsedFrontMatter.of(text).map(ParsedFrontMatter::body).orElse(text);
    }

    public Optional<String> id() {
        return block.flatMap(MetadataBlock::id);
    }

    /** Returns whether the metadata says {@code sync: false}, or cannot be parsed and therefore might say so. */
    public boolean mayBePrivate() {
        return broken || block.filter(found -> !found.labels().sync()).isPresent();
    }

    /** Returns this metadata, or throws an error that names the file and the fault if the metadata is broken. */
    public ParsedMetadata requireIntact(Path path) {
        if (broken) {
            throw ProblemException.badInput(
                    "bad_metadata",
                    path + ", " + fault.orElseThrow(),
                    "Correct it or remove it. The file was left alone.");
        }
        return this;
    }

    private static ParsedMetadata inFrontMatter(String text) {
        Span span = NoteMetadata.entry(text).orElse(null);
        if (span == null) {
            return ParsedFrontMatter.extractKey(text, "strayfiles")
                    .map(entry -> broken(entry.line(), NO_FIELDS))
                    .orElse(NONE);
        }
        try {
            String yaml = span.in(text).replaceAll("(?m)^\t+", "  ");
            JsonNode value = ConfigFormat.yaml().parse(yaml).path("strayfiles");
            if (!value.isObject() && !value.isNull()) {
                return broken(lineAt(text, span.start()), NO_FIELDS);
            }
            ObjectNode fields = value.isNull() ? JsonValues.object() : (ObjectNode) value;
            return validated(new MetadataBlock(Note.Method.FRONTMATTER, fields), text, span);
        } catch (SyntaxException e) {
            int line = lineAt(text, span.start()) + e.line() - 1;
            return broken(line, "the strayfiles block is not YAML: " + e.getMessage());
        }
    }

    private static ParsedMetadata inComment(String text) {
        Span json = NoteMetadata.commentJson(text).orElse(null);
        if (json == null) {
            return findUnusableComment(text);
        }
        try {
            ObjectNode fields = ConfigFormat.json().parse(json.in(text));
            return validated(new MetadataBlock(Note.Method.COMMENT, fields), text, json);
        } catch (SyntaxException e) {
            int line = lineAt(text, json.start()) + e.line() - 1;
            return broken(line, "the strayfiles comment is not JSON: " + e.getMessage());
        }
    }

    /** Reports a strayfiles comment that holds no JSON object, or that comes after the start of the content. */
    private static ParsedMetadata findUnusableComment(String text) {
        Matcher first = COMMENT.matcher(text);
        if (!first.find()) {
            return NONE;
        }
        int body = text.length() - bodyOf(text).length();
        if (first.start() >= body && text.substring(body, first.start()).isBlank()) {
            return broken(
                    lineAt(text, first.start()),
                    "the strayfiles comment must hold one JSON object with quoted keys, such as {\"enabled\": true}");
        }
        // Only HTML is searched, because a comment that is shown as an example in code is not a mistake.
        Optional<String> late =
                Markdown.of(text, body).all(Markdown.ElementKind.HTML_BLOCK, Markdown.ElementKind.HTML_INLINE).stream()
                        .filter(html -> COMMENT.matcher(html.span().in(text)).find())
                        .findFirst()
                        .map(html -> "line " + lineAt(text, html.span().start())
                                + ": a strayfiles comment counts only before any content, so this one is ignored");
        return new ParsedMetadata(Optional.empty(), late, false);
    }

    private static ParsedMetadata validated(MetadataBlock block, String text, Span span) {
        MetadataBlock.InvalidField field = block.firstInvalidField().orElse(null);
        if (field == null) {
            return withMistypedField(block, text, span);
        }
        int position = Math.max(span.start(), text.indexOf(field.name(), span.start()));
        return broken(lineAt(text, position), "'" + field.name() + "' must be " + field.expected());
    }

    /**
     * Reports a field that is nearly a known one. A mistyped {@code sync} breaks the block, so that the note stays
     * private.
     */
    private static ParsedMetadata withMistypedField(MetadataBlock block, String text, Span span) {
        for (String known : FIELDS) {
            for (Map.Entry<String, JsonNode> field : block.fields().properties()) {
                if (!block.fields().has(known) && MisplacedHeader.resembles(field.getKey(), known)) {
                    int line = lineAt(text, Math.max(span.start(), text.indexOf(field.getKey(), span.start())));
                    ParsedMetadata fault =
                            broken(line, "unknown field '" + field.getKey() + "'. Did you mean '" + known + "'?");
                    return known.equals("sync") ? fault : new ParsedMetadata(Optional.of(block), fault.fault, false);
                }
            }
        }
        return new ParsedMetadata(Optional.of(block), Optional.empty(), false);
    }

    private static ParsedMetadata broken(int line, String cause) {
        return new ParsedMetadata(Optional.empty(), Optional.of("line " + line + ": " + cause), true);
    }

    private static int lineAt(String text, int position) {
        return (int) (text.substring(0, position) + ".").lines().count();
    }
}
