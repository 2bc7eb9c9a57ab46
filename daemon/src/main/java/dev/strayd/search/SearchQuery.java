package dev.strayd.search;

import static java.util.stream.Collectors.joining;

import dev.strayd.search.Tokenizer.Word;
import dev.strayd.spec.Hit;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A search, as phrases that must all be found: {@code force-push} is two words in a row. Only letters and digits reach
 * the index, so nothing that is typed can be taken for query syntax.
 *
 * @param prefix whether the last word of each phrase also matches longer words that start with it
 */
record SearchQuery(List<List<String>> phrases, boolean prefix) {
    private static final int MAX_WORDS = 100;
    private static final int SNIPPET_CHARS_BEFORE = 50;
    private static final int SNIPPET_CHARS_AFTER = 130;
    /** How many characters at the start of a text are searched for the match that the snippet shows. */
    private static final int MAX_SCANNED_CHARS = 200_000;

    static SearchQuery of(String typed) {
        List<List<String>> phrases = Stream.of(typed.split("(?U)\\s+", -1))
                .map(part -> Tokenizer.words(part).map(Word::folded).toList())
                .filter(words -> !words.isEmpty())
                .distinct()
                .toList();
        if (phrases.stream().mapToInt(List::size).sum() > MAX_WORDS) {
            throw ProblemException.badInput("bad_query", "the search has over " + MAX_WORDS + " words", "Give fewer.");
        }
        return new SearchQuery(phrases, false);
    }

    /** Returns the query in the syntax of SQLite's FTS5 {@code MATCH}. */
    String toMatchExpression() {
        return phrases.stream()
                .map(words -> '"' + String.join(" ", words).replace("\"", "") + '"' + (prefix ? "*" : ""))
                .collect(joining(" "));
    }

    /** Builds a hit whose snippet surrounds the text's first match, or shows its start if only the name matched. */
    Hit toHit(Path path, String text, double score) {
        int bodyStart = NoteMetadata.contentStart(text);
        List<Span> matches = firstMatches(text.substring(bodyStart));
        int first = bodyStart + (matches.isEmpty() ? 0 : matches.get(0).start());
        int lineStart = text.lastIndexOf('\n', first - 1) + 1;
        int start = codePointStart(text, Math.max(lineStart, first - SNIPPET_CHARS_BEFORE));
        int end = codePointStart(text, Math.min(text.length(), first + SNIPPET_CHARS_AFTER));
        String lead = start > bodyStart && text.charAt(start - 1) != '\n' ? "…" : "";
        int shift = bodyStart - start + lead.length();
        String snippet = (lead + text.substring(start, end).replaceAll("[\\r\\n\\t]", " ")).stripTrailing()
                + (text.substring(end).isBlank() ? "" : "…");
        List<Hit.Mark> marks = matches.stream()
                .filter(span -> bodyStart + span.end() <= end)
                .map(span -> new Hit.Mark(span.start() + shift, span.end() + shift))
                .toList();
        long newlines = text.chars().limit(first).filter(unit -> unit == '\n').count();
        return new Hit(path, (int) newlines + 1, snippet, marks, score, null, null);
    }

    /** Returns a text's first match and the later ones that fit into the same snippet, in order and not overlapping. */
    private List<Span> firstMatches(String text) {
        var spans = new ArrayList<Span>();
        var words = new ArrayList<Word>();
        Tokenizer.words(text)
                .takeWhile(word -> word.start()
                        < (spans.isEmpty() ? MAX_SCANNED_CHARS : spans.get(0).start() + SNIPPET_CHARS_AFTER))
                .forEach(word -> {
                    words.add(word);
                    phrases.stream()
                            .filter(phrase -> endsWith(words, phrase))
                            .findFirst()
                            .map(phrase -> new Span(
                                    words.get(words.size() - phrase.size()).start(), word.end()))
                            .filter(span -> spans.isEmpty()
                                    || spans.get(spans.size() - 1).end() <= span.start())
                            .ifPresent(spans::add);
                });
        return spans;
    }

    private boolean endsWith(List<Word> words, List<String> phrase) {
        int offset = words.size() - phrase.size();
        return offset >= 0
                && IntStream.range(0, phrase.size()).allMatch(index -> {
                    String word = words.get(offset + index).folded();
                    boolean asPrefix = prefix && index == phrase.size() - 1;
                    return asPrefix ? word.startsWith(phrase.get(index)) : word.equals(phrase.get(index));
                });
    }

    private static int codePointStart(String text, int position) {
        return position < text.length() && Character.isLowSurrogate(text.charAt(position)) ? position - 1 : position;
    }
}
