package dev.strayd.lint;

import dev.strayd.context.Import;
import dev.strayd.context.TextFile;
import dev.strayd.spec.Finding;
import java.nio.file.Path;
import java.util.List;

/**
 * One kind of problem that lint reports. The manual's table of rules is generated from these.
 *
 * @param severity the usual one; a check may lower or raise it for a single finding
 * @param optIn whether the rule is a matter of taste, and so is checked only where it is enabled
 * @param fixes in which cases {@code --fix} repairs the problem; empty for none
 */
public record LintRule(String id, Finding.Severity severity, boolean optIn, String summary, String fixes) {
    public static LintRule error(String id, String summary) {
        return new LintRule(id, Finding.Severity.ERROR, false, summary, "");
    }

    public static LintRule warning(String id, String summary) {
        return new LintRule(id, Finding.Severity.WARNING, false, summary, "");
    }

    public static LintRule info(String id, String summary) {
        return new LintRule(id, Finding.Severity.INFO, false, summary, "");
    }

    public static LintRule optIn(String id, String summary) {
        return new LintRule(id, Finding.Severity.INFO, true, summary, "");
    }

    public LintRule fixed(String cases) {
        return new LintRule(id, severity, optIn, summary, cases);
    }

    public Violation at(Path path, int line, String message, String remedy) {
        return new Violation(this, severity, path, line, message, remedy, List.of());
    }

    /** Makes a violation on the line of the file that holds the character at {@code position}. */
    public Violation at(TextFile file, int position, String message, String remedy) {
        return at(file.path(), file.lineAt(position), message, remedy);
    }

    public Violation at(Import line, String message, String remedy) {
        return at(line.from(), line.span().start(), message, remedy);
    }
}
