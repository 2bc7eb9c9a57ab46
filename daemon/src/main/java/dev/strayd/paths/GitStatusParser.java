package dev.strayd.paths;

import dev.strayd.spec.GitStatus;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Parses {@code git status --porcelain=v2 --branch}. Git quotes file names there, so each entry is one line. */
final class GitStatusParser {
    private GitStatusParser() {}

    static GitStatus.WorkTree parse(Stream<String> lines) {
        var headers = new HashMap<String, String>();
        var counts = new HashMap<String, Integer>();
        lines.forEach(line -> {
            String[] words = line.split(" ", 3);
            if (words[0].equals("#") && words.length == 3) {
                headers.put(words[1], words[2]);
            } else {
                counts.merge(words[0].equals("1") || words[0].equals("2") ? words[1] : words[0], 1, Integer::sum);
            }
        });
        String branch = "(detached)".equals(headers.get("branch.head")) ? null : headers.get("branch.head");
        String upstream = headers.get("branch.upstream");
        String[] distance = headers.getOrDefault("branch.ab", "+0 -0").split(" ", -1);
        int ahead = Integer.parseInt(distance[0]);
        int behind = -Integer.parseInt(distance[1]);
        // A changed file's code has two letters: its state in the index, then in the work tree. A dot means unchanged.
        int modified = count(counts, "..");
        int untracked = count(counts, "\\?");
        int conflicts = count(counts, "u");
        int staged = count(counts, "[^.].");
        int unstaged = count(counts, ".[^.]");
        int dirty = modified + untracked + conflicts;
        return new GitStatus.WorkTree(
                branch, upstream, ahead, behind, modified, staged, unstaged, untracked, conflicts, dirty);
    }

    private static int count(Map<String, Integer> counts, String codePattern) {
        return counts.keySet().stream()
                .filter(code -> code.matches(codePattern))
                .mapToInt(counts::get)
                .sum();
    }
}
