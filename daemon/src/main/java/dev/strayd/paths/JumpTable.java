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
 * The paths as {@code jump.awk} reads them, so that a shell can jump without the daemon or a JVM. Fields have tabs
 * between them. A path's line holds its rank, last use, tags, folded path and path. A line that starts with
 * {@code =} holds a spelling that awk cannot fold by itself, and what it folds to.
 */
final class JumpTable {
    private final StringBuilder lines = new StringBuilder();
    private final Set<Integer> beyondAscii = new TreeSet<>();

    void add(PathRow one) {
        String path = one.path().toString();
        String folded = Spelling.fold(path);
        folded.codePoints().filter(letter -> letter > 0x7f).forEach(beyondAscii::add);
        lines.append(one.frecency().rank())
                .append('\t')
                .append(one.frecency().last().map(Instant::getEpochSecond).orElse(0L))
                .append("\t ")
                .append(one.tags().encode())
                .append(" \t")
                .append(folded.replace('\t', '\1').replace('\n', '\1'))
                .append('\t')
                .append(path.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A"))
                .append('\n');
    }

    /** The spellings come first, the longest at the top. */
    String text() {
        return beyondAscii.stream()
                        .map(Character::toString)
                        .flatMap(letter -> spellingsOf(letter).map(spelling -> "=\t" + spelling + "\t" + letter + "\n"))
                        .sorted(comparingInt(String::length).reversed())
                        .collect(joining())
                + lines;
    }

    /** With their ASCII letters in lower case, since awk has seen to those. */
    private static Stream<String> spellingsOf(String letter) {
        return Stream.of(letter, Character.toString(Character.toUpperCase(letter.codePointAt(0))))
                .flatMap(form -> Stream.of(form, Normalizer.normalize(form, Normalizer.Form.NFD)))
                .map(form -> form.charAt(0) < 0x80 ? Character.toLowerCase(form.charAt(0)) + form.substring(1) : form)
                .filter(form -> !form.equals(letter))
                .distinct();
    }
}
