package dev.strayd.agents.gemini;

import dev.strayd.context.Import;
import dev.strayd.context.ImportSyntax;
import dev.strayd.context.TextFile;
import dev.strayd.text.Span;
import java.util.BitSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds imports as Gemini CLI does: any {@code @} word that is not between backticks. It does not parse Markdown. */
public final class GeminiImports implements ImportSyntax {
    static final ImportSyntax SYNTAX = new GeminiImports();

    private static final Pattern WORD = Pattern.compile("(?<![^ \\t\\r\\n])@([./a-zA-Z][^ \\t\\r\\n]*+)");

    private static final Pattern RUN = Pattern.compile("`+");

    private GeminiImports() {}

    /** Returns every word that has the form of an import, in code or not. Forks of Gemini CLI share this form. */
    public static List<Import> wordsIn(TextFile file) {
        return WORD.matcher(file.text())
                .results()
                .filter(word -> word.group(1).length() <= MAX_PATH)
                .map(word -> new Import(file, new Span(word.start(), word.end()), word.group(1), false))
                .toList();
    }

    @Override
    public List<Import> importsIn(TextFile file) {
        List<Import> words = wordsIn(file);
        BitSet code = words.isEmpty() ? new BitSet() : codeIn(file.text());
        return words.stream().filter(word -> !code.get(word.span().start())).toList();
    }

    /**
     * Returns the positions that Gemini CLI takes for code, with the pattern {@code (?s)(`+)(.*?)\1}. They are found by
     * a scan, because running that pattern can take minutes.
     */
    static BitSet codeIn(String text) {
        List<MatchResult> runs = RUN.matcher(text).results().toList();
        int[] longestAfter = new int[runs.size()];
        for (int index = runs.size() - 2; index >= 0; index--) {
            longestAfter[index] = Math.max(longestAfter[index + 1], lengthOf(runs.get(index + 1)));
        }
        var code = new BitSet();
        for (int index = 0, from = 0; index < runs.size(); ) {
            from = Math.max(from, runs.get(index).start());
            int left = runs.get(index).end() - from;
            // Take the longest run of backticks that the rest of this run, or a later run, can close.
            int fence = Math.max(left / 2, Math.min(left, longestAfter[index]));
            if (fence == 0) {
                index++;
                continue;
            }
            int end = from + 2 * fence;
            if (2 * fence > left) {
                do {
                    index++;
                } while (lengthOf(runs.get(index)) < fence);
                end = runs.get(index).start() + fence;
            }
            code.set(from, end);
            from = end;
        }
        return code;
    }

    private static int lengthOf(MatchResult run) {
        return run.end() - run.start();
    }
}
