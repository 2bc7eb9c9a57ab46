package dev.strayd.cli.picker;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests how the built-in picker filters and ranks candidates. */
class PickerQueryTest {
    private static final List<PickerCandidate> ALL = List.of(
            new PickerCandidate("aaa1111", "~/apps/pi", List.of("home")),
            new PickerCandidate("bbb2222", "~/api/docs", List.of("work/docs")),
            new PickerCandidate("ccc3333", "~/shop/API", List.of("work/java")),
            new PickerCandidate("ddd4444", "~/cafe\u0301", List.of()));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''               | a b c d
            api              | c b a
            sh ap            | c
            CAF\u00c9        | d
            java             | c
            path:java        | ''
            tag:work/*       | b c
            api -tag:work/*  | a
            id:BBB           | b
            """)
    void theBestMatchComesFirst(String typed, String order) {
        assertThat(new PickerQuery(typed)
                        .rank(ALL).stream()
                                .map(candidate -> candidate.id().substring(0, 1))
                                .collect(joining(" ")))
                .isEqualTo(order);
    }
}
