package dev.strayd.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoteMetadataTest {
    private static final String COMMENT = "<!-- strayfiles: {\"enabled\":true} -->";

    static Stream<Arguments> cuts() {
        return Stream.of(
                arguments(
                        "---\ntags: [a]\nstrayfiles:\n  enabled: true\n  tags: [b]\n---\n\nHi\n",
                        "---\ntags: [a]\n---\n\nHi\n"),
                arguments("---\nstrayfiles:\n  enabled: true\n---\n\nHi\n", "Hi\n"),
                arguments("---\nstrayfiles:\n  enabled: true\n---\n\n\n    code\n", "\n    code\n"),
                arguments("---\nstrayfiles:\n  enabled: true\n---", ""),
                arguments("---\nstrayfiles: {enabled: true}\nglobs: *.ts\n---\nHi", "---\nglobs: *.ts\n---\nHi"),
                arguments("---\n\"strayfiles\": {\n  id: 1\n}\na: 1\n---\n", "---\na: 1\n---\n"),
                arguments(
                        "---\nstrayfiles: # ours\n  a: 1\n\n# within\n  b: 2\n\n# theirs\nc: 3\n---\n",
                        "---\n\n# theirs\nc: 3\n---\n"),
                arguments("---\n# mine\nstrayfiles:\n  a: 1\n---\nHi\n", "---\n# mine\n---\nHi\n"),
                arguments(COMMENT + "\n\nHi\n<!-- todo -->\n", "Hi\n<!-- todo -->\n"),
                arguments(COMMENT + "\n  indented é\n", "  indented é\n"),
                arguments(COMMENT, ""),
                arguments(COMMENT + " Hi\n", "Hi\n"),
                arguments("\n  " + COMMENT + "\nHi\n", "\nHi\n"),
                arguments("<!--strayfiles:{\n  \"alias\": \"a --> b }\"\n}\n-->\nHi\n", "Hi\n"),
                arguments("---\nstrayfiles:\n  a: 1\n---\n" + COMMENT + "\n\nHi\n", "Hi\n"),
                arguments("---\ntitle: T\n---\n" + COMMENT + "\n\nHi\n", "---\ntitle: T\n---\nHi\n"),
                arguments(COMMENT + "\n---\nstrayfiles:\n  a: 1\nb: 2\n---\nHi\n", "---\nb: 2\n---\nHi\n"));
    }

    @ParameterizedTest
    @MethodSource("cuts")
    void onlyTheMetadataGoesHoweverTheFileIsSaved(String source, String target) {
        for (String ending : List.of("\n", "\r\n", "\r")) {
            for (String charset : List.of("UTF-8", "windows-1252", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
                for (String mark : charset.equals("UTF-32LE")
                        ? List.of("\uFEFF")
                        : charset.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
                    Function<String, byte[]> save =
                            text -> (mark + text.replace("\n", ending)).getBytes(Charset.forName(charset));

                    assertThat(NoteMetadata.strip(save.apply(source)))
                            .as("%s, mark of %d", charset, mark.length())
                            .isEqualTo(save.apply(target));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cuts")
    void restoringUndoesStripping(String source, String target) {
        assertThat(NoteMetadata.restore(source, target).orElseThrow()).isEqualTo(source);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Hi\n" + COMMENT + "\n",
                "<!-- strayfiles: enabled: true -->\nHi\n",
                "<!-- strayfiles: {enabled: true} -->\nHi\n",
                "<!-- strayfiles: {\"a\": 1} and my note -->\nHi\n",
                "---\nstrayfiles:\n  never: closed\n",
                "---\nnested:\n  strayfiles:\n    a: 1\nstrayfiles_like: 1\n---\n",
                "---\ntext: |\n  strayfiles:\n---\n",
                "---\nstrayfiles: a tool that I tried\n---\n",
                "\n---\nstrayfiles:\n  a: 1\n---\n",
                "---\n---\n\nHi\n",
                "---\nstrayfiles:\n  a: 1\n---\n\0binary"
            })
    void whatIsNotMetadataStays(String text) {
        assertThat(NoteMetadata.strip(text.getBytes(UTF_8))).isEqualTo(text.getBytes(UTF_8));
    }

    @Test
    void anyBytesAfterTheMetadataComeThroughUnchanged() {
        var random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            var body = new StringBuilder("x");
            random.ints(random.nextInt(40), 1, 256).forEach(b -> body.append((char) b));
            String mark = random.nextBoolean() ? "\u00ef\u00bb\u00bf" : "";

            assertThat(NoteMetadata.strip((mark + COMMENT + "\n" + body).getBytes(ISO_8859_1)))
                    .isEqualTo((mark + body).getBytes(ISO_8859_1));
        }
    }

    @Test
    void anEditedCopyGetsTheMetadataBack() {
        var random = new Random(2);
        List<String> lines = List.of("Hi\n", "\n", "# Title\n", "key: value\n", "<!-- note -->\n");
        List<String> sources = cuts().map(cut -> (String) cut.get()[0]).toList();
        for (int round = 0; round < 2000; round++) {
            String source = sources.get(random.nextInt(sources.size()));
            String header = random.nextBoolean() ? "" : "---\nadded: 1\n---\n";
            String edited = header + "Edit\n"
                    + random.ints(3, 0, lines.size()).mapToObj(lines::get).collect(joining());

            String restored = NoteMetadata.restore(source, edited).orElseThrow();

            assertThat(restored).contains("strayfiles");
            assertThat(NoteMetadata.strip(restored)).as(restored).isEqualTo(edited);
        }
    }
}
