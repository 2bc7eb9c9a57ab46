package dev.strayd.notes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.Note;
import dev.strayd.text.Markdown;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.ParsedFrontMatter;
import dev.strayd.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What a text's metadata says.
 *
 * @param broken whether there is some that cannot be understood, so that nothing may be concluded or rewritten
 */
record ParsedMetadata(Optional<MetadataBlock> block, Optional<Fault> fault, boolean broken) {
    private static final Pattern COMMENT = Pattern.compile("<!--\\s*+strayfiles:");

    record Fault(int line, String cause) {
        @Override
        public String toString() {
            return "line " + line + ": " + cause;
        }
    }

    /** Front matter comes before a comment, and borrows its id if it has none. */
    static ParsedMetadata of(String text) {
        if (!text.contains("strayfiles")) {
            return new ParsedMetadata(Optional.empty(), Optional.empty(), false);
        }
        ParsedMetadata header = inHeader(text);
        ParsedMetadata comment = inComment(text);
        if (header.block.isEmpty()) {
            return header.broken ? header : comment;
        }
        if (header.block.get().id().isEmpty()) {
            comment.block
                    .flatMap(MetadataBlock::id)
                    .ifPresent(id -> header.block.get().fields().put("id", id));
        }
        return new ParsedMetadata(header.block, comment.fault, false);
    }

    /** Metadata that cannot be read may well say so. */
    boolean mayBePrivate() {
        return broken || block.filter(found -> !found.over(Labels.NONE).sync()).isPresent();
    }

    private static ParsedMetadata inHeader(String text) {
        return NoteMetadata.entry(text)
                .map(span -> {
                    try {
                        JsonNode fields = ConfigFormat.yaml()
                                .parse(span.in(text).replaceAll("(?m)^\t+", "  "))
                                .path("strayfiles");
                        return fields.isObject() || fields.isNull()
                                ? checked(
                                        new MetadataBlock(
                                                Note.Method.FRONTMATTER,
                                                fields.isNull() ? JsonValues.object() : (ObjectNode) fields),
                                        text,
                                        span)
                                : broken(
                                        lineAt(text, span.start()),
                                        "'strayfiles' must hold fields, such as enabled: true");
                    } catch (SyntaxException e) {
                        return broken(
                                lineAt(text, span.start()) + e.line() - 1,
                                "the strayfiles block is not YAML: " + e.getMessage());
                    }
                })
                .or(() -> ParsedFrontMatter.take(text, "strayfiles")
                        .map(entry -> broken(entry.line(), "'strayfiles' must hold fields, such as enabled: true")))
                .orElseGet(() -> of(""));
    }

    private static ParsedMetadata inComment(String text) {
        Optional<Span> json = NoteMetadata.commentJson(text);
        if (json.isPresent()) {
            try {
                return checked(
                        new MetadataBlock(
                                Note.Method.COMMENT,
                                ConfigFormat.json().parse(json.get().in(text))),
                        text,
                        json.get());
            } catch (SyntaxException e) {
                return broken(
                        lineAt(text, json.get().start()) + e.line() - 1,
                        "the strayfiles comment is not JSON: " + e.getMessage());
            }
        }
        List<Integer> starts =
                COMMENT.matcher(text).results().map(MatchResult::start).toList();
        int body = text.length()
                - ParsedFrontMatter.of(text)
                        .map(ParsedFrontMatter::body)
                        .orElse(text)
                        .length();
        if (!starts.isEmpty()
                && starts.get(0) >= body
                && text.substring(body, starts.get(0)).isBlank()) {
            return broken(
                    lineAt(text, starts.get(0)),
                    "the strayfiles comment must hold one JSON object with quoted keys, such as {\"enabled\": true}");
        }
        // One that is shown as an example, in code, is nobody's mistake.
        Optional<Fault> late = starts.isEmpty()
                ? Optional.empty()
                : Markdown.of(text, body).all(Markdown.Kind.HTML_BLOCK, Markdown.Kind.HTML_INLINE).stream()
                        .filter(html -> COMMENT.matcher(html.span().in(text)).find())
                        .findFirst()
                        .map(html -> new Fault(
                                lineAt(text, html.span().start()),
                                "a strayfiles comment counts only before any content, so this one is ignored"));
        return new ParsedMetadata(Optional.empty(), late, false);
    }

    private static ParsedMetadata checked(MetadataBlock block, String text, Span span) {
        return block.wrongField()
                .map(wrong -> broken(
                        lineAt(text, Math.max(span.start(), text.indexOf(wrong.getKey(), span.start()))),
                        "'" + wrong.getKey() + "' must be " + wrong.getValue()))
                .orElse(new ParsedMetadata(Optional.of(block), Optional.empty(), false));
    }

    private static ParsedMetadata broken(int line, String cause) {
        return new ParsedMetadata(Optional.empty(), Optional.of(new Fault(line, cause)), true);
    }

    private static int lineAt(String text, int position) {
        return (int) (text.substring(0, position) + ".").lines().count();
    }
}
