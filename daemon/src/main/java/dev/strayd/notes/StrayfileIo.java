package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.text.Encoding;
import dev.strayd.text.Text;
import dev.strayd.watch.OpenWriters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Parses a {@code strayfiles.toml} from the disk, and plans edits to it that keep its comments and layout. */
final class StrayfileIo {
    private static final int MAX_BYTES = 1 << 20;

    private StrayfileIo() {}

    /** Returns a TOML file's content, or empty if the file does not exist. Fails if the file cannot be used. */
    static Optional<JsonNode> read(Path path) {
        try {
            FileSnapshot file = FileSnapshot.of(path, MAX_BYTES).orElse(null);
            if (file == null) {
                return Optional.empty();
            } else if (OpenWriters.mayBePartial(path, file.stat())) {
                // The empty file in the middle of a save is valid TOML, and would untrack every note.
                throw new FileChangedException(path);
            }
            String text = Text.read(file.bytes()).orElseThrow(() -> unusable(path, 1, "it is not a text file"));
            JsonNode content = ConfigFormat.toml().parse(text);
            if (content.path("version").asInt(1) != 1) {
                long line =
                        text.substring(0, text.indexOf("version") + 1).lines().count();
                throw unusable(path, line, "only version 1 is known");
            }
            return Optional.of(content);
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        } catch (SyntaxException e) {
            throw unusable(path, e.line(), e.getMessage());
        }
    }

    /** Returns the write that applies a change to a TOML file's content, or no write if the text stays the same. */
    static List<FileChange> edit(Path path, Consumer<ObjectNode> change) {
        return edit(path, change, text -> text);
    }

    /** Plans an edit of a TOML file. {@code textEdit} first makes part of it in the text, to keep nearby comments. */
    static List<FileChange> edit(Path path, Consumer<ObjectNode> change, UnaryOperator<String> textEdit) {
        try {
            Optional<FileSnapshot> before = FileSnapshot.of(path, MAX_BYTES);
            Text text = before.flatMap(found -> Text.decode(found.bytes()))
                    .filter(found -> !found.content().isBlank())
                    .orElse(new Text("version = 1\n", new Encoding(UTF_8, false)));
            read(path); // Refuses a file that is broken or is being saved.
            ObjectNode wanted = ConfigFormat.toml().parse(text.content());
            change.accept(wanted);
            String edited = ConfigFormat.toml().edit(textEdit.apply(text.content()), wanted);
            byte[] bytes = text.encoding()
                    .encode(edited)
                    .orElseThrow(() -> unusable(path, 1, "its encoding cannot spell that name; save it as UTF-8"));
            return edited.equals(text.content())
                    ? List.of()
                    : List.of(FileChange.write(path, before, new FileContent(bytes), Write.Cause.NOTE));
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        } catch (SyntaxException e) {
            throw unusable(path, e.line(), e.getMessage());
        } catch (UnsupportedOperationException e) {
            throw unusable(path, 1, "'settings', 'roots' or 'workspaces' is not the table or list that it must be");
        }
    }

    private static ProblemException unusable(Path path, long line, @Nullable String cause) {
        return ProblemException.misconfigured(
                "bad_toml",
                path + ", line " + line + ": " + cause,
                "Correct it. Until then its notes stay as they are.");
    }
}
