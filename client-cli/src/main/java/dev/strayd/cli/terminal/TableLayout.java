package dev.strayd.cli.terminal;

import java.util.ArrayList;
import java.util.List;

/** Lines up cells in columns. */
final class TableLayout {
    private TableLayout() {}

    static List<String> format(List<List<Cell>> rows, boolean colour) {
        var widths = new ArrayList<Integer>();
        for (List<Cell> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                if (column == widths.size()) {
                    widths.add(0);
                }
                widths.set(column, Math.max(widths.get(column), width(row.get(column))));
            }
        }
        var lines = new ArrayList<String>();
        for (List<Cell> row : rows) {
            var line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                Cell cell = row.get(column);
                String text =
                        cell.text().isEmpty() ? "" : cell.style().paint(Formatting.printable(cell.text()), colour);
                String padding = " ".repeat(widths.get(column) - width(cell));
                line.append(cell.alignRight() ? padding + text : text + padding).append("  ");
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    private static int width(Cell cell) {
        String text = Formatting.printable(cell.text());
        return text.codePointCount(0, text.length());
    }
}
