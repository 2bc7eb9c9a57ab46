package dev.strayd.rules.live;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.RealPaths;
import dev.strayd.drift.DriftMerge;
import dev.strayd.rules.generate.OutputKind;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.rules.plan.RulesPlan;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rule that gets the text which someone added to a generated file. Agents append to the file, and whichever
 * rule happens to come last there may be shared with other projects, or limited to some paths or agents.
 */
final class AddedTextRule {
    private final RulesPlan plan;
    private final Path project;
    private final boolean inScopedFile;
    private final List<SourceRule> rules;
    private final Predicate<Path> isShared;
    private final Optional<Path> chosen;

    /**
     * Prepares the search for one generated file.
     *
     * @param into the rule that the user named, if any
     * @param isShared whether a source's text comes from, or goes to, somewhere outside the project's rules
     */
    AddedTextRule(RulesPlan plan, Path file, @Nullable Path into, Predicate<Path> isShared) {
        this.plan = plan;
        this.isShared = isShared;
        this.project = Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                .filter(directory -> plan.state().reader().folders().contains(RulesFolder.of(directory)))
                .findFirst()
                .orElse(plan.project());
        this.inScopedFile = plan.state()
                .recordOf(file)
                .filter(known -> known.kind() == OutputKind.SCOPED_RULE)
                .isPresent();
        this.rules = plan.desired().ownedFiles().keySet().stream()
                .flatMap(output -> plan.desired().rulesIn(output).stream())
                .distinct()
                .toList();
        this.chosen = Optional.ofNullable(into).map(RealPaths::of).map(this::requireRule);
    }

    /** Returns the rule's file that the user named. */
    Optional<Path> chosen() {
        return chosen;
    }

    /** Whether text added to a rule's section stays in that rule. A scoped file's name says which rule is meant. */
    boolean keepsAdded(SourceRule rule) {
        return chosen.map(rule.file()::equals)
                .orElseGet(() -> (inScopedFile || isUnscoped(rule)) && isOwn(rule.file()));
    }

    /** Returns the chosen file, or else the project's own unscoped rule, which may have to be created. */
    Path file() {
        Stream<Path> existing = rules.stream()
                .filter(AddedTextRule::isUnscoped)
                .sorted(comparing(rule -> rule.name().equals(SourceRule.ROOT)))
                .map(SourceRule::file);
        // A new rules folder would cut the project off from the global one, so its root file is the last resort.
        Stream<Path> fresh = Stream.concat(freeName().stream(), Stream.of(project.resolve(SourceRule.ROOT)));
        return chosen.or(
                        () -> Stream.concat(existing, fresh).filter(this::isOwn).findFirst())
                .orElseThrow(() -> DriftMerge.refusal(
                        project + " has no rule that is only its own, so name one for the added text with `--into`"));
    }

    /** Whether the file is the project's hand-written root file, which may hold generated sections too. */
    boolean isRoot(Path file) {
        return project.equals(file.getParent());
    }

    private Optional<Path> freeName() {
        Path folder = RulesFolder.of(project);
        return IntStream.iterate(0, n -> n + 1)
                .mapToObj(
                        n -> folder.resolve(n == 0 ? SourceRule.ROOT : n == 1 ? "project.md" : "project-" + n + ".md"))
                .filter(name -> !Files.exists(name, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .filter(unused -> Files.isDirectory(folder));
    }

    private boolean isOwn(Path file) {
        return (isRoot(file) || isInRulesFolder(file))
                && RealPaths.of(file).startsWith(plan.project())
                && !isShared.test(file);
    }

    private boolean isInRulesFolder(Path file) {
        return file.startsWith(RulesFolder.of(project)) && RulesFolder.holdsAsRule(file);
    }

    private Path requireRule(Path real) {
        Path folder = RulesFolder.of(project);
        Optional<Path> inFolder = Optional.of(
                        folder.resolve(RealPaths.ofDirectory(folder).relativize(real))
                                .normalize())
                .filter(file -> Files.isDirectory(folder)
                        && isInRulesFolder(file)
                        && file.toString().endsWith(".md"));
        return rules.stream()
                .map(SourceRule::file)
                .filter(file -> RealPaths.of(file).equals(real))
                .findFirst()
                .or(() -> inFolder)
                .orElseThrow(() -> DriftMerge.badInto(
                        real + " is not a rule of " + project,
                        "Name a new .md file in its rules folder, or a rule that it has:"
                                + rules.stream()
                                        .map(rule -> "\n  " + rule.file())
                                        .distinct()
                                        .collect(joining())));
    }

    private static boolean isUnscoped(SourceRule rule) {
        return rule.paths().isEmpty() && rule.agents().isEmpty();
    }
}
