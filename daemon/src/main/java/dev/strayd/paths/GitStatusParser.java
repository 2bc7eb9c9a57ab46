package dev.strayd.paths;

import dev.strayd.spec.GitStatus;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Reads {@code git status --porcelain=v2 --branch}. Names are quoted there, so each entry is one line. */
final class GitStatusParser {
    private GitStatusParser() {}

    static GitStatus.WorkTree read(Stream<String> lines) {
        var headers = new HashMap<String, String>();
        var kinds = new HashMap<String, Integer>();
        lines.forEach(line -> {
            String[] words = line.split(" ", 3);
            if (words[0].equals("#") && words.length == 3) {
                headers.put(words[1], words[2]);
            } else {
                kinds.merge(words[0].equals("1") || words[0].equals("2") ? words[1] : words[0], 1, Integer::sum);
            }
        });
        String[] distance = headers.getOrDefault("branch.ab", "+0 -0").split(" ", -1);
        String head = headers.get("branch.head");
        // A changed file has two letters: its state in the index and in the work tree, each a dot for unchanged.
        int modified = count(kinds, "..");
        int untracked = count(kinds, "\\?");
        int conflicts = count(kinds, "u");
        return new GitStatus.WorkTree(
                "(detached)".equals(head) ? null : head,
                headers.get("branch.upstream"),
                Integer.parseInt(distance[0]),
                -Integer.parseInt(distance[1]),
                modified,
                count(kinds, "[^.]."),
                count(kinds, ".[^.]"),
                untracked,
                conflicts,
                modified + untracked + conflicts);
    }

    private static int count(Map<String, Integer> kinds, String pattern) {
        return kinds.entrySet().stream()
                .filter(kind -> kind.getKey().matches(pattern))
                .mapToInt(Map.Entry::getValue)
                .sum();
    }
}
