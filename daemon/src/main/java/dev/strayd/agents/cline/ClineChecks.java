package dev.strayd.agents.cline;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleActivation;
import dev.strayd.formats.JsonValues;
import dev.strayd.lint.AgentRuleFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.lint.rules.HeaderChecks;
import dev.strayd.lint.rules.ShadowedFileCheck;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.Finding;
import dev.strayd.text.GlobExpander;
import dev.strayd.text.Splice;
import java.nio.file.Path;
import java.util.List;

/** Finds Cline rules that lose their paths, or that its newer engine replaces by a global rule of the same name. */
final class ClineChecks extends LintCheck {
    static final LintRule PATHS =
            LintRule.error("cline-paths", "A Cline rule loses its scope").fixed("yes");

    ClineChecks() {
        super(PATHS, ShadowedFileCheck.SHADOWED);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        HeaderChecks.soundRules(project, ClineHeader.FORMAT).forEach(rule -> checkPaths(rule, report));
        for (LoadTrace trace : project.tracesOf(ClineLoader.class)) {
            List<Path> globals = trace.loadedFiles().stream()
                    .filter(loaded -> loaded.scope() == Scope.USER)
                    .map(LoadedFile::path)
                    .toList();
            for (LoadedFile own : trace.loadedFiles()) {
                if (own.scope() == Scope.PROJECT && ClineHeader.FORMAT.isRule(own.path())) {
                    globals.stream()
                            .filter(global -> global.endsWith(own.path().getFileName()))
                            .map(global -> "Cline's newer engine replaces this rule by " + project.name(global)
                                    + ", which has its name")
                            .forEach(message -> report.addOnce(
                                    ShadowedFileCheck.SHADOWED.at(own.path(), 1, message, "Rename one of them.")));
                }
            }
        }
    }

    private static void checkPaths(AgentRuleFile rule, ViolationCollector report) {
        // A null, a boolean or an empty string means that there are no paths, and Cline takes it so too.
        String paths = rule.value("paths").replaceFirst("^(?i:null|~|true|false|\"\\s*\"|'\\s*')$", "");
        if (rule.trigger() == RuleActivation.Trigger.ALWAYS && !paths.isEmpty()) {
            String list = "paths: " + JsonValues.strings(GlobExpander.split(paths.replaceAll("^[\"']|[\"']$", "")));
            Violation violation = rule.violation(
                    PATHS, "", "Cline scopes a rule only by a list, so this one is loaded always", "Write " + list);
            Splice fix = new Splice(rule.entry("paths").orElseThrow(), list);
            report.add(paths.matches("[^#\\n]*") ? violation.fixedBy(fix) : violation);
        } else if (!paths.isEmpty()) {
            String message = "Cline's newer engine ignores paths, and loads this rule always";
            String remedy = "Say in the rule's first line which files it is for.";
            report.add(rule.violation(PATHS, "", message, remedy).as(Finding.Severity.INFO));
        }
    }
}
