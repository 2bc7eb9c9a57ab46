package dev.strayd.formats;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.Edit;

/**
 * Takes a formatter's work out of an edited text, so that only the edit is left. Blocks and then words are
 * matched with those of a model. Markdown is parsed again, and is used only if it means what the edited text does.
 */
final class FormCarrier {
    private static final int MAX_CHARS_BY_WORDS = 100_000;
    private static final Pattern WORD = Pattern.compile("(\\s*+)(\\||[^\\s|]++)");
    private static final Pattern BULLET = Pattern.compile("[-+*]");
    private static final Pattern NUMBER = Pattern.compile("\\d++[.)]");
    private static final Pattern RULE = Pattern.compile("-{2,}+");

    /** A word with the white space before it. */
    private record SpacedWord(String gap, String word) {
        /** Returns the word without the marks that formatters choose among. */
        String key() {
            return BULLET.matcher(word).matches()
                    ? "-"
                    : NUMBER.matcher(word).matches() && gap.contains("\n")
                            ? "1."
                            : RULE.matcher(word)
                                    .replaceAll("-")
                                    .replace("\\", "")
                                    .replace('*', '_')
                                    .replace('\'', '"');
        }
    }

    private FormCarrier() {}

    /** Returns Markdown in the model's form wherever the two agree. The lines of both must end in line feeds. */
    static String ofMarkdown(String model, String text) {
        List<TextBlock> from = TextBlock.ofMarkdown(model).orElse(List.of());
        String carried = carry(from, TextBlock.ofMarkdown(text).orElse(List.of()), text, FormCarrier::byWords);
        return Formatting.sameMarkdown(carried, text) ? carried : text;
    }

    /** Returns a text with the model's blank lines between the lines that the two share. */
    static String ofLines(String model, String text) {
        return carry(TextBlock.ofLines(model), TextBlock.ofLines(text), text, (old, changed) -> changed);
    }

    private static String carry(List<TextBlock> from, List<TextBlock> to, String text, BinaryOperator<String> changed) {
        if (from.isEmpty() || to.isEmpty()) {
            return text;
        }
        var result = new StringBuilder();
        int done = 0;
        for (Edit edit : edits(from, to, TextBlock::meaning)) {
            result.append(textOf(from.subList(done, edit.getBeginA())));
            result.append(changed.apply(
                    textOf(from.subList(edit.getBeginA(), edit.getEndA())),
                    textOf(to.subList(edit.getBeginB(), edit.getEndB()))));
            done = edit.getEndA();
            if (done < from.size() && edit.getEndB() < to.size()) {
                // The model may have no blank line here, or be at its start, where the edit needs one.
                String next = from.get(done++).text();
                String gap = blankStartOf(to.get(edit.getEndB()).text());
                boolean bothParted = edit.getType() == Edit.Type.REPLACE && gap.equals("\n\n") && next.startsWith(gap);
                result.append(bothParted ? blankStartOf(next) : gap)
                        .append(next.substring(blankStartOf(next).length()));
            }
        }
        return result
                + textOf(from.subList(done, from.size()))
                + text.substring(textOf(to).length());
    }

    private static String byWords(String model, String text) {
        if (model.isEmpty() || text.isEmpty() || model.length() + text.length() > MAX_CHARS_BY_WORDS) {
            return text;
        }
        List<SpacedWord> from = wordsOf(model);
        List<SpacedWord> to = wordsOf(text);
        List<Edit> edits = edits(from, to, SpacedWord::key);
        return Stream.of(true, false)
                .map(keepGaps -> splice(from, to, edits, keepGaps)
                        + text.substring(text.stripTrailing().length()))
                .filter(carried -> Formatting.sameMarkdown(carried, text))
                .findFirst()
                .orElse(text);
    }

    /**
     * Puts the changed words among the model's. A new list item gets the bullet that the model has in that list.
     *
     * @param keepGaps whether the white space around replaced words is the model's, if the text was wrapped anew
     */
    private static String splice(List<SpacedWord> from, List<SpacedWord> to, List<Edit> edits, boolean keepGaps) {
        var result = new ArrayList<>(to);
        var bullets = new HashMap<String, String>();
        boolean rewrapped = false;
        int inModel = 0;
        int inText = 0;
        for (Edit edit : Stream.concat(edits.stream(), Stream.of(new Edit(from.size(), to.size())))
                .toList()) {
            for (int start = inText; inText < edit.getBeginB(); inText++, inModel++) {
                SpacedWord known = from.get(inModel);
                SpacedWord own = to.get(inText);
                boolean endsCell = own.word().equals("|") && !(own.gap() + known.gap()).contains("\n");
                boolean followsEdit = inText == start && inText + inModel > 0 && !endsCell;
                result.set(inText, new SpacedWord(followsEdit ? own.gap() : known.gap(), known.word()));
                rewrapped |=
                        !followsEdit && own.gap().contains("\n") != known.gap().contains("\n");
                if (BULLET.matcher(own.word()).matches()) {
                    bullets.putIfAbsent(own.word(), known.word());
                }
            }
            inModel = edit.getEndA();
            inText = edit.getEndB();
        }
        for (Edit edit : edits) {
            for (int at = edit.getBeginB(); at < edit.getEndB(); at++) {
                SpacedWord added = to.get(at);
                String word =
                        added.gap().contains("\n") ? bullets.getOrDefault(added.word(), added.word()) : added.word();
                boolean replaces = at - edit.getBeginB() < edit.getLengthA();
                String gap = replaces
                        ? from.get(edit.getBeginA() + at - edit.getBeginB()).gap()
                        : " ";
                boolean startsCell =
                        replaces && at > 0 && to.get(at - 1).word().equals("|") && !(gap + added.gap()).contains("\n");
                result.set(at, new SpacedWord(keepGaps && (rewrapped || startsCell) ? gap : added.gap(), word));
            }
            if (keepGaps && rewrapped && edit.getEndA() < from.size()) {
                result.set(edit.getEndB(), from.get(edit.getEndA()));
            }
        }
        return result.stream().map(word -> word.gap() + word.word()).collect(joining());
    }

    private static List<SpacedWord> wordsOf(String text) {
        return WORD.matcher(text.stripTrailing())
                .results()
                .map(found -> new SpacedWord(found.group(1), found.group(2)))
                .toList();
    }

    private static String textOf(List<TextBlock> blocks) {
        return blocks.stream().map(TextBlock::text).collect(joining());
    }

    /** Returns the line breaks before a block, without the block's own indentation. */
    private static String blankStartOf(String block) {
        return block.substring(
                0, block.lastIndexOf('\n', block.length() - block.stripLeading().length()) + 1);
    }

    private static <T> List<Edit> edits(List<T> before, List<T> after, Function<T, String> key) {
        return KeyDiff.between(
                before.stream().map(key).toList(), after.stream().map(key).toList());
    }
}
