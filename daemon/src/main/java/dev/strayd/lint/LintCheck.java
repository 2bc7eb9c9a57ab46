package dev.strayd.lint;

import java.util.List;

/**
 * The check for one lint rule, or for a family of rules that share an analysis. A subclass declares its rules as
 * constants.
 */
public abstract class LintCheck {
    private final List<LintRule> rules;

    /** @param rules every rule that the check can report; it is not run if all of them are switched off */
    protected LintCheck(LintRule... rules) {
        this.rules = List.of(rules);
    }

    final List<LintRule> rules() {
        return rules;
    }

    protected abstract void check(LintedProject project, ViolationCollector report);
}
