package dev.strayd.text;

/** The characters from {@code start} up to, but not including, {@code end}. */
public record Span(int start, int end) {
    public String in(String content) {
        return content.substring(start, end);
    }

    public boolean holds(int position) {
        return start <= position && position < end;
    }

    public int length() {
        return end - start;
    }

    String cutFrom(String content) {
        return content.substring(0, start) + content.substring(end);
    }

    public boolean overlaps(Span other) {
        return start < other.end && other.start < end;
    }
}
