package dev.strayd.spec;

import java.text.Normalizer;
import java.util.BitSet;

/** A tag or a glob of tags: {@code *} matches within a segment, {@code **} across slashes, {@code ?} one character. */
public record TagPattern(String text) {
    public TagPattern {
        text = Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    public boolean isGlob() {
        return text.contains("*") || text.contains("?");
    }

    /** Returns the text before the first wildcard, which every matching tag starts with. */
    public String prefix() {
        return text.split("[*?]", 2)[0];
    }

    /** Returns whether the whole tag matches. It never backtracks, so no number of stars makes it slow. */
    public boolean matches(String tag) {
        var reached = new BitSet();
        reached.set(0);
        for (int at = 0; at < text.length() && !reached.isEmpty(); at++) {
            char wanted = text.charAt(at);
            boolean crossesSlashes = text.startsWith("**", at);
            BitSet next = wanted == '*' ? reached : new BitSet();
            for (int end = reached.nextSetBit(0); end >= 0 && end < tag.length(); end = reached.nextSetBit(end + 1)) {
                char found = tag.charAt(end);
                if ((wanted == '*' || wanted == '?') ? crossesSlashes || found != '/' : found == wanted) {
                    next.set(end + (wanted == '?' && Character.isHighSurrogate(found) ? 2 : 1));
                }
            }
            reached = next;
        }
        return reached.get(tag.length());
    }
}
