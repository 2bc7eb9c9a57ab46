package dev.strayd.text;

import java.util.ArrayList;
import java.util.List;

/** Finds HTML comments in one pass. A regular expression would rescan the rest of the text for each unclosed one. */
public final class HtmlComments {
    private HtmlComments() {}

    public static List<Span> in(String text) {
        var found = new ArrayList<Span>();
        for (int open = text.indexOf("<!--"); open >= 0; ) {
            int close = text.indexOf("-->", open + "<!--".length());
            if (close < 0) {
                break;
            }
            found.add(new Span(open, close + "-->".length()));
            open = text.indexOf("<!--", close + "-->".length());
        }
        return found;
    }

    public static String without(String text) {
        return Splice.apply(
                text, in(text).stream().map(comment -> new Splice(comment, "")).toList());
    }
}
