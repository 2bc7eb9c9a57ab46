package dev.strayd.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.TestSeeds;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MergeTest {
    private final Random random = TestSeeds.random();

    @Test
    void aLineThatEitherSideAddedSurvivesAMergeOrAConflict() {
        for (int round = 0; round < TestSeeds.rounds(20_000, 1_000_000); round++) {
            String base = text("a", "b");
            String ours = text("a", "b", "ours");
            String theirs = text("a", "b", "theirs");
            List<String> added = Stream.of("ours", "theirs")
                    .filter((ours + theirs)::contains)
                    .toList();

            String merged = Merge.of(base, ours, theirs) instanceof Merge.CleanMerge clean
                    ? clean.text()
                    : Merge.withConflictMarkers(Optional.of(base), ours, theirs);

            assertThat(added).as("%s", List.of(base, ours, theirs)).allMatch(merged::contains);
        }
    }

    /** Returns a few lines, many of them blank or alike, since those make the ranges of a conflict hard to find. */
    private String text(String... words) {
        return random.ints(random.nextInt(6), -2, words.length)
                .mapToObj(index -> (index < 0 ? "" : words[index]) + "\n")
                .collect(joining());
    }
}
