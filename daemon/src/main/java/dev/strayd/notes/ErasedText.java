package dev.strayd.notes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.text.NoteMetadata;
import dev.strayd.text.Text;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** All that a note has ever said, by which its text is known in the stored contents of other files. */
final class ErasedText {
    private static final String MARK = "[erased]";

    /**
     * Matches a line with a letter or digit. Other lines, such as fences and rules, belong to no text in particular.
     */
    private static final Pattern WORDED_LINE = Pattern.compile("(?m)^(?=.*[\\p{L}\\p{N}]).+");

    private final Set<Digest> digests = new HashSet<>();
    private final Set<String> lines = new HashSet<>();

    /** Adds a version of the note. An empty one is left out, since any file may have been empty. */
    void add(FileContent version) {
        if (version.bytes().length > 0) {
            digests.add(version.digest());
        }
        byte[] bare = NoteMetadata.strip(version.bytes());
        if (bare.length > 0) {
            digests.add(Digest.of(bare));
        }
        lines.addAll(linesOf(bare));
    }

    /** Returns the digests of the note's versions, each with its metadata and also as a mirror copies it. */
    Set<Digest> digests() {
        return digests;
    }

    /** Returns a content with a mark in place of each of the note's lines, or empty if it has none of them. */
    Optional<FileContent> redact(FileContent content) {
        String text = Text.read(content.bytes()).orElse("");
        String redacted = WORDED_LINE
                .matcher(text)
                .replaceAll(line -> lines.contains(line.group().strip()) ? MARK : "$0");
        return redacted.equals(text) ? Optional.empty() : Optional.of(new FileContent(redacted.getBytes(UTF_8)));
    }

    /** Returns whether a content has a line of the note other than these. */
    boolean isQuotedBy(FileContent content, Set<String> except) {
        return linesOf(content.bytes()).stream().anyMatch(line -> lines.contains(line) && !except.contains(line));
    }

    static Set<String> linesOf(byte[] bytes) {
        return WORDED_LINE
                .matcher(Text.read(bytes).orElse(""))
                .results()
                .map(line -> line.group().strip())
                .collect(toSet());
    }
}
