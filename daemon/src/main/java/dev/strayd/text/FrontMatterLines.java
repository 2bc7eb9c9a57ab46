package dev.strayd.text;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The lines between two {@code ---} fences at the top of a file. They are not parsed as YAML, because real front matter
 * is often invalid YAML ({@code globs: *.ts}) and because an edit must leave every other byte alone.
 */
record FrontMatterLines(TextLine open, List<TextLine> lines, TextLine close) {
    private static final int MAX_LINES = 10_000;

    static Optional<FrontMatterLines> of(String content) {
        if (!content.startsWith("---")) {
            return Optional.empty();
        }
        TextLine open = TextLine.at(content, 0);
        if (!open.text().stripTrailing().equals("---")) {
            return Optional.empty();
        }
        var lines = new ArrayList<TextLine>();
        for (Iterator<TextLine> rest =
                        TextLine.of(content, open.end()).limit(MAX_LINES).iterator();
                rest.hasNext(); ) {
            TextLine line = rest.next();
            String fence = line.text().stripTrailing();
            if (fence.equals("---") || fence.equals("...")) {
                return Optional.of(new FrontMatterLines(open, lines, line));
            }
            lines.add(line);
        }
        return Optional.empty();
    }

    /** Returns the span of the first top-level line that {@code key} matches, including the lines nested under it. */
    Optional<Span> entry(Pattern key) {
        for (int first = 0; first < lines.size(); first++) {
            if (key.matcher(lines.get(first).text()).matches()) {
                return Optional.of(new Span(
                        lines.get(first).start(),
                        lines.get(lastLineOfEntry(first)).end()));
            }
        }
        return Optional.empty();
    }

    boolean holdsOnly(Span entry) {
        return lines.stream()
                .allMatch(
                        line -> line.text().isBlank() || (line.start() >= entry.start() && line.end() <= entry.end()));
    }

    /** Finds an entry's last line. Blank lines and unindented comments count only if more of the entry follows. */
    private int lastLineOfEntry(int first) {
        int last = first;
        for (int next = first + 1; next < lines.size(); next++) {
            String text = lines.get(next).text();
            if (text.isBlank() || text.startsWith("#")) {
                continue;
            }
            if (" \t}".indexOf(text.charAt(0)) < 0 && !text.startsWith("- ")) {
                break;
            }
            last = next;
        }
        return last;
    }
}
