package dev.strayd.notes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.documents.Format;
import dev.strayd.documents.SyntaxException;
import dev.strayd.documents.Values;
import dev.strayd.spec.Note;
import dev.strayd.text.Header;
import dev.strayd.text.Markdown;
import dev.strayd.text.Metadata;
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
record Reading(Optional<Block> block, Optional<Fault> fault, boolean broken) {
    private static final Pattern COMMENT = Pattern.compile("<!--\\s*+strayfiles:");

    record Fault(int line, String cause) {
        @Override
        public String toString() {
            return "line " + line + ": " + cause;
        }
    }

    /** Front matter comes before a comment, and borrows its id if it has none. */
    static Reading of(String text) {
        if (!text.contains("strayfiles")) {
            return new Reading(Optional.empty(), Optional.empty(), false);
        }
        Reading header = inHeader(text);
        Reading comment = inComment(text);
        if (header.block.isEmpty()) {
            return header.broken ? header : comment;
        }
        if (header.block.get().id().isEmpty()) {
            comment.block
                    .flatMap(Block::id)
                    .ifPresent(id -> header.block.get().fields().put("id", id));
        }
        return new Reading(header.block, comment.fault, false);
    }

    /** Metadata that cannot be read may well say so. */
    boolean mayBePrivate() {
        return broken || block.filter(found -> !found.over(Labels.NONE).sync()).isPresent();
    }

    private static Reading inHeader(String text) {
        return Metadata.entry(text)
                .map(span -> {
                    try {
                        JsonNode fields = Format.yaml()
                                .parse(span.in(text).replaceAll("(?m)^\t+", "  "))
                                .path("strayfiles");
                        return fields.isObject() || fields.isNull()
                                ? checked(
                                        new Block(
                                                Note.Method.FRONTMATTER,
                                                fields.isNull() ? Values.object() : (ObjectNode) fields),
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
                .or(() -> Header.take(text, "strayfiles")
                        .map(entry -> broken(entry.line(), "'strayfiles' must hold fields, such as enabled: true")))
                .orElseGet(() -> of(""));
    }

    private static Reading inComment(String text) {
        Optional<Span> json = Metadata.commentJson(text);
        if (json.isPresent()) {
            try {
                return checked(
                        new Block(
                                Note.Method.COMMENT,
                                Format.json().parse(json.get().in(text))),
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
        int body =
                text.length() - Header.of(text).map(Header::body).orElse(text).length();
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
        return new Reading(Optional.empty(), late, false);
    }

    private static Reading checked(Block block, String text, Span span) {
        return block.wrongField()
                .map(wrong -> broken(
                        lineAt(text, Math.max(span.start(), text.indexOf(wrong.getKey(), span.start()))),
                        "'" + wrong.getKey() + "' must be " + wrong.getValue()))
                .orElse(new Reading(Optional.of(block), Optional.empty(), false));
    }

    private static Reading broken(int line, String cause) {
        return new Reading(Optional.empty(), Optional.of(new Fault(line, cause)), true);
    }

    private static int lineAt(String text, int position) {
        return (int) (text.substring(0, position) + ".").lines().count();
    }
}
