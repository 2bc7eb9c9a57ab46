package dev.strayd.text;

/** The characters from {@code start} up to, but not including, {@code end}. */
record Span(int start, int end) {
    String in(String content) {
        return content.substring(start, end);
    }

    String cutFrom(String content) {
        return content.substring(0, start) + content.substring(end);
    }
}
