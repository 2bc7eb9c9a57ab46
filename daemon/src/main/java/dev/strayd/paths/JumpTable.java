package dev.strayd.paths;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.strayd.spec.Spelling;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Builds the table that {@code jump.awk} reads, so that a shell can jump without the daemon or a JVM. Tabs separate the
 * fields. A path's line holds its rank, last use, tags, case-folded path and path. A line that starts with {@code =}
 * holds a spelling of a letter that awk cannot fold by itself, and the folded letter.
 */
final class JumpTable {
    private final StringBuilder lines = new StringBuilder();
    private final Set<Integer> nonAsciiLetters = new TreeSet<>();

    void add(PathRow row) {
        String path = row.path().toString();
        String folded = Spelling.fold(path).replace('\t', '\1').replace('\n', '\1');
        folded.codePoints().filter(letter -> letter > 0x7f).forEach(nonAsciiLetters::add);
        long lastUsed = row.frecency().lastUsed().map(Instant::getEpochSecond).orElse(0L);
        String tags = " " + row.tags().encode() + " ";
        String escaped = path.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A");
        lines.append(row.frecency().rank() + "\t" + lastUsed + "\t" + tags + "\t" + folded + "\t" + escaped + "\n");
    }

    /** Returns the table: first the lines of spellings, longest first, then the lines of paths. */
    String text() {
        Stream<String> spellings =
                nonAsciiLetters.stream().map(Character::toString).flatMap(JumpTable::spellingLines);
        return spellings.sorted(comparingInt(String::length).reversed()).collect(joining()) + lines;
    }

    /** Returns a line for each other spelling of a letter. ASCII in them is lower case, as awk has folded that. */
    private static Stream<String> spellingLines(String letter) {
        return Stream.of(letter, Character.toString(Character.toUpperCase(letter.codePointAt(0))))
                .flatMap(form -> Stream.of(form, Normalizer.normalize(form, Normalizer.Form.NFD)))
                .map(form -> form.charAt(0) < 0x80 ? Character.toLowerCase(form.charAt(0)) + form.substring(1) : form)
                .filter(form -> !form.equals(letter))
                .distinct()
                .map(form -> "=\t" + form + "\t" + letter + "\n");
    }
}
