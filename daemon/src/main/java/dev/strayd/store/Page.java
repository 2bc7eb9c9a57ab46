package dev.strayd.store;

import java.util.List;

/** A slice of a list. */
public record Page(int limit, int offset) {
    public static final Page ALL = new Page(Integer.MAX_VALUE, 0);

    public <T> List<T> of(List<T> all) {
        return all.stream().skip(offset).limit(limit).toList();
    }
}
