package dev.strayd.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Optional;

/** A file's decoded text, with the encoding that turns it back into the same bytes. */
public record Text(String content, Encoding encoding) {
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
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        var decoder = UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, Encoding.WINDOWS_1252));
        }
        return Optional.of(out.flip().toString().replaceFirst("^\uFEFF", "")).filter(read -> read.indexOf('\0') < 0);
    }

    /** Returns the line ending of the text's first line, or a line feed if the text has none. */
    public static String lineEnding(String content) {
        String ending = TextLine.at(content, 0).ending();
        return ending.isEmpty() ? "\n" : ending;
    }
}
