package dev.strayd.text;

import dev.strayd.spec.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/**
 * A line near the top of a file that was meant as a key of its front matter, and that does not count as one.
 *
 * @param cause why the line does not count, as a clause that can follow the file's name and line
 */
public record MisplacedHeader(int line, String cause, String remedy) {
    private static final int MAX_LINES = 40;
    private static final Pattern KEY = Pattern.compile("(\\h{0,3})[\"']?(\\w{1,30})[\"']?\\h*+([:=：])(.*)");
    private static final Pattern FIELD = Pattern.compile("[\\s\\h{]*+[\"']?(\\w{1,30})[\"']?\\h*+[:=：]");

    /**
     * Finds a key that is misspelled, indented, or outside a well-formed header. Call it for a text in which the key
     * was not found, or from which it was cut. Examples in code blocks are left alone.
     *
     * @param fields the fields of which one must follow the key, which tells it from prose; empty for any value
     */
    public static Optional<MisplacedHeader> find(String text, String key, List<String> fields) {
        List<String> lines = TextLine.of(text, 0)
                .limit(MAX_LINES)
                .map(TextLine::text)
                .takeWhile(line -> !line.stripLeading().startsWith("```")
                        && !line.stripLeading().startsWith("~~~"))
                .toList();
        for (int index = 0; index < lines.size(); index++) {
            Matcher entry = KEY.matcher(lines.get(index));
            if (entry.matches() && resembles(entry.group(2), key)) {
                Matcher field =
                        FIELD.matcher(entry.group(4) + "\n" + (index + 1 < lines.size() ? lines.get(index + 1) : ""));
                if (fields.isEmpty()
                        || (field.lookingAt() && fields.stream().anyMatch(name -> resembles(field.group(1), name)))) {
                    return Optional.of(explain(text, index + 1, entry, key));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a typed key is the known one, but for its letter case or a slip of the fingers. */
    public static boolean resembles(String typed, String known) {
        int slips = known.length() < 8 ? 1 : 2;
        return new DamerauLevenshteinDistance(slips).apply(Spelling.fold(typed), Spelling.fold(known)) >= 0;
    }

    /** Returns the text without the blank lines above its front matter, or as it is if none follows them. */
    public static String withoutLeadingBlanks(String text) {
        String rest = text.replaceFirst("^[\\s\\h\uFEFF]++(?=---)", "");
        return FrontMatterLines.of(rest).isPresent() ? rest : text;
    }

    private static MisplacedHeader explain(String text, int line, Matcher entry, String key) {
        Optional<FrontMatterLines> header = FrontMatterLines.of(text);
        if (!entry.group(2).equals(key)) {
            return new MisplacedHeader(line, "unknown key '" + entry.group(2) + "'", "Did you mean '" + key + "'?");
        } else if (header.isEmpty()
                && TextLine.at(text, 0).text().stripTrailing().equals("---")) {
            return new MisplacedHeader(
                    line, "the header that holds '" + key + "' is never closed", "End it with a line of ---.");
        } else if (header.isEmpty() || line > header.get().lines().size() + 1) {
            return new MisplacedHeader(
                    line,
                    "'" + key + "' is not in a header at the very top of the file",
                    "Put it there between two lines of ---, or in a code block if it is an example.");
        }
        return new MisplacedHeader(
                line,
                "'" + key + "' is indented, given twice or lacks its colon",
                "Write '" + key + ":' once, at the start of its line.");
    }
}
