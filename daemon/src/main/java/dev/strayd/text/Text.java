package dev.strayd.text;

import java.util.List;
import java.util.Optional;

/** A decoded file. */
public record Text(String content, Encoding encoding) {
    /** Empty for bytes that are not text. */
    public static Optional<Text> decode(byte[] bytes) {
        return Encoding.of(bytes).map(encoding -> new Text(encoding.decode(bytes), encoding));
    }

    /** The line ending of the first line. */
    public static String lineEnding(String content) {
        List<Line> first = Line.of(content, 0).limit(1).toList();
        return first.isEmpty() || first.get(0).ending().isEmpty()
                ? "\n"
                : first.get(0).ending();
    }
}
