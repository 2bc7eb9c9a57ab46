package dev.strayd.search;

import static java.util.stream.Collectors.joining;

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
 * What was typed, as phrases that must all be found: {@code force-push} is two words in a row. Only letters and digits
 * reach the index, so nothing that is typed can be syntax.
 *
 * @param open whether the last word of each phrase may go on
 */
record SearchQuery(List<List<String>> phrases, boolean open) {
    private static final int MAX_WORDS = 100;
    private static final int BEFORE = 50;
    private static final int AFTER = 130;
    /** How far into a text a match is looked for. */
    private static final int MAX_LOOK = 200_000;

    static SearchQuery of(String typed) {
        List<List<String>> phrases = Stream.of(typed.split("(?U)\\s+", -1))
                .map(part -> Tokenizer.of(part).map(Tokenizer.Word::folded).toList())
                .filter(words -> !words.isEmpty())
                .distinct()
                .toList();
        if (phrases.stream().mapToInt(List::size).sum() > MAX_WORDS) {
            throw ProblemException.badInput("bad_query", "the search has over " + MAX_WORDS + " words", "Give fewer.");
        }
        return new SearchQuery(phrases, false);
    }

    SearchQuery opened() {
        return new SearchQuery(phrases, true);
    }

    String match() {
        return phrases.stream()
                .map(words -> '"' + String.join(" ", words).replace("\"", "") + '"' + (open ? "*" : ""))
                .collect(joining(" "));
    }

    /** Around the first match in the text, or its start if only the name matched. */
    Hit snippet(Path path, String text, double score) {
        int bodyStart = NoteMetadata.contentStart(text);
        List<Span> matches = matches(text.substring(bodyStart));
        int first = bodyStart + (matches.isEmpty() ? 0 : matches.get(0).start());
        int start = boundary(text, Math.max(text.lastIndexOf('\n', first - 1) + 1, first - BEFORE));
        int end = boundary(text, Math.min(text.length(), first + AFTER));
        String lead = start > bodyStart && text.charAt(start - 1) != '\n' ? "…" : "";
        int shift = bodyStart - start + lead.length();
        String shown = (lead + text.substring(start, end).replaceAll("[\\r\\n\\t]", " ")).stripTrailing()
                + (text.substring(end).isBlank() ? "" : "…");
        List<Hit.Mark> marks = matches.stream()
                .filter(span -> bodyStart + span.end() <= end)
                .map(span -> new Hit.Mark(span.start() + shift, span.end() + shift))
                .toList();
        return new Hit(
                path,
                (int) text.substring(0, first)
                                .chars()
                                .filter(letter -> letter == '\n')
                                .count()
                        + 1,
                shown,
                marks,
                score,
                null,
                null);
    }

    /** Those within reach of the first, in order and apart. */
    private List<Span> matches(String text) {
        var spans = new ArrayList<Span>();
        var words = new ArrayList<Tokenizer.Word>();
        Tokenizer.of(text)
                .takeWhile(word -> word.start()
                        < (spans.isEmpty() ? MAX_LOOK : spans.get(0).start() + AFTER))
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

    private boolean endsWith(List<Tokenizer.Word> words, List<String> phrase) {
        int offset = words.size() - phrase.size();
        return offset >= 0
                && IntStream.range(0, phrase.size())
                        .allMatch(index -> (open && index == phrase.size() - 1)
                                ? words.get(offset + index).folded().startsWith(phrase.get(index))
                                : words.get(offset + index).folded().equals(phrase.get(index)));
    }

    private static int boundary(String text, int position) {
        return position < text.length() && Character.isLowSurrogate(text.charAt(position)) ? position - 1 : position;
    }
}
