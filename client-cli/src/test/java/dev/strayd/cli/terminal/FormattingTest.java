package dev.strayd.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the formatting of sizes, ages, counts and shell words. */
class FormattingTest {
    @ParameterizedTest
    @CsvSource({"0, 0 B", "999, 999 B", "1000, 1.0 kB", "12349, 12.3 kB", "999949, 999.9 kB", "999950, 1.0 MB"})
    void sizes(long bytes, String shown) {
        assertThat(Formatting.size(bytes)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({"-99, just now", "59, 59 s ago", "60, 1 min ago", "7200, 2 h ago", "172800, 2 days ago"})
    void ages(long seconds, String shown) {
        assertThat(Formatting.ago(Instant.EPOCH, Instant.EPOCH.plusSeconds(seconds)))
                .isEqualTo(shown);
    }

    @Test
    void counts() {
        assertThat(Formatting.count(1, "file")).isEqualTo("1 file");
        assertThat(Formatting.count(1_234_567, "file")).isEqualTo("1,234,567 files");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain/é.md", "~/two words", "it's $(false) `x` \"*\"", "~root"})
    void aShellReadsAWordBackAsItWas(String word) throws IOException {
        var shell = new ProcessBuilder("sh", "-c", "printf %s " + Formatting.shellWord(word));
        shell.environment().put("HOME", "~");

        assertThat(shell.start().getInputStream()).asString(UTF_8).isEqualTo(word);
    }
}
