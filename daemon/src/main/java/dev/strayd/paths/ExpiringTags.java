package dev.strayd.paths;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** A path's tags, each with the time that it ends. An expired one stays until it is pruned. */
public record ExpiringTags(SortedMap<String, Instant> ends) {
    /** The end of a tag that has none. Being the latest time, it needs no case of its own. */
    public static final Instant FOREVER = Instant.ofEpochMilli(Long.MAX_VALUE);

    public static final ExpiringTags NONE = new ExpiringTags(Collections.emptySortedMap());

    public static ExpiringTags of(Collection<String> tags, Instant end) {
        var ends = new TreeMap<String, Instant>();
        tags.forEach(tag -> ends.put(tag, end));
        return new ExpiringTags(ends);
    }

    /** From {@link #encode}. */
    static ExpiringTags decode(@Nullable String text) {
        var ends = new TreeMap<String, Instant>();
        for (String word : text == null || text.isEmpty() ? new String[0] : text.split(" ", -1)) {
            int equals = word.indexOf('=');
            ends.put(
                    equals < 0 ? word : word.substring(0, equals),
                    equals < 0 ? FOREVER : Instant.ofEpochMilli(Long.parseLong(word.substring(equals + 1))));
        }
        return new ExpiringTags(ends);
    }

    /** As {@code java review=1790604800000}. No tag holds a space or an equals sign. */
    String encode() {
        return ends.entrySet().stream()
                .map(tag -> tag.getValue().equals(FOREVER)
                        ? tag.getKey()
                        : tag.getKey() + "=" + tag.getValue().toEpochMilli())
                .collect(joining(" "));
    }

    public List<String> names() {
        return List.copyOf(ends.keySet());
    }

    public ExpiringTags liveAt(Instant now) {
        return where((tag, end) -> end.isAfter(now));
    }

    public ExpiringTags temporary() {
        return where((tag, end) -> !end.equals(FOREVER));
    }

    ExpiringTags where(BiPredicate<String, Instant> test) {
        var kept = new TreeMap<>(ends);
        kept.entrySet().removeIf(tag -> !test.test(tag.getKey(), tag.getValue()));
        return new ExpiringTags(kept);
    }

    /** With the later ones, whose ends count where both have a tag. */
    public ExpiringTags then(ExpiringTags later) {
        var all = new TreeMap<>(ends);
        all.putAll(later.ends);
        return new ExpiringTags(all);
    }

    /** With the others. Where both have a tag, the longer life counts. */
    public ExpiringTags union(ExpiringTags others) {
        var all = new TreeMap<>(ends);
        others.ends.forEach((tag, end) -> all.merge(tag, end, BinaryOperator.maxBy(Comparator.naturalOrder())));
        return new ExpiringTags(all);
    }

    ExpiringTags renamed(String from, String to) {
        Instant end = ends.get(from);
        return end == null ? this : where((tag, unused) -> !tag.equals(from)).union(of(List.of(to), end));
    }
}
