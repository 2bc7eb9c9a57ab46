package dev.strayd.text;

import java.util.Optional;
import java.util.regex.Pattern;

/** A file split into its front matter (the text between the fences) and the body that follows. */
public record ParsedFrontMatter(String yaml, String body) {
    /** A top-level key cut from front matter: its YAML, the line that it starts on, and the file without it. */
    public record ExtractedKey(String yaml, int line, String rest) {}

    public static Optional<ParsedFrontMatter> of(String content) {
        return FrontMatterLines.of(content)
                .map(found -> new ParsedFrontMatter(
                        content.substring(found.open().end(), found.close().start()),
                        content.substring(found.close().end())));
    }

    /** Cuts a key out of the front matter, with the fences if it is the only key. Other keys may be invalid YAML. */
    public static Optional<ExtractedKey> extractKey(String content, String key) {
        Pattern line = Pattern.compile("([\"']?)" + Pattern.quote(key) + "\\1[ \\t]*:.*");
        return FrontMatterLines.of(content)
                .flatMap(found -> found.entry(line).map(span -> {
                    int number =
                            (int) content.substring(0, span.start()).lines().count() + 1;
                    String rest = found.holdsOnly(span)
                            ? content.substring(found.close().end())
                            : span.cutFrom(content);
                    return new ExtractedKey(span.in(content), number, rest);
                }));
    }
}
