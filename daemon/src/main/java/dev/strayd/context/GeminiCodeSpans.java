package dev.strayd.context;

import java.util.BitSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What Gemini CLI takes for code: the matches of {@code (?s)(`+)(.*?)\1}, which as a pattern can take minutes. */
final class GeminiCodeSpans {
    private static final Pattern RUN = Pattern.compile("`+");

    private GeminiCodeSpans() {}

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
            // The longest opening that is closed, by the rest of its own run or by a later one.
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
