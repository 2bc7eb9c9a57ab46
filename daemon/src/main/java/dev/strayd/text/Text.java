package dev.strayd.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Optional;

/** A decoded file. */
public record Text(String content, Encoding encoding) {
    /** Empty for bytes that are not text. */
    public static Optional<Text> decode(byte[] bytes) {
        return Encoding.of(bytes).map(encoding -> new Text(encoding.decode(bytes), encoding));
    }

    /**
     * For reading only, since it cannot be encoded back: a UTF-8 file with a few bytes of Windows-1252 in it, as left by
     * appending from another program, is read as both. Empty for bytes that are not text.
     */
    public static Optional<String> read(byte[] bytes) {
        Optional<Text> text = decode(bytes);
        if (text.isPresent() && text.get().encoding().isUnicode()) {
            return text.map(Text::content);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        var decoder = UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, Encoding.WINDOWS_1252));
        }
        return Optional.of(out.flip().toString().replaceFirst("^\uFEFF", "")).filter(read -> read.indexOf('\0') < 0);
    }

    /** The line ending of the first line. */
    public static String lineEnding(String content) {
        List<Line> first = Line.of(content, 0).limit(1).toList();
        return first.isEmpty() || first.get(0).ending().isEmpty()
                ? "\n"
                : first.get(0).ending();
    }
}
