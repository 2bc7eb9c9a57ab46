package dev.strayd.rules.live;

import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.RealPaths;
import dev.strayd.reconcile.OutputGraph;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.rules.plan.RulesPlan;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which generated files of a project depend on which source, so that a cycle through them can be found. */
final class RuleDependencies {
    static final RuleDependencies NONE = new RuleDependencies();

    private final Map<Path, Set<Path>> outputsBySource = new HashMap<>();

    /** The outputs that hold rules. A rule file that does not exist yet would feed each of them. */
    private final Set<Path> ruleOutputs = new HashSet<>();

    /** The real paths of the project's rules folders, and the names that they were read under. */
    private final Map<Path, Path> rulesFolders = new HashMap<>();

    private RuleDependencies() {}

    static RuleDependencies of(RulesPlan plan) {
        var dependencies = new RuleDependencies();
        plan.desired().ownedFiles().forEach((output, file) -> {
            file.source().ifPresent(source -> dependencies.add(source, output));
            for (SourceRule rule : plan.desired().rulesIn(output)) {
                // The hand-written section of AGENTS.md is a source of that same file, and is carried over unchanged.
                if (!rule.file().equals(output) || RulesFolder.contains(output)) {
                    dependencies.add(rule.file(), output);
                }
                if (file.source().isEmpty()) {
                    dependencies.ruleOutputs.add(output);
                }
            }
        });
        Stream<Path> listed =
                plan.state().reader().folders().stream().filter(folder -> folder.endsWith(RulesFolder.NAME));
        Stream.concat(Stream.of(RulesFolder.of(plan.project())), listed)
                .forEach(folder -> dependencies.rulesFolders.put(RealPaths.ofDirectory(folder), folder));
        return dependencies;
    }

    Set<Path> outputsFedBy(Path file) {
        return outputsBySource.getOrDefault(file, wouldBeRule(file) ? ruleOutputs : Set.of());
    }

    /** Refuses the rules if one of their sources is made, by way of the other jobs, from one of their outputs. */
    void requireNoCycle(OutputGraph otherJobs) {
        List<Path> outputs = outputsBySource.values().stream()
                .flatMap(Set::stream)
                .distinct()
                .sorted()
                .toList();
        otherJobs.with(this::outputsFedBy).requireNoCycle(outputs);
    }

    private void add(Path source, Path output) {
        outputsBySource
                .computeIfAbsent(RealPaths.of(source), unused -> new HashSet<>())
                .add(output);
    }

    private boolean wouldBeRule(Path file) {
        return file.toString().endsWith(".md")
                && rulesFolders.entrySet().stream()
                        .anyMatch(folder -> file.startsWith(folder.getKey())
                                && RulesFolder.holdsAsRule(folder.getValue()
                                        .resolve(folder.getKey().relativize(file))));
    }
}
