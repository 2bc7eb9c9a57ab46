package dev.strayd.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the {@code <!-- strayfiles: {…} -->} comment, which is metadata only where no content precedes it. */
final class MetadataComment {
    private static final Pattern OPENING = Pattern.compile("\\s*+(<!--)\\s*+strayfiles:\\s*+(?=\\{)");
    private static final Pattern CLOSING = Pattern.compile("\\s*+-->[ \\t]*+");
    private static final int MAX_CHARS = 64 * 1024;

    private MetadataComment() {}

    /** The comment that leads the text at {@code from}, with its line's end and the blank line after it. */
    static Optional<Span> at(String content, int from) {
        Matcher opening = OPENING.matcher(content).region(from, content.length());
        if (!opening.lookingAt()) {
            return Optional.empty();
        }
        OptionalInt jsonEnd = endOfJson(content, opening.end());
        if (jsonEnd.isEmpty()) {
            return Optional.empty();
        }
        Matcher closing = CLOSING.matcher(content).region(jsonEnd.getAsInt(), content.length());
        if (!closing.lookingAt()) {
            return Optional.empty();
        }
        Line rest = Line.at(content, closing.end());
        if (!rest.text().isEmpty()) {
            return Optional.of(new Span(opening.start(1), closing.end()));
        }
        int start = opening.start(1);
        while (start > from && " \t".indexOf(content.charAt(start - 1)) >= 0) {
            start--;
        }
        return Optional.of(new Span(start, Line.skipBlank(content, rest.end())));
    }

    /** A parser finds the end, since {@code -->} may stand inside a string. What is not JSON is the user's comment. */
    private static OptionalInt endOfJson(String content, int start) {
        String candidate = content.substring(start, Math.min(content.length(), start + MAX_CHARS));
        try (JsonParser parser = new JsonFactory().createParser(candidate.toCharArray())) {
            parser.nextToken();
            parser.skipChildren();
            return OptionalInt.of(start + (int) parser.currentLocation().getCharOffset());
        } catch (IOException e) {
            return OptionalInt.empty();
        }
    }
}
