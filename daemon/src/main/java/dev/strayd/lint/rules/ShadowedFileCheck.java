package dev.strayd.lint.rules;

import static java.util.stream.Collectors.toSet;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.SkippedFile;
import dev.strayd.lint.AgentAdvice;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Finds an instruction file that an agent passes over because it prefers another. */
public final class ShadowedFileCheck extends LintCheck {
    public static final LintRule SHADOWED =
            LintRule.warning("file-shadowed", "Another file keeps this one from being loaded");

    /** A shadowed file is only a copy, and no loss, if this share of its lines is loaded from other files. */
    private static final double COPY_SHARE = 0.7;

    ShadowedFileCheck() {
        super(SHADOWED);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (LoadTrace trace : project.traces()) {
            AgentAdvice advice = AgentAdvice.of(trace.loader());
            for (SkippedFile hidden : trace.skippedDirectly(AgentContext.Cause.SHADOWED)) {
                if (!advice.expectsShadowing(hidden.path().getFileName().toString()) && !isCopy(hidden.path(), trace)) {
                    String message = trace.agentName() + " does not load this file: " + hidden.reason();
                    Violation general = SHADOWED.at(hidden.path(), 1, message, "Merge the two, or remove one.");
                    String name = project.name(hidden.path());
                    boolean pointedAt = trace.loadedFiles().stream()
                            .anyMatch(loaded -> loaded.text().contains(name));
                    report.addOnce(advice.shadowed(
                            pointedAt ? general.as(Finding.Severity.INFO) : general, hidden, trace, project));
                }
            }
        }
    }

    private static boolean isCopy(Path hidden, LoadTrace trace) {
        Set<String> loaded = trace.loadedFiles().stream()
                .flatMap(file -> file.text().lines())
                .map(String::strip)
                .collect(toSet());
        List<String> lines = trace.disk().read(hidden).stream()
                .flatMap(file -> file.text().lines())
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("<!--"))
                .toList();
        return lines.stream().filter(loaded::contains).count() >= COPY_SHARE * lines.size();
    }
}
