package dev.strayd.drift;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DriftMergeTest {
    private static final Path TARGET = Path.of("/target");
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    static Stream<Arguments> merges() {
        return Stream.of(
                arguments(
                        "the first line, next to the metadata",
                        "a\n",
                        "<!-- strayfiles: {} -->\na\n",
                        "A\n",
                        "<!-- strayfiles: {} -->\nA\n"),
                arguments(
                        "a header of the target's own",
                        "a\n",
                        "---\nstrayfiles: {}\n---\na\n",
                        "---\nt: 1\n---\na\n",
                        "---\nt: 1\nstrayfiles: {}\n---\na\n"),
                arguments("the target's own identity stays out", "a\n", "a\n", "<!-- strayfiles: {} -->\nA\n", "A\n"),
                arguments("an editor converted the endings", "a\nb\nc\n", "A\nb\nc\n", "a\r\nb\r\nC\r\n", "A\nb\nC\n"),
                arguments(
                        "the source's endings were converted",
                        "a\nb\nc\n",
                        "A\r\nb\r\nc\r\n",
                        "a\nb\nC\n",
                        "A\r\nb\r\nC\r\n"),
                arguments("an editor added the final newline", "a\nb\nc", "a\nb\nC", "A\nb\nc\n", "A\nb\nC\n"),
                arguments("no final newline anywhere", "a\nb\nc", "A\nb\nc", "a\nb\nC", "A\nb\nC"),
                arguments("both made the same change", "a\n", "b\n", "b\n", "b\n"),
                arguments("binary, with the source unchanged", "\0a", "\0a", "\0b", "\0b"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("merges")
    void merges(String story, String base, String source, String edited, String merged) {
        assertThat(DriftMerge.merge(TARGET, base.getBytes(UTF_8), source.getBytes(UTF_8), edited.getBytes(UTF_8)))
                .as(story)
                .isEqualTo(merged.getBytes(UTF_8));
    }

    @Test
    void theSourceKeepsItsEncoding() {
        byte[] wide = "\uFEFFcafé\n".getBytes(UTF_16LE);
        byte[] legacy = "café\n".getBytes(WINDOWS);
        byte[] edited = "café\n€\n".getBytes(UTF_8);

        assertThat(DriftMerge.merge(TARGET, wide, wide, edited)).isEqualTo("\uFEFFcafé\n€\n".getBytes(UTF_16LE));
        assertThat(DriftMerge.merge(TARGET, legacy, legacy, edited)).isEqualTo("café\n€\n".getBytes(WINDOWS));
    }

    @Test
    void aByteOfACodePageInTheEditDoesNotGarbleTheRest() {
        byte[] source = "café — ok\n".getBytes(UTF_8);
        byte[] edited = (new String(source, ISO_8859_1) + "naïve\n").getBytes(ISO_8859_1);

        assertThat(DriftMerge.merge(TARGET, source, source, edited)).isEqualTo("café — ok\nnaïve\n".getBytes(UTF_8));
    }

    @Test
    void whatCannotBeMergedWithoutLossIsRefused() {
        byte[] legacy = "café\n".getBytes(WINDOWS);

        assertThatThrownBy(() -> DriftMerge.merge(TARGET, legacy, legacy, "日本\n".getBytes(UTF_8)))
                .hasMessageContaining("windows-1252");
        assertThatThrownBy(() -> DriftMerge.merge(TARGET, new byte[] {0, 1}, new byte[] {0, 2}, new byte[] {0, 3}))
                .hasMessageContaining("not text");
    }
}
