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

/** A text file's charset, and whether it has a byte order mark. Decoding and re-encoding gives the same bytes. */
public record Encoding(Charset charset, boolean bom) {
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final String BOM = "\uFEFF";

    /** Detects the encoding of a file's bytes. The result is empty if the bytes are not text. */
    public static Optional<Encoding> of(byte[] bytes) {
        // UTF-32LE comes first because its byte order mark begins with that of UTF-16LE.
        for (Charset charset : List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE, UTF_8)) {
            byte[] mark = BOM.getBytes(charset);
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                var marked = new Encoding(charset, true);
                return marked.roundTrips(bytes) ? Optional.of(marked) : legacy(bytes);
            }
        }
        var unmarked = new Encoding(guessWithoutMark(bytes), false);
        return unmarked.roundTrips(bytes) ? Optional.of(unmarked) : legacy(bytes);
    }

    public boolean isUnicode() {
        return charset.name().startsWith("UTF");
    }

    public String decode(byte[] bytes) {
        int start = mark().length;
        return new String(bytes, start, bytes.length - start, charset);
    }

    /** Encodes a text. The result is empty if this encoding cannot represent one of the characters. */
    public Optional<byte[]> encode(String text) {
        if (!charset.newEncoder().canEncode(text)) {
            return Optional.empty();
        }
        return Optional.of((bom ? BOM + text : text).getBytes(charset));
    }

    private byte[] mark() {
        return bom ? BOM.getBytes(charset) : new byte[0];
    }

    private boolean roundTrips(byte[] bytes) {
        String text = decode(bytes);
        return text.indexOf('\0') < 0 && Arrays.equals((bom ? BOM + text : text).getBytes(charset), bytes);
    }

    /** Detects UTF-16 without a byte order mark: if the text starts with ASCII, every other byte there is zero. */
    private static Charset guessWithoutMark(byte[] bytes) {
        if (bytes.length >= 4 && bytes[0] > 0 && bytes[1] == 0 && bytes[2] > 0 && bytes[3] == 0) {
            return UTF_16LE;
        }
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] > 0 && bytes[2] == 0 && bytes[3] > 0) {
            return UTF_16BE;
        }
        return UTF_8;
    }

    /** Tries Windows-1252, which leaves five bytes undefined, and then Latin-1, which preserves any code page. */
    private static Optional<Encoding> legacy(byte[] bytes) {
        boolean utf8Mark = new String(bytes, 0, Math.min(3, bytes.length), UTF_8).equals(BOM);
        if (utf8Mark) {
            return Optional.empty();
        }
        return Stream.of(new Encoding(WINDOWS_1252, false), new Encoding(ISO_8859_1, false))
                .filter(encoding -> encoding.roundTrips(bytes))
                .findFirst();
    }
}
