package dev.strayd.rules.plan;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Edits the lines between Ruler's markers in an ignore file, which list the generated files. */
final class IgnoreBlock {
    private static final String START = "# START Ruler Generated Files";
    private static final String END = "# END Ruler Generated Files";

    /** The text from a start marker to the next end marker. A start with no end is left as the user's own text. */
    private record MarkedBlock(int from, int to, List<String> entries) {}

    private IgnoreBlock() {}

    /** Returns the ignore entry for exactly this file: anchored to the project, with Git's wildcards escaped. */
    static String entryFor(Path relative) {
        return "/" + relative.toString().replaceAll("[\\\\*?\\[]| $", "\\\\$0");
    }

    static String pathOf(String entry) {
        return entry.replaceFirst("^/+", "").replaceAll("\\\\(.)", "$1");
    }

    static List<String> entries(String text) {
        return blocks(text).stream().flatMap(block -> block.entries().stream()).toList();
    }

    /** Returns the text with one block of these entries, less any that the user has listed outside the block. */
    static String with(String text, Collection<String> entries) {
        String ending = Text.lineEnding(text);
        List<MarkedBlock> blocks = blocks(text);
        String outside = cut(text, blocks);
        Set<String> listed = outside.lines().map(String::strip).collect(toSet());
        String block = entries.stream()
                .filter(entry -> !listed.contains(entry))
                .distinct()
                .sorted()
                .map(entry -> entry + ending)
                .collect(joining("", START + ending, END + ending));
        if (!blocks.isEmpty()) {
            return outside.substring(0, blocks.get(0).from())
                    + block
                    + outside.substring(blocks.get(0).from());
        }
        return text + ending + (text.isBlank() || text.endsWith(ending + ending) ? "" : ending) + block;
    }

    /** Returns the text without its blocks, and without the blank lines that were added along with one. */
    static String without(String text) {
        List<MarkedBlock> blocks = blocks(text);
        if (blocks.isEmpty()) {
            return text;
        }
        String outside = cut(text, blocks);
        String before = outside.substring(0, blocks.get(0).from());
        String after = outside.substring(blocks.get(0).from());
        String ending = Text.lineEnding(text);
        if (before.equals(ending)) {
            return after;
        }
        boolean padded = before.endsWith(ending.repeat(after.isEmpty() ? 2 : 3));
        return (padded ? before.substring(0, before.length() - 2 * ending.length()) : before) + after;
    }

    private static String cut(String text, List<MarkedBlock> blocks) {
        var rest = new StringBuilder(text);
        for (int index = blocks.size() - 1; index >= 0; index--) {
            rest.delete(blocks.get(index).from(), blocks.get(index).to());
        }
        return rest.toString();
    }

    private static List<MarkedBlock> blocks(String text) {
        var blocks = new ArrayList<MarkedBlock>();
        var entries = new ArrayList<String>();
        int start = -1;
        int at = 0;
        for (String raw : text.split("(?<=\n)", -1)) {
            String line = raw.strip();
            if (line.equals(START)) {
                start = at;
                entries.clear();
            } else if (line.equals(END) && start >= 0) {
                blocks.add(new MarkedBlock(start, at + raw.length(), List.copyOf(entries)));
                start = -1;
            } else if (!line.isEmpty()) {
                entries.add(line);
            }
            at += raw.length();
        }
        return blocks;
    }
}
