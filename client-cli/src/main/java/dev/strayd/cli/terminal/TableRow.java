package dev.strayd.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of a table. Each cell is added with its column's heading, so that the two stand together in the code. */
public final class TableRow {
    private final List<String> headings = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();

    /** Adds a cell. A table whose headings are all empty gets no heading row. */
    public void add(String heading, Cell cell) {
        headings.add(heading);
        cells.add(cell);
    }

    /** Adds a cell of plain text, or an empty cell for null. */
    public void add(String heading, @Nullable String text) {
        add(heading, Cell.of(text == null ? "" : text));
    }

    List<Cell> cells() {
        return cells;
    }

    String[] headings() {
        return headings.stream().allMatch(String::isEmpty) ? new String[0] : headings.toArray(new String[0]);
    }
}
