package dev.strayd.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the {@code <!-- strayfiles: {…} -->} comment, which is metadata only if no content precedes it. */
final class MetadataComment {
    private static final Pattern OPENING = Pattern.compile("\\s*+<!--\\s*+strayfiles:\\s*+(?=\\{)");
    private static final Pattern CLOSING = Pattern.compile("\\s*+-->[ \\t]*+");
    private static final int MAX_CHARS = 64 * 1024;

    private MetadataComment() {}

    /** Returns the span of the metadata comment at {@code from}, with its line ending and one blank line after it. */
    static Optional<Span> at(String content, int from) {
        Optional<Span> json = jsonAt(content, from);
        if (json.isEmpty()) {
            return Optional.empty();
        }
        int open = content.indexOf("<!--", from);
        Matcher closing = CLOSING.matcher(content).region(json.get().end(), content.length());
        int end = closing.lookingAt() ? closing.end() : json.get().end();
        TextLine rest = TextLine.at(content, end);
        if (!rest.text().isEmpty()) {
            return Optional.of(new Span(open, end));
        }
        int start = open;
        while (start > from && " \t".indexOf(content.charAt(start - 1)) >= 0) {
            start--;
        }
        // If the comment ends the file right after the front matter, include the line ending that was added before it.
        if (from > 0 && start == from && rest.ending().isEmpty()) {
            start -= content.startsWith("\r\n", start - 2) ? 2 : 1;
        }
        return Optional.of(new Span(start, TextLine.skipBlank(content, rest.end())));
    }

    static Optional<Span> jsonAt(String content, int from) {
        Matcher opening = OPENING.matcher(content).region(from, content.length());
        int end = opening.lookingAt() ? endOfJson(content, opening.end()) : -1;
        boolean closed = end >= 0
                && CLOSING.matcher(content).region(end, content.length()).lookingAt();
        return closed ? Optional.of(new Span(opening.end(), end)) : Optional.empty();
    }

    /** Finds the JSON's end with a parser, as a string may hold {@code -->}. Gives -1 if it is not JSON. */
    private static int endOfJson(String content, int start) {
        String candidate = content.substring(start, Math.min(content.length(), start + MAX_CHARS));
        try (JsonParser parser = new JsonFactory().createParser(candidate.toCharArray())) {
            parser.nextToken();
            parser.skipChildren();
            return start + (int) parser.currentLocation().getCharOffset();
        } catch (IOException e) {
            return -1;
        }
    }
}
