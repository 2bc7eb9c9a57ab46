package dev.strayd.agents.gemini;

import dev.strayd.context.Import;
import dev.strayd.context.LoadTrace;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.lint.rules.ImportChecks;
import dev.strayd.spec.AgentContext;
import dev.strayd.text.Markdown;
import dev.strayd.text.Splice;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds names of people and packages that Gemini CLI takes for imports, and replaces by an error comment. */
final class AccidentalImportCheck extends LintCheck {
    static final LintRule ACCIDENTAL = LintRule.warning(
                    "import-accidental", "Gemini CLI takes a word for an import, and loses it")
            .fixed("yes");

    /** Matches the name alone. What follows it in the same word may be Markdown, such as the end of a link's text. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_/.@-]*[\\p{L}\\p{N}]");

    AccidentalImportCheck() {
        super(ACCIDENTAL);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (LoadTrace trace : project.tracesOf(GeminiLoader.class)) {
            trace.skippedFiles().stream()
                    .filter(skipped -> skipped.cause() == AgentContext.Cause.MISSING)
                    .flatMap(skipped -> skipped.via().stream())
                    .filter(word -> ImportChecks.isStrayWord(word, trace))
                    .forEach(word -> report.add(violation(word), word.span()));
        }
    }

    private static Violation violation(Import word) {
        String message = "Gemini CLI takes @" + word.target() + " for an import, and puts an error in its place";
        Violation violation = ACCIDENTAL.at(word, message, "Put it in backticks.");
        int start = word.span().start();
        Matcher name = NAME.matcher(word.bare());
        boolean fixable = name.lookingAt()
                && !word.bare().contains("`")
                && word.from().markdown().isWithin(start, Markdown.ElementKind.PROSE);
        return fixable
                ? violation.fixedBy(Splice.of(start, start + 1 + name.end(), "`@" + name.group() + "`"))
                : violation;
    }
}
