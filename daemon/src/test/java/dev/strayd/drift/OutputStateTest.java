package dev.strayd.drift;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.disk.Digest;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputStateTest {
    @ParameterizedTest
    @CsvSource(nullValues = "-", textBlock = """
            # wanted, on disk, last written, written before, held, state
            b,        b,       b,            true,           false, CURRENT
            b,        b,       a,            false,          false, MATCHING
            b,        b,       -,            false,          false, MATCHING
            b,        b,       b,            true,           true,  MATCHING
            b,        a,       a,            true,           false, STALE
            c,        a,       b,            true,           false, STALE
            b,        -,       a,            false,          false, STALE
            b,        '',      '',           true,           false, STALE
            b,        '',      a,            true,           false, DRIFTED
            b,        edit,    a,            false,          false, DRIFTED
            b,        edit,    -,            false,          false, DRIFTED
            b,        a,       b,            true,           true,  HELD
            b,        -,       b,            false,          true,  HELD
            """)
    void theStateFollowsFromTheDigests(
            String wanted, String onDisk, String lastWritten, boolean writtenBefore, boolean held, OutputState state) {
        var facts = new OutputState.OutputDigests(
                digest(wanted).orElseThrow(), digest(onDisk), digest(lastWritten), writtenBefore, held);

        assertThat(OutputState.of(facts)).isEqualTo(state);
    }

    private static Optional<Digest> digest(String text) {
        return Optional.ofNullable(text).map(given -> Digest.of(given.getBytes(UTF_8)));
    }
}
