package dev.strayd.cli.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Finding;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.Problem;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** Converts the daemon's {@link Inspection} of a file to the types of the Language Server Protocol. */
final class LspConverter {
    static final String FIX_ALL = "source.fixAll.strayd";

    private static final String SOURCE = "strayd";

    private LspConverter() {}

    /** Returns a file URI's path, or empty for any other URI. Parses leniently, as editors escape differently. */
    static Optional<Path> pathOf(String uri) {
        Matcher file =
                Pattern.compile("(?s)file:(?://(?:localhost)?)?(/(?!/).*)").matcher(uri);
        try {
            return file.matches()
                    ? Optional.of(Path.of(URLDecoder.decode(file.group(1).replace("+", "%2B"), UTF_8)))
                    : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    static List<Diagnostic> diagnostics(Inspection inspection, HoverText hoverText) {
        return Stream.concat(
                        Stream.ofNullable(inspection.source()).map(source -> generatedFileWarning(source, hoverText)),
                        inspection.findings().stream().map(LspConverter::diagnostic))
                .toList();
    }

    static Diagnostic unchecked(Problem problem) {
        String message = "Not checked: " + problem.detail() + ".";
        return new Diagnostic(firstLine(), message, DiagnosticSeverity.Information, SOURCE, problem.code());
    }

    /** Returns the quick fixes for the requested lines, and a fix-all action for the whole file where it applies. */
    static List<CodeAction> actions(Inspection inspection, CodeActionParams params) {
        String uri = params.getTextDocument().getUri();
        List<Inspection.Mark> fixable = inspection.findings().stream()
                .filter(mark -> !mark.fix().isEmpty())
                .toList();
        var actions = new ArrayList<CodeAction>();
        for (Inspection.Mark mark : fixable) {
            int line = mark.range().line() - 1;
            if (params.getRange().getStart().getLine() <= line
                    && line <= params.getRange().getEnd().getLine()) {
                CodeAction action =
                        action("Fix: " + mark.finding().message(), CodeActionKind.QuickFix, uri, mark.fix());
                action.setDiagnostics(List.of(diagnostic(mark)));
                action.setIsPreferred(true);
                actions.add(action);
            }
        }
        List<String> only = params.getContext().getOnly();
        if (only == null ? fixable.size() > 1 && !actions.isEmpty() : !fixable.isEmpty()) {
            actions.add(action("Fix all that strayd can in this file", FIX_ALL, uri, inspection.fixAll()));
        }
        actions.removeIf(action ->
                only != null && only.stream().noneMatch(kind -> (action.getKind() + ".").startsWith(kind + ".")));
        return actions;
    }

    static List<Location> definitions(Inspection inspection, Position position) {
        return importAt(inspection, position).map(link -> location(link.target())).stream()
                .toList();
    }

    static Optional<Inspection.Link> importAt(Inspection inspection, Position position) {
        int column = position.getCharacter() + 1;
        return inspection.imports().stream()
                .filter(link -> link.range().line() == position.getLine() + 1
                        && link.range().column() <= column
                        && column <= link.range().endColumn())
                .findFirst();
    }

    private static Diagnostic diagnostic(Inspection.Mark mark) {
        Finding finding = mark.finding();
        DiagnosticSeverity severity = switch (finding.severity()) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case INFO -> DiagnosticSeverity.Information;
        };
        return new Diagnostic(
                range(mark.range()), finding.message() + ".\n" + finding.remedy(), severity, SOURCE, finding.rule());
    }

    private static Diagnostic generatedFileWarning(Inspection.Source source, HoverText hoverText) {
        String message = hoverText.generatedFileWarning(source);
        var warning = new Diagnostic(firstLine(), message, DiagnosticSeverity.Warning, SOURCE, "generated-file");
        if (source.kind() == Inspection.Source.Kind.MIRROR) {
            warning.setRelatedInformation(
                    List.of(new DiagnosticRelatedInformation(location(source.path()), "The source")));
        }
        return warning;
    }

    private static CodeAction action(String title, String kind, String uri, List<Inspection.Edit> edits) {
        var action = new CodeAction(title);
        action.setKind(kind);
        var textEdits = new ArrayList<TextEdit>();
        edits.forEach(edit -> textEdits.add(new TextEdit(range(edit.range()), edit.text())));
        action.setEdit(new WorkspaceEdit(Map.of(uri, textEdits)));
        return action;
    }

    private static Location location(Path file) {
        return new Location(file.toUri().toString(), new Range(new Position(0, 0), new Position(0, 0)));
    }

    /** Returns the range of the whole first line. The protocol reads a column past a line's end as the end. */
    private static Range firstLine() {
        return new Range(new Position(0, 0), new Position(0, 1000));
    }

    private static Range range(Inspection.Range range) {
        return new Range(
                new Position(range.line() - 1, range.column() - 1),
                new Position(range.endLine() - 1, range.endColumn() - 1));
    }
}
