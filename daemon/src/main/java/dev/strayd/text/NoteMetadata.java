package dev.strayd.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Takes a note's tracking metadata out of its text, and puts it back. A copy must not carry its source's identity, and
 * an agent should not have to read it.
 */
public final class NoteMetadata {
    /** Follows the metadata key when the front matter was empty before, so that stripping the key keeps the fences. */
    public static final String KEEP_FENCES = " # the fences stay";

    private static final Pattern KEY = Pattern.compile("([\"']?)strayfiles\\1[ \\t]*:(?:[ \\t]*|[ \\t]+[#{].*)");

    private NoteMetadata() {}

    /** Returns the bytes without the tracking metadata, or the same array if they cannot contain any. */
    public static byte[] strip(byte[] bytes) {
        if (!mayHaveMetadata(bytes)) {
            return bytes;
        }
        return Text.decode(bytes)
                .flatMap(text -> text.encoding().encode(strip(text.content())))
                .orElseGet(() -> stripUndecodable(bytes));
    }

    public static String strip(String content) {
        // Cut repeatedly: removing one form of metadata can bring the other to the top, where it counts as metadata.
        String rest = cutComment(content, 0);
        rest = cutEntry(rest);
        return cutComment(rest, bodyStart(rest));
    }

    /** Puts the metadata of {@code original} into an edit of its stripped text; empty if no place there is valid. */
    public static Optional<String> restore(String original, String edited) {
        String withoutFirst = cutComment(original, 0);
        String withoutEntry = cutEntry(withoutFirst);
        String restored = restoreComment(withoutEntry, bodyStart(withoutEntry), edited, bodyStart(edited));
        restored = restoreEntry(withoutFirst, restored);
        restored = restoreComment(original, 0, restored, 0);
        return Optional.of(restored).filter(text -> strip(text).strip().equals(edited.strip()));
    }

    /** Returns the span of the front matter's {@code strayfiles} key, including the lines nested under it. */
    public static Optional<Span> entry(String content) {
        return FrontMatterLines.of(content).flatMap(header -> header.entry(KEY));
    }

    /** Returns the span of the JSON object in the metadata comment, which comes first or after the front matter. */
    public static Optional<Span> commentJson(String content) {
        return MetadataComment.jsonAt(content, bodyStart(content));
    }

    /** Returns the offset at which the content starts, after any front matter and metadata comment. */
    public static int contentStart(String content) {
        return MetadataComment.at(content, bodyStart(content)).map(Span::end).orElse(bodyStart(content));
    }

    /** Checks that the first visible byte could start metadata, which saves decoding most large or binary files. */
    private static boolean mayHaveMetadata(byte[] bytes) {
        for (byte b : bytes) {
            if (b > ' ') {
                return b == '-' || b == '<';
            }
        }
        return false;
    }

    /** Strips the metadata, which is ASCII, from text in a legacy code page that has a stray UTF-8 byte order mark. */
    private static byte[] stripUndecodable(byte[] bytes) {
        String raw = new String(bytes, ISO_8859_1);
        String mark = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);
        if (!raw.startsWith(mark) || raw.indexOf('\0') >= 0) {
            return bytes;
        }
        return (mark + strip(raw.substring(mark.length()))).getBytes(ISO_8859_1);
    }

    private static int bodyStart(String content) {
        return FrontMatterLines.of(content).map(header -> header.close().end()).orElse(0);
    }

    private static String cutComment(String content, int from) {
        return MetadataComment.at(content, from)
                .map(span -> span.cutFrom(content))
                .orElse(content);
    }

    private static String cutEntry(String content) {
        Optional<Span> cut = FrontMatterLines.of(content).flatMap(header -> spanToCut(header, content));
        return cut.map(span -> span.cutFrom(content)).orElse(content);
    }

    /** Returns the span to cut: the metadata entry, plus the fences and a blank line if it is the only entry. */
    private static Optional<Span> spanToCut(FrontMatterLines header, String content) {
        return header.entry(KEY)
                .map(entry -> header.holdsOnly(entry)
                                && !TextLine.at(content, entry.start()).text().endsWith(KEEP_FENCES)
                        ? new Span(0, TextLine.skipBlank(content, header.close().end()))
                        : entry);
    }

    private static String restoreComment(String original, int from, String edited, int to) {
        return MetadataComment.at(original, from)
                .map(span -> {
                    boolean leadKept = edited.startsWith(original.substring(from, span.start()), to);
                    return insert(edited, leadKept ? to + span.start() - from : to, span.in(original));
                })
                .orElse(edited);
    }

    private static String restoreEntry(String original, String edited) {
        FrontMatterLines header = FrontMatterLines.of(original).orElse(null);
        Span entry = header == null ? null : header.entry(KEY).orElse(null);
        if (header == null || entry == null) {
            return edited;
        }
        FrontMatterLines editedHeader = FrontMatterLines.of(edited).orElse(null);
        if (editedHeader == null) {
            String fenced = header.holdsOnly(entry)
                    ? spanToCut(header, original).orElseThrow().in(original)
                    : original.substring(0, header.open().end()) + entry.in(original) + "---"
                            + header.open().ending();
            return insert(edited, 0, fenced);
        }
        // Insert the entry above the line that followed it originally, or last if that line is gone.
        String nextLine = TextLine.at(original, entry.end()).text();
        TextLine next = editedHeader.lines().stream()
                .filter(line -> line.text().equals(nextLine))
                .findFirst()
                .orElse(editedHeader.close());
        return insert(edited, next.start(), entry.in(original));
    }

    private static String insert(String content, int position, String piece) {
        boolean needsBreak = piece.endsWith("---") && position < content.length();
        String lineBreak = needsBreak ? Text.lineEnding(piece) : "";
        return content.substring(0, position) + piece + lineBreak + content.substring(position);
    }
}
