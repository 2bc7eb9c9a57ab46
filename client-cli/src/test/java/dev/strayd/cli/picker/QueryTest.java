package dev.strayd.cli.picker;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest {
    private static final List<Candidate> ALL = List.of(
            new Candidate("aaa1111", "~/apps/pi", List.of("home")),
            new Candidate("bbb2222", "~/api/docs", List.of("work/docs")),
            new Candidate("ccc3333", "~/shop/API", List.of("work/java")),
            new Candidate("ddd4444", "~/cafe\u0301", List.of()));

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
        assertThat(new Query(typed)
                        .rank(ALL).stream().map(one -> one.id().substring(0, 1)).collect(joining(" ")))
                .isEqualTo(order);
    }
}
