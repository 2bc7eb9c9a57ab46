package dev.strayd.rules.plan;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IgnoreBlockTest {
    @Test
    void addingTheBlockTwiceIsOnceAndRemovingItKeepsEveryLine() {
        var random = new Random(6);
        List<String> lines = List.of("a", "", "/x", "# START Ruler Generated Files", "  ");
        for (int round = 0; round < 2000; round++) {
            String ending = random.nextBoolean() ? "\n" : "\r\n";
            String text = random.ints(random.nextInt(5), 0, lines.size())
                    .mapToObj(lines::get)
                    .collect(joining(ending));

            String with = IgnoreBlock.RULER.with(text, List.of("/y", "/x"));

            assertThat(IgnoreBlock.RULER.with(with, List.of("/x", "/y"))).isEqualTo(with);
            assertThat(with.lines()).containsOnlyOnce("/y").contains("/x");
            assertThat(IgnoreBlock.RULER.without(with).stripTrailing()).isEqualTo(text.stripTrailing());
        }
    }
}
