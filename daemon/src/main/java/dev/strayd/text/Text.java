package dev.strayd.text;

import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A file's decoded text, with the encoding that turns it back into the same bytes. */
public record Text(String content, Encoding encoding) {
    public static final String FOREIGN =
            "this is neither UTF-8 nor Western text in Windows-1252, so it would be garbled";
    public static final String CONVERT = "Save it as UTF-8, for example with `iconv -f GBK -t UTF-8` if it is in GBK.";

    /** Decodes a file's bytes. The result is empty if the bytes are not text. */
    public static Optional<Text> decode(byte[] bytes) {
        return Encoding.of(bytes).map(encoding -> new Text(encoding.decode(bytes), encoding));
    }

    /**
     * Decodes bytes for reading only; empty if they are not text. Accepts UTF-8 with stray Windows-1252 bytes, as left
     * by appending from another program, so the result cannot always be encoded back.
     */
    public static Optional<String> read(byte[] bytes) {
        Optional<Text> text = decode(bytes);
        if (text.isPresent() && text.get().encoding().isUnicode()) {
            return text.map(Text::content);
        }
        return Optional.of(LegacyText.read(bytes).replaceFirst("^\uFEFF", "")).filter(read -> read.indexOf('\0') < 0);
    }

    /**
     * Returns the first line that is in a code page other than Windows-1252, such as GBK or Windows-1251. Such text
     * decodes to the wrong letters: its bytes may be kept or copied, but its text must not be written anywhere.
     */
    public static OptionalInt foreignLine(byte[] bytes) {
        if (Encoding.of(bytes).filter(Encoding::isUnicode).isPresent()) {
            return OptionalInt.empty();
        }
        return LegacyText.firstForeignWord(bytes).stream()
                .map(end -> 1
                        + (int) IntStream.range(0, end)
                                .filter(at -> bytes[at] == '\n')
                                .count())
                .findFirst();
    }

    /** Refuses a file that has a {@link #foreignLine}, before its text is written anywhere. */
    public static void requireKnownEncoding(Path file, byte[] bytes) {
        foreignLine(bytes).ifPresent(line -> {
            throw ProblemException.badInput(
                    "unknown_encoding", file + ", line " + line + ": " + FOREIGN, CONVERT + " Nothing was written.");
        });
    }

    /** Returns the line ending of the text's first line, or a line feed if the text has none. */
    public static String lineEnding(String content) {
        String ending = TextLine.at(content, 0).ending();
        return ending.isEmpty() ? "\n" : ending;
    }
}
