package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.notes.metadata.ParsedMetadata;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads the files of notes, and converts between a file's bytes and its text without metadata. */
public final class NoteFiles {
    static final int MAX_BYTES = 4 << 20;
    static final Set<PosixFilePermission> OWNER_ONLY = Set.copyOf(PosixFilePermissions.fromString("rw-------"));

    private NoteFiles() {}

    /** Returns whether the file on disk may have to stay on this device, whatever is stored about its note. */
    public static boolean mayBePrivate(Path file) {
        Optional<String> text = Text.read(read(file).bytes());
        return text.isEmpty() || ParsedMetadata.of(text.get()).mayBePrivate();
    }

    static FileSnapshot read(Path path) {
        return read(path, MAX_BYTES);
    }

    /** Reads a file for a command. Fails if the file is absent, too large, or open for writing in another program. */
    static FileSnapshot read(Path path, int maxBytes) {
        try {
            FileSnapshot file =
                    FileSnapshot.of(path, maxBytes).orElseThrow(() -> new NoSuchFileException(path.toString()));
            SafeWriter.requireClosed(path, false);
            return file;
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }

    static Optional<FileSnapshot> readIfPresent(Path path, int maxBytes) {
        return Files.exists(path, NOFOLLOW_LINKS) ? Optional.of(read(path, maxBytes)) : Optional.empty();
    }

    static String requireText(byte[] bytes, String detail, String remedy) {
        return Text.read(bytes).orElseThrow(() -> ProblemException.badInput("not_text", detail, remedy));
    }

    /** Parses a file's metadata. Fails if the file is not text or its metadata is broken. */
    static ParsedMetadata metadataOf(Path path, FileSnapshot file) {
        String text = requireText(file.bytes(), path + " is not a text file", "Name a Markdown file.");
        return ParsedMetadata.of(text).requireIntact(path);
    }

    static Optional<String> idIn(FileSnapshot file) {
        return Text.read(file.bytes()).map(ParsedMetadata::of).flatMap(ParsedMetadata::id);
    }

    /** Returns a file's text without its metadata. Fails if the text would be garbled. */
    static String bareText(Path path, FileSnapshot file) {
        Text.requireKnownEncoding(path, file.bytes());
        return NoteMetadata.strip(requireText(file.bytes(), path + " is not a text file", "Save it as text."));
    }

    /**
     * Returns the bytes that give a file a new text. Its metadata and its encoding are kept, where that is possible.
     */
    static byte[] withText(FileSnapshot file, String text) {
        String bare = NoteMetadata.strip(text);
        String whole = NoteMetadata.restore(Text.read(file.bytes()).orElse(""), bare)
                .filter(restored -> NoteMetadata.strip(restored).equals(bare))
                .orElse(bare);
        return Text.decode(file.bytes())
                .flatMap(decoded -> decoded.encoding().encode(whole))
                .filter(bytes -> Text.read(bytes).equals(Optional.of(whole)))
                .orElseGet(() -> whole.getBytes(UTF_8));
    }

    /** Picks where a file was moved from: the only candidate, or else the only candidate with the same file name. */
    static <T> Optional<T> originOfMove(Path file, List<T> candidates, Function<T, Path> pathOf) {
        List<T> best = candidates.stream()
                .filter(origin -> candidates.size() == 1 || pathOf.apply(origin).endsWith(file.getFileName()))
                .toList();
        return best.size() == 1 ? Optional.of(best.get(0)) : Optional.empty();
    }
}
