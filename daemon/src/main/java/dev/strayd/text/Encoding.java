package dev.strayd.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How a file's bytes spell its text. Decoding and encoding again gives back the same bytes. */
public record Encoding(Charset charset, boolean bom) {
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final String BOM = "\uFEFF";

    /** Empty for bytes that are not text. */
    public static Optional<Encoding> of(byte[] bytes) {
        // UTF-32LE comes first because its mark begins with that of UTF-16LE.
        for (Charset charset : List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE, UTF_8)) {
            byte[] mark = BOM.getBytes(charset);
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                var marked = new Encoding(charset, true);
                return marked.spells(bytes) ? Optional.of(marked) : legacy(bytes);
            }
        }
        var unmarked = new Encoding(guessWithoutMark(bytes), false);
        return unmarked.spells(bytes) ? Optional.of(unmarked) : legacy(bytes);
    }

    public boolean isUnicode() {
        return charset.name().startsWith("UTF");
    }

    public String decode(byte[] bytes) {
        int start = mark().length;
        return new String(bytes, start, bytes.length - start, charset);
    }

    /** Empty if this encoding has no spelling for one of the characters. */
    public Optional<byte[]> encode(String text) {
        if (!charset.newEncoder().canEncode(text)) {
            return Optional.empty();
        }
        return Optional.of((bom ? BOM + text : text).getBytes(charset));
    }

    private byte[] mark() {
        return bom ? BOM.getBytes(charset) : new byte[0];
    }

    private boolean spells(byte[] bytes) {
        String text = decode(bytes);
        return text.indexOf('\0') < 0 && Arrays.equals((bom ? BOM + text : text).getBytes(charset), bytes);
    }

    /** Unmarked UTF-16 shows in a start of plain ASCII, where every other byte is zero. */
    private static Charset guessWithoutMark(byte[] bytes) {
        if (bytes.length >= 4 && bytes[0] > 0 && bytes[1] == 0 && bytes[2] > 0 && bytes[3] == 0) {
            return UTF_16LE;
        }
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] > 0 && bytes[2] == 0 && bytes[3] > 0) {
            return UTF_16BE;
        }
        return UTF_8;
    }

    /** Windows-1252 leaves five bytes undefined. Latin-1 carries any other code page through unharmed. */
    private static Optional<Encoding> legacy(byte[] bytes) {
        boolean utf8Mark = new String(bytes, 0, Math.min(3, bytes.length), UTF_8).equals(BOM);
        if (utf8Mark) {
            return Optional.empty();
        }
        return Stream.of(new Encoding(WINDOWS_1252, false), new Encoding(ISO_8859_1, false))
                .filter(encoding -> encoding.spells(bytes))
                .findFirst();
    }
}
