package dev.strayd.spec;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests matching tags against globs. */
class TagPatternTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            work,    work,        true
            work,    work/api,    false
            work,    Work,        false
            work/*,  work/api,    true
            work/*,  work/api/v2, false
            work/**, work/api/v2, true
            *,       a/b,         false
            **/v?,   work/api/v2, true
            a?b,     a/b,         false
            c++,     c++,         true
            a.b,     axb,         false
            """)
    void aPatternMatchesWholeTags(String pattern, String tag, boolean matches) {
        assertThat(new TagPattern(pattern).matches(tag)).isEqualTo(matches);
    }

    @Test
    void itAgreesWithARegularExpression() {
        var random = new Random(4);
        for (int round = 0; round < 5000; round++) {
            String pattern = word(random, "ab/**?");
            String tag = word(random, "ab/");
            String regex = pattern.replace("?", "[^/]")
                    .replace("**", "#")
                    .replace("*", "[^/]*")
                    .replace("#", ".*");

            assertThat(new TagPattern(pattern).matches(tag))
                    .as("%s on %s", pattern, tag)
                    .isEqualTo(tag.matches(regex));
        }
    }

    private static String word(Random random, String letters) {
        return random.ints(random.nextInt(1, 7), 0, letters.length())
                .mapToObj(at -> letters.substring(at, at + 1))
                .collect(joining());
    }
}
