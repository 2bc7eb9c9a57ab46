package dev.strayd.rules.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.ProblemException;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the sources for one run, and records which files and folders it read, so that they can be watched. */
public final class RecordingReader {
    private static final int MAX_FILES = 5000;
    private static final long MAX_BYTES = 64L << 20;

    /** Matches a comment that has its line to itself, or that no closing quote follows. */
    private static final Pattern COMMENT = Pattern.compile("(?md)^[ \\t]*+(?:#|//).*+|[ \\t](?:#|//)[^\"'#\\n]*+$");

    /**
     * The most that the outputs on disk may hold, counting equal files once. It allows for two versions of every source.
     */
    private static final long MAX_OUTPUT_BYTES = 2 * MAX_BYTES;

    public interface SnapshotReader {
        Optional<FileSnapshot> read(Path file) throws IOException;
    }

    private final SnapshotReader reader;
    private final Set<Path> files = new HashSet<>();
    private final Set<Path> folders = new HashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Digest> outputs = new HashSet<>();
    private long bytes;
    private long outputBytes;

    public RecordingReader(SnapshotReader reader) {
        this.reader = reader;
    }

    public static ProblemException error(Path file, int line, @Nullable String cause, String remedy) {
        return ProblemException.misconfigured(
                "bad_rules", file + ", line " + line + ": " + cause, remedy + " Nothing was written.");
    }

    public static ProblemException error(Path file, SyntaxException fault) {
        return error(file, fault.line(), fault.getMessage(), "Correct the file.");
    }

    /** Decodes a file that is to be edited, keeping its encoding so that it can be saved the same way. */
    public static Text editable(Path file, byte[] bytes) {
        return Text.decode(bytes).orElseThrow(() -> error(file, 1, "this is not text", "Save it as UTF-8."));
    }

    public static byte[] encodeLike(Path file, Text original, String edited) {
        // A letter that is added to a file in an unknown code page would be written in the wrong one.
        if (!original.encoding().isUnicode() && !beyondAscii(edited).equals(beyondAscii(original.content()))) {
            original.encoding().encode(original.content()).ifPresent(bytes -> textOf(file, bytes));
        }
        return original.encoding()
                .encode(edited)
                .orElseThrow(() -> error(file, 1, "its encoding lacks a character that it needs", "Save it as UTF-8."));
    }

    public Optional<FileSnapshot> file(Path path) {
        files.add(path);
        try {
            Optional<FileSnapshot> found = reader.read(path);
            bytes += found.map(file -> file.bytes().length).orElse(0);
            requireWithinLimits(path, files.size());
            return found;
        } catch (IOException e) {
            throw IoErrors.problem(path, e);
        }
    }

    /** Counts an output that the run has read and keeps in memory, and refuses the run if those are too large. */
    public void countOutput(Path path, FileContent content) {
        outputBytes += outputs.add(content.digest()) ? content.bytes().length : 0;
        if (outputBytes > MAX_OUTPUT_BYTES) {
            String detail = path + ": the generated files hold over " + (MAX_OUTPUT_BYTES >> 20)
                    + " MiB, counting equal files once";
            throw ProblemException.misconfigured(
                    "too_large", detail, "Move the large files that were edited out of the agents' folders.");
        }
    }

    /** Reads a file whose text goes into other files, and refuses one that cannot be decoded for certain. */
    public Optional<String> text(Path path) {
        return file(path).map(file -> textOf(path, file.bytes()));
    }

    public static String textOf(Path path, byte[] bytes) {
        String text = Text.read(bytes).orElseThrow(() -> error(path, 1, "this is not text", "Save it as UTF-8."));
        Text.foreignLine(bytes).ifPresent(line -> {
            throw error(path, line, Text.FOREIGN, Text.CONVERT);
        });
        return text;
    }

    /** Reads a settings file. Its comments go nowhere, so they may be in any code page. */
    public Optional<String> settings(Path path) {
        return file(path).map(file -> settingsOf(path, file.bytes()));
    }

    public static String settingsOf(Path path, byte[] bytes) {
        String bare = COMMENT.matcher(new String(bytes, ISO_8859_1)).replaceAll("");
        boolean onlyInComments = Text.foreignLine(bytes).isPresent()
                && Text.foreignLine(bare.getBytes(ISO_8859_1)).isEmpty();
        return Text.read(bytes).filter(text -> onlyInComments).orElseGet(() -> textOf(path, bytes));
    }

    /** Lists the regular files at any depth, in no order. A link is not followed, and gives a note. */
    public List<Path> filesBelow(Path top, Predicate<Path> enter) {
        var found = new ArrayList<Path>();
        var pending = new ArrayDeque<>(Files.isDirectory(top) ? List.of(top) : List.<Path>of());
        while (!pending.isEmpty()) {
            for (Path entry : entries(pending.pop())) {
                switch (FileStat.statOrEmpty(entry).map(FileStat::type).orElse(FileStat.FileType.FILE)) {
                    case FILE -> found.add(entry);
                    case DIRECTORY -> Optional.of(entry).filter(enter).ifPresent(pending::push);
                    case LINK -> note("Skipped " + entry + ": strayd does not read through a symbolic link.");
                    case SPECIAL -> note("Skipped " + entry + ": it is not a regular file.");
                }
            }
            requireWithinLimits(top, found.size() + pending.size());
        }
        return found;
    }

    public void note(String text) {
        notes.add(text);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public Set<Path> files() {
        return files;
    }

    public Set<Path> folders() {
        return folders;
    }

    private static String beyondAscii(String text) {
        return text.replaceAll("\\p{ASCII}++", "");
    }

    /** Lists a folder. An unreadable one is an error, since taking it for empty would empty the outputs. */
    private List<Path> entries(Path folder) {
        folders.add(folder);
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.toList();
        } catch (IOException e) {
            throw IoErrors.problem(folder, e);
        }
    }

    private void requireWithinLimits(Path path, int count) {
        if (count > MAX_FILES || bytes > MAX_BYTES) {
            throw ProblemException.misconfigured(
                    "too_large",
                    path + ": the rules are over the limit of " + MAX_FILES + " files or " + (MAX_BYTES >> 20) + " MiB",
                    "Move what is not rules, skills or subagents out of the folder.");
        }
    }
}
