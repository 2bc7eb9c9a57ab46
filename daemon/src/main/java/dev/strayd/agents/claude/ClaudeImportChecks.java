package dev.strayd.agents.claude;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.SkippedFile;
import dev.strayd.context.TextFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.lint.rules.ImportChecks;
import dev.strayd.lint.rules.MisplacedFileChecks;
import dev.strayd.spec.AgentContext;
import dev.strayd.text.Markdown;
import dev.strayd.text.Splice;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds two things that only Claude Code trips over: an import in quotes, and a rule that is linked from outside the
 * project.
 */
final class ClaudeImportChecks extends LintCheck {
    private static final Pattern QUOTED = Pattern.compile("(?<!\\S)@([\"'])([^\"'\\n]{1,300})\\1");

    ClaudeImportChecks() {
        super(ImportChecks.SPACE, ImportChecks.EXTERNAL, MisplacedFileChecks.LINK_PROBLEM);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (LoadTrace trace : project.tracesOf(ClaudeLoader.class)) {
            trace.loadedFiles().forEach(loaded -> checkQuotes(loaded.file(), project, report));
            for (SkippedFile rule : trace.skippedDirectly(AgentContext.Cause.NEEDS_APPROVAL)) {
                if (!project.disk().real(rule.path()).startsWith(project.root())) {
                    report.addOnce(linkedFromOutside(rule.path(), project));
                }
            }
        }
    }

    private static void checkQuotes(TextFile file, LintedProject project, ViolationCollector report) {
        for (MatchResult word : QUOTED.matcher(file.text()).results().toList()) {
            boolean exists = project.launch()
                    .expand(file.folder(), word.group(2))
                    .filter(project.disk()::isFile)
                    .isPresent();
            if (exists && file.markdown().isWithin(word.start(), Markdown.ElementKind.PROSE)) {
                String message = word.group() + " is not loaded: a path in quotes is no import";
                String remedy = "Drop the quotes, and put a backslash before each space.";
                Splice fix =
                        Splice.of(word.start(), word.end(), "@" + word.group(2).replace(" ", "\\ "));
                report.add(
                        ImportChecks.SPACE
                                .at(file, word.start(), message, remedy)
                                .fixedBy(fix),
                        word.start());
            }
        }
    }

    private static Violation linkedFromOutside(Path rule, LintedProject project) {
        String text = project.disk().read(rule).map(TextFile::text).orElse("");
        String start = "this rule is linked from outside the project, so Claude Code ";
        String remedy = "Use a copy: `strayctl mirror add` keeps one current.";
        return ClaudeHeader.FORMAT.read(text).trigger() == RuleActivation.Trigger.GLOB
                ? MisplacedFileChecks.LINK_PROBLEM.at(rule, 1, start + "never loads it, as it has paths", remedy)
                : ImportChecks.EXTERNAL.at(rule, 1, start + "loads it only once each user has approved that", remedy);
    }
}
