package dev.strayd.rules.plan;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.strayd.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Edits the lines between two markers in an ignore file, which list one project's generated files.
 *
 * @param name what follows START and END in the markers
 */
record IgnoreBlock(String name) {
    /** The block under the markers that Ruler uses too. */
    static final IgnoreBlock RULER = new IgnoreBlock("Ruler Generated Files");

    /** How the name of every other block begins. */
    static final String PREFIX = "strayd's files for ";

    private static final String START = "# START ";
    private static final String END = "# END ";
    private static final Pattern ANY_BLOCK =
            Pattern.compile("(?m)^" + START + "(" + RULER.name + "|" + PREFIX + ".+)$");

    /** The text from a start marker to the next end marker. A start with no end is left as the user's own text. */
    private record MarkedBlock(int from, int to, List<String> entries) {}

    /** Returns every block of generated files that starts in the text. */
    static List<IgnoreBlock> allIn(String text) {
        return ANY_BLOCK
                .matcher(text)
                .results()
                .map(start -> new IgnoreBlock(start.group(1).strip()))
                .distinct()
                .toList();
    }

    /**
     * Returns the ignore entry for exactly this file: anchored to the project, with Git's wildcards and line breaks
     * escaped.
     */
    static String entryFor(Path relative) {
        return "/" + relative.toString().replaceAll("[\\\\*?\\[]| $", "\\\\$0").replaceAll("[\\r\\n]", "?");
    }

    static String pathOf(String entry) {
        return entry.replaceFirst("^/+", "").replaceAll("\\\\(.)", "$1");
    }

    List<String> entries(String text) {
        return blocks(text).stream().flatMap(block -> block.entries().stream()).toList();
    }

    /** Returns the text with one block of these entries, less any that the user has listed outside the block. */
    String with(String text, Collection<String> entries) {
        String ending = Text.lineEnding(text);
        List<MarkedBlock> blocks = blocks(text);
        String outside = cut(text, blocks);
        // What another project's block lists goes with that project, so it does not count as the user's.
        String usersOwn = outside;
        for (IgnoreBlock other : allIn(outside)) {
            usersOwn = other.without(usersOwn);
        }
        Set<String> listed = usersOwn.lines().map(String::strip).collect(toSet());
        String block = entries.stream()
                .filter(entry -> !listed.contains(entry))
                .distinct()
                .sorted()
                .map(entry -> entry + ending)
                .collect(joining("", START + name + ending, END + name + ending));
        if (!blocks.isEmpty()) {
            return outside.substring(0, blocks.get(0).from())
                    + block
                    + outside.substring(blocks.get(0).from());
        }
        return text + ending + (text.isBlank() || text.endsWith(ending + ending) ? "" : ending) + block;
    }

    /** Returns the text without its blocks, and without the blank lines that were added along with one. */
    String without(String text) {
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

    private List<MarkedBlock> blocks(String text) {
        var blocks = new ArrayList<MarkedBlock>();
        var entries = new ArrayList<String>();
        int start = -1;
        int at = 0;
        for (String raw : text.split("(?<=\n)", -1)) {
            String line = raw.strip();
            if (line.equals(START + name)) {
                start = at;
                entries.clear();
            } else if (line.equals(END + name) && start >= 0) {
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
