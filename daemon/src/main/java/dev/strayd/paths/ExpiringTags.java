package dev.strayd.paths;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A path's tags, each with the time at which it expires. An expired tag stays until it is pruned. */
public record ExpiringTags(SortedMap<String, Instant> expiries) {
    /** The expiry of a permanent tag. It is the latest possible time, so comparisons need no special case. */
    public static final Instant FOREVER = Instant.ofEpochMilli(Long.MAX_VALUE);

    static ExpiringTags of(Collection<String> tags, Instant expiry) {
        var expiries = new TreeMap<String, Instant>();
        tags.forEach(tag -> expiries.put(tag, expiry));
        return new ExpiringTags(expiries);
    }

    /** Parses the text that {@link #encode} writes. A null or empty text gives no tags. */
    static ExpiringTags decode(@Nullable String text) {
        var expiries = new TreeMap<String, Instant>();
        for (String word : text == null || text.isEmpty() ? new String[0] : text.split(" ", -1)) {
            String[] parts = word.split("=", 2);
            expiries.put(parts[0], parts.length == 1 ? FOREVER : Instant.ofEpochMilli(Long.parseLong(parts[1])));
        }
        return new ExpiringTags(expiries);
    }

    /** Formats the tags as {@code java review=1790604800000}. No tag contains a space or an equals sign. */
    String encode() {
        var words = new ArrayList<String>();
        expiries.forEach((tag, expiry) -> words.add(expiry.equals(FOREVER) ? tag : tag + "=" + expiry.toEpochMilli()));
        return String.join(" ", words);
    }

    public List<String> names() {
        return List.copyOf(expiries.keySet());
    }

    /** Returns the expiry of each tag that is not permanent. */
    public SortedMap<String, Instant> temporary() {
        return filter((tag, expiry) -> !expiry.equals(FOREVER)).expiries;
    }

    ExpiringTags filter(BiPredicate<String, Instant> keep) {
        var kept = new TreeMap<>(expiries);
        kept.entrySet().removeIf(tag -> !keep.test(tag.getKey(), tag.getValue()));
        return new ExpiringTags(kept);
    }

    /** Returns the tags of both sets. A tag that is in both gets its expiry from {@code newer}. */
    public ExpiringTags overriddenBy(ExpiringTags newer) {
        var all = new TreeMap<>(expiries);
        all.putAll(newer.expiries);
        return new ExpiringTags(all);
    }

    /** Returns the tags of both sets. A tag that is in both gets the later expiry. */
    ExpiringTags union(ExpiringTags others) {
        return overriddenBy(others.filter((tag, expiry) -> expiry.isAfter(expiries.getOrDefault(tag, Instant.MIN))));
    }

    ExpiringTags renamed(String from, String to) {
        Instant expiry = expiries.get(from);
        return expiry == null
                ? this
                : filter((tag, unused) -> !tag.equals(from)).union(of(List.of(to), expiry));
    }
}
