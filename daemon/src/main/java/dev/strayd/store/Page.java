package dev.strayd.store;

import java.util.List;

/** Selects one page of a list: at most {@code limit} items, after skipping {@code offset} items. */
public record Page(int limit, int offset) {
    public static final Page ALL = new Page(Integer.MAX_VALUE, 0);

    public <T> List<T> of(List<T> all) {
        return all.stream().skip(offset).limit(limit).toList();
    }
}
