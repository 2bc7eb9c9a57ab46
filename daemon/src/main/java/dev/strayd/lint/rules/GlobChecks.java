package dev.strayd.lint.rules;

import static java.util.function.Predicate.not;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.RuleActivation;
import dev.strayd.lint.AgentRuleFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ProjectFacts;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.Finding;
import dev.strayd.text.GlobEscapes;
import dev.strayd.text.GlobExpander;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Runs each rule's globs over the project's files, as its agent would, to find those that select nothing or the wrong
 * files.
 */
final class GlobChecks extends LintCheck {
    /** How many globs of one rule are tried against the project's files, since each try goes through all of them. */
    private static final int MAX_MATCHED_GLOBS = 1000;

    static final LintRule NO_MATCH = LintRule.warning("glob-no-match", "A rule's glob matches no file");
    static final LintRule INVALID = LintRule.error("glob-invalid", "A glob cannot be used");
    static final LintRule DIALECT =
            LintRule.info("glob-dialect", "Copies of one rule select different files for different agents");

    GlobChecks() {
        super(NO_MATCH, INVALID, DIALECT);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        var firstWithBody = new HashMap<String, AgentRuleFile>();
        for (AgentRuleFile rule : project.ruleFiles()) {
            if (rule.trigger() != RuleActivation.Trigger.GLOB) {
                continue;
            }
            List<String> globs = rule.activation().globs().stream()
                    .filter(glob -> !glob.startsWith("!"))
                    .toList();
            globs.stream().filter(not(GlobDialect::isUsable)).forEach(glob -> report.add(invalid(rule, glob), glob));
            if (project.isProject()) {
                unmatched(rule, globs, project).ifPresent(report::addOnce);
                String body = rule.file()
                        .text()
                        .substring(rule.activation().bodyStart())
                        .strip();
                AgentRuleFile original = firstWithBody.putIfAbsent(body, rule);
                if (original != null && !original.loader().equals(rule.loader())) {
                    disagreement(original, rule, project).ifPresent(report::add);
                }
            }
        }
    }

    private static Violation invalid(AgentRuleFile rule, String glob) {
        String message = "the glob " + glob.replaceFirst("(?s)^(.{100}).+", "$1…")
                + " matches nothing: a bracket or brace is left open, or it has over " + GlobExpander.MAX_EXPANSIONS
                + " expansions or " + GlobExpander.MAX_LENGTH + " characters";
        return rule.violation(INVALID, glob, message, "Correct it.");
    }

    private static Optional<Violation> unmatched(AgentRuleFile rule, List<String> globs, LintedProject project) {
        List<String> dead = globs.stream()
                .limit(MAX_MATCHED_GLOBS)
                .filter(glob -> GlobDialect.isUsable(glob) && isDead(rule, glob, project.facts()))
                .toList();
        if (dead.isEmpty()) {
            return Optional.empty();
        }
        String remedy = "Correct it, or remove what the project no longer needs.";
        if (dead.stream().anyMatch(glob -> glob.matches("(?s)[“”„‘’].*|.*[“”‘’]"))) {
            remedy = "Curly quotes are part of the glob: use straight ones.";
        } else if (dead.stream()
                .anyMatch(glob -> GlobEscapes.bracketedName(glob, rule.base()).isPresent())) {
            remedy = "Brackets match one of the letters between them. Escape those in a name, or write ? for each.";
        } else if (dead.stream().anyMatch(glob -> glob.startsWith("./"))) {
            remedy = "Drop the ./ in front.";
        } else if (rule.activation().dialect() == GlobDialect.ANCHORED
                && !dead.stream().allMatch(glob -> glob.contains("/"))) {
            remedy = "For " + rule.agentName() + ", a glob without **/ in front means the top folder only.";
        }
        // Beside a glob that works, a dead one is likely meant for files still to come, and is only a note.
        boolean allDead = dead.size() == globs.size();
        String message = "no file matches " + String.join(", ", dead)
                + (allDead ? ", so " + rule.agentName() + " never loads this rule" : "");
        Violation violation = rule.violation(NO_MATCH, dead.get(0), message, remedy);
        return Optional.of(allDead ? violation : violation.as(Finding.Severity.INFO));
    }

    /**
     * Whether the glob matches no file. One that points into ignored files may be for a build's output, and is not
     * dead.
     */
    private static boolean isDead(AgentRuleFile rule, String glob, ProjectFacts facts) {
        Optional<Path> example = CachedFileSystem.resolve(
                rule.base(), glob.replaceAll("\\*\\*/|^/", "").replace('*', 'x'));
        return facts.files().stream().noneMatch(rule.activation().dialect().matcher(List.of(glob), rule.base()))
                && example.filter(facts::ignores).isEmpty();
    }

    private static Optional<Violation> disagreement(AgentRuleFile original, AgentRuleFile copy, LintedProject project) {
        Predicate<Path> first = original.activation().matcher(original.base());
        Predicate<Path> second = copy.activation().matcher(copy.base());
        List<Path> differing = project.facts().files().stream()
                .filter(file -> first.test(file) != second.test(file))
                .sorted()
                .toList();
        return differing.stream().findFirst().map(file -> {
            String message = "this rule and its copy " + project.name(original.path()) + " disagree on "
                    + differing.size() + " files: only " + (first.test(file) ? original : copy).agentName()
                    + " applies it to " + project.name(file);
            return copy.violation(DIALECT, "", message, "A glob that starts with **/ means the same to every agent.");
        });
    }
}
