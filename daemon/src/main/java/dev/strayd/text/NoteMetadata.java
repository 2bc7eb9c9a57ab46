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
    /** After the key, it says that the fences were there before, with nothing between them. */
    public static final String KEEP_FENCES = " # the fences stay";

    private static final Pattern KEY = Pattern.compile("([\"']?)strayfiles\\1[ \\t]*:(?:[ \\t]*|[ \\t]+[#{].*)");

    private NoteMetadata() {}

    /** The bytes without the metadata, and the same array if there is none. */
    public static byte[] strip(byte[] bytes) {
        if (!mayHaveAny(bytes)) {
            return bytes;
        }
        return Text.decode(bytes)
                .flatMap(text -> text.encoding().encode(strip(text.content())))
                .orElseGet(() -> stripUndecodable(bytes));
    }

    public static String strip(String content) {
        // Cutting one form can bring the other to the top, where a reader of the copy would take it for metadata.
        String rest = cutComment(content, 0);
        rest = cutEntry(rest);
        return cutComment(rest, bodyStart(rest));
    }

    /** Gives {@code edited}, a changed {@code strip(original)}, the metadata of {@code original}, if it has a place. */
    public static Optional<String> restore(String original, String edited) {
        String withoutFirst = cutComment(original, 0);
        String withoutEntry = cutEntry(withoutFirst);
        String restored = restoreComment(withoutEntry, bodyStart(withoutEntry), edited, bodyStart(edited));
        restored = restoreEntry(withoutFirst, restored);
        restored = restoreComment(original, 0, restored, 0);
        return Optional.of(restored).filter(text -> strip(text).strip().equals(edited.strip()));
    }

    /** The {@code strayfiles} key of the front matter, with what is nested under it. */
    public static Optional<Span> entry(String content) {
        return FrontMatter.of(content).flatMap(header -> header.entry(KEY));
    }

    /** The object in the comment that leads the text, or what follows its front matter. */
    public static Optional<Span> commentJson(String content) {
        return MetadataComment.jsonAt(content, bodyStart(content));
    }

    /** Where the text goes on after its front matter and the comment. */
    public static int contentStart(String content) {
        return MetadataComment.at(content, bodyStart(content)).map(Span::end).orElse(bodyStart(content));
    }

    /** Spares a large or binary file from being decoded: metadata needs a dash or a bracket as its first sign. */
    private static boolean mayHaveAny(byte[] bytes) {
        for (byte b : bytes) {
            if (b > ' ') {
                return b == '-' || b == '<';
            }
        }
        return false;
    }

    /**
     * A UTF-8 mark followed by text in a code page, as left by pasting between editors. The metadata is ASCII anyway.
     */
    private static byte[] stripUndecodable(byte[] bytes) {
        String raw = new String(bytes, ISO_8859_1);
        String mark = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);
        if (!raw.startsWith(mark) || raw.indexOf('\0') >= 0) {
            return bytes;
        }
        return (mark + strip(raw.substring(mark.length()))).getBytes(ISO_8859_1);
    }

    private static int bodyStart(String content) {
        return FrontMatter.of(content).map(header -> header.close().end()).orElse(0);
    }

    private static String cutComment(String content, int from) {
        return MetadataComment.at(content, from)
                .map(span -> span.cutFrom(content))
                .orElse(content);
    }

    private static String cutEntry(String content) {
        return FrontMatter.of(content)
                .flatMap(header -> cutOf(header, content))
                .map(span -> span.cutFrom(content))
                .orElse(content);
    }

    /** The entry alone, or with its fences and the blank line after them if they would be left empty. */
    private static Optional<Span> cutOf(FrontMatter header, String content) {
        return header.entry(KEY)
                .map(entry -> header.holdsOnly(entry)
                                && !Line.at(content, entry.start()).text().endsWith(KEEP_FENCES)
                        ? new Span(0, Line.skipBlank(content, header.close().end()))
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
        FrontMatter header = FrontMatter.of(original).orElse(null);
        Span entry = header == null ? null : header.entry(KEY).orElse(null);
        if (header == null || entry == null) {
            return edited;
        }
        FrontMatter now = FrontMatter.of(edited).orElse(null);
        if (now == null) {
            String fenced = header.holdsOnly(entry)
                    ? cutOf(header, original).orElseThrow().in(original)
                    : original.substring(0, header.open().end()) + entry.in(original) + "---"
                            + header.open().ending();
            return insert(edited, 0, fenced);
        }
        // Back above the line that followed it, if that is still there, and otherwise last.
        String follower = Line.at(original, entry.end()).text();
        Line next = now.lines().stream()
                .filter(line -> line.text().equals(follower))
                .findFirst()
                .orElse(now.close());
        return insert(edited, next.start(), entry.in(original));
    }

    private static String insert(String content, int position, String piece) {
        boolean needsBreak = piece.endsWith("---") && position < content.length();
        return content.substring(0, position)
                + piece
                + (needsBreak ? Text.lineEnding(piece) : "")
                + content.substring(position);
    }
}
