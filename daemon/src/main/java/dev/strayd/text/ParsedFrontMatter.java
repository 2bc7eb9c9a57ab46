package dev.strayd.text;

import java.util.Optional;
import java.util.regex.Pattern;

/** A file's front matter, as the text between its fences, and what follows. */
public record ParsedFrontMatter(String yaml, String body) {
    /** One top-level key with what is nested under it, the line that it starts on, and the file without it. */
    public record Entry(String yaml, int line, String rest) {}

    public static Optional<ParsedFrontMatter> of(String content) {
        return FrontMatter.of(content)
                .map(found -> new ParsedFrontMatter(
                        content.substring(found.open().end(), found.close().start()),
                        content.substring(found.close().end())));
    }

    /** Works where the other keys are not YAML. The fences go too if nothing else is between them. */
    public static Optional<Entry> take(String content, String key) {
        Pattern line = Pattern.compile("([\"']?)" + Pattern.quote(key) + "\\1[ \\t]*:.*");
        return FrontMatter.of(content)
                .flatMap(found -> found.entry(line)
                        .map(span -> new Entry(
                                span.in(content),
                                (int) content.substring(0, span.start()).lines().count() + 1,
                                found.holdsOnly(span)
                                        ? content.substring(found.close().end())
                                        : span.cutFrom(content))));
    }
}
