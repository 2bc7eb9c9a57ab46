package dev.strayd.agents.gemini;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class GeminiImportsTest {
    @Test
    void codeIsWhatGeminisOwnPatternMatches() {
        var random = new Random(5);
        Pattern geminis = Pattern.compile("(?s)(`+)(.*?)\\1");
        for (int round = 0; round < 5000; round++) {
            String text = random.ints(random.nextInt(30), 0, 3)
                    .mapToObj(pick -> pick == 0 ? "a" : "`")
                    .collect(joining());
            var expected = new BitSet();
            geminis.matcher(text).results().forEach(found -> expected.set(found.start(), found.end()));

            assertThat(GeminiImports.codeIn(text)).as(text).isEqualTo(expected);
        }
    }
}
