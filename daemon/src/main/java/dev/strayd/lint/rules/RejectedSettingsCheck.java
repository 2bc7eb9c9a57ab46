package dev.strayd.lint.rules;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ViolationCollector;

/** Finds the project's settings files that an agent drops whole, with every denial and hook that they hold. */
final class RejectedSettingsCheck extends LintCheck {
    static final LintRule REJECTED = LintRule.error(
            "settings-rejected", "An agent ignores a whole settings file, or does not start, for one fault in it");

    RejectedSettingsCheck() {
        super(REJECTED);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        String remedy = "Correct that. Until then, none of the file's settings apply.";
        for (LoadTrace trace : project.traces()) {
            for (RejectedSettings settings : trace.rejectedSettings()) {
                if (settings.path().startsWith(project.root())) {
                    String message = trace.agentName()
                            + (settings.stopsAgent()
                                    ? " does not start with this file: "
                                    : " ignores this whole file: ")
                            + settings.fault();
                    report.addOnce(REJECTED.at(settings.path(), settings.line(), message, remedy));
                }
            }
        }
    }
}
