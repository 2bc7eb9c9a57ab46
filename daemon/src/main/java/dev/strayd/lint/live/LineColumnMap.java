package dev.strayd.lint.live;

import dev.strayd.context.TextFile;
import dev.strayd.spec.Inspection;
import dev.strayd.text.Span;
import dev.strayd.text.Splice;
import java.util.List;

/**
 * Converts positions in a text to lines and columns.
 *
 * @param marked whether the editor's copy starts with a byte order mark, which takes up the first column
 */
record LineColumnMap(TextFile file, boolean marked) {
    Inspection.Range of(Span span) {
        return new Inspection.Range(
                file.lineAt(span.start()), column(span.start()), file.lineAt(span.end()), column(span.end()));
    }

    /** Returns the range of a line without the white space at either end. */
    Inspection.Range ofLine(int number) {
        Span line = file.line(number);
        String text = line.in(file.text()).stripTrailing();
        return of(new Span(line.start() + text.length() - text.stripLeading().length(), line.start() + text.length()));
    }

    List<Inspection.Edit> edits(List<Splice> splices) {
        return Splice.withoutOverlaps(splices).stream()
                .map(splice -> new Inspection.Edit(of(splice.span()), splice.replacement()))
                .toList();
    }

    private int column(int position) {
        int line = file.lineAt(position);
        return position - file.line(line).start() + (marked && line == 1 ? 2 : 1);
    }
}
