package dev.strayd.lint;

import static java.util.Comparator.comparing;

import dev.strayd.spec.Finding;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Every lint check, and the rules that those report. */
public final class LintCatalogue {
    private final List<LintCheck> checks;
    private final List<LintRule> rules;

    public LintCatalogue(List<LintCheck> checks) {
        this.checks =
                Stream.concat(checks.stream(), Stream.of(new ComplexityCheck())).toList();
        this.rules = Stream.concat(
                        this.checks.stream().flatMap(check -> check.rules().stream()),
                        Stream.of(UnreadablePaths.RULE, LintConfig.INVALID))
                .distinct()
                .sorted(comparing(LintRule::optIn))
                .toList();
    }

    public List<LintRule> rules() {
        return rules;
    }

    public List<Finding.Rule> describe() {
        return rules.stream()
                .map(rule -> new Finding.Rule(rule.id(), rule.severity(), rule.optIn(), rule.summary()))
                .toList();
    }

    /**
     * Returns the settings that switch these rules on and off. Each value may hold several ids, with commas between.
     */
    public LintConfig switching(List<String> enable, List<String> disable) {
        return new LintConfig(named(enable), named(disable), List.of(), List.of());
    }

    List<LintCheck> checks() {
        return checks;
    }

    List<String> ids() {
        return rules.stream().map(LintRule::id).toList();
    }

    private Set<LintRule> named(List<String> values) {
        var named = new HashSet<LintRule>();
        for (String id : values.stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .map(String::strip)
                .toList()) {
            if (!ids().contains(id)) {
                Optional<String> suggestion = Spelling.close(id, ids()).map(near -> "Did you mean '" + near + "'?");
                throw ProblemException.badInput(
                        "unknown_rule",
                        "there is no lint rule '" + id + "'",
                        suggestion.orElse("`strayctl lint --rules` lists them."));
            }
            named.add(rules.get(ids().indexOf(id)));
        }
        return named;
    }
}
