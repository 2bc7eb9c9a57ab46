package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.notes.metadata.MetadataBlock;
import dev.strayd.notes.metadata.MetadataWriter;
import dev.strayd.notes.metadata.ParsedMetadata;
import dev.strayd.spec.Note;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MetadataWriterTest {
    private static final Path FILE = Path.of("/a.md");
    private static final List<String> FILE_STARTS = List.of(
            "",
            "",
            "---\ntitle: A\n---\n",
            "---\n---\n",
            "---\n\n---\n\n",
            "---\n# only a comment\n---\n",
            "---\nglobs: *.ts\n...\n",
            "---\ntags:\n- a\n\n# last\n---\n",
            "---\nbody: |\n  text\n\n---\n",
            "---\ntitle: A\n---",
            "---\nProse between rules.\n---\n",
            "---\n",
            "\n\n",
            "--- \na: b\n--- \n");
    private static final List<String> PIECES = List.of(
            "# Title\n", "\n", "  \n", "é text", "---\n", "<!-- a comment -->\n", "`strayfiles:`\n", "\t", "a\rb");
    private static final List<String> CHARSETS =
            List.of("UTF-8", "\uFEFFUTF-8", "\uFEFFUTF-16LE", "\uFEFFUTF-16BE", "windows-1252");

    @Test
    void trackingRelabellingAndUntrackingGiveBackTheOriginalBytes() {
        var random = new Random(6);
        Function<List<String>, String> any = all -> all.get(random.nextInt(all.size()));
        Supplier<Note.Method> method = () -> random.nextBoolean() ? Note.Method.FRONTMATTER : Note.Method.COMMENT;
        for (int round = 0; round < 4000; round++) {
            String ending = any.apply(List.of("\n", "\r\n", "\r", "mixed"));
            String text = Pattern.compile("\n")
                    .matcher(any.apply(FILE_STARTS)
                            + Stream.generate(() -> any.apply(PIECES))
                                    .limit(random.nextInt(4))
                                    .collect(joining()))
                    .replaceAll(found -> ending.equals("mixed") ? any.apply(List.of("\n", "\r\n")) : ending);
            String charset = any.apply(CHARSETS);
            byte[] original = ((charset.startsWith("\uFEFF") ? "\uFEFF" : "") + text)
                    .getBytes(Charset.forName(charset.replace("\uFEFF", "")));
            var labels = new Labels(List.of("設計", "a: \"b\""), List.of("ops/on call"), "x --> y #z", false, false);
            Note.Method last = method.get();
            String description = charset + " " + last + " " + TextNode.valueOf(text);

            byte[] tracked = MetadataWriter.insert(FILE, original, method.get(), NoteScenario.ID, Labels.NONE);
            byte[] relabelled = MetadataWriter.insert(FILE, tracked, last, NoteScenario.ID, labels);

            MetadataBlock block = ParsedMetadata.of(Text.read(relabelled).orElseThrow())
                    .block()
                    .orElseThrow(() -> new AssertionError(description));
            assertThat(List.of(block.method(), block.id().orElseThrow(), block.labels()))
                    .as(description)
                    .containsExactly(last, NoteScenario.ID, labels);
            assertThat(NoteMetadata.strip(tracked)).as(description).isEqualTo(original);
            assertThat(NoteMetadata.strip(relabelled)).as(description).isEqualTo(original);
        }
    }

    @Test
    void aChangeLeavesCommentsAndUnknownFields() {
        String before =
                "---\nstrayfiles:\n    # mine\n    enabled: true\n    colour: red # why\n    tags:\n      - a\ntitle: T\n---\nText";

        assertThat(new String(
                        MetadataWriter.insert(
                                FILE,
                                before.getBytes(UTF_8),
                                Note.Method.FRONTMATTER,
                                NoteScenario.ID,
                                Labels.NONE.withNames(List.of("b"), List.of())),
                        UTF_8))
                .isEqualTo(
                        "---\nstrayfiles:\n    # mine\n    enabled: true\n    colour: red # why\n    tags: [\"b\"]\n    id: \""
                                + NoteScenario.ID + "\"\ntitle: T\n---\nText");
    }
}
