package dev.strayd.lint.rules;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.lint.LintedProject;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Reads a project's scripts, targets and package manager from its manifests and lockfiles. */
final class BuildTools {
    private static final Map<String, String> LOCKFILES = Map.of(
            "package-lock.json",
            "npm",
            "pnpm-lock.yaml",
            "pnpm",
            "yarn.lock",
            "yarn",
            "bun.lock",
            "bun",
            "bun.lockb",
            "bun");
    private static final Map<String, String> MANIFEST_NAMES =
            Map.of("npm", "package\\.json", "make", "(GNU)?[mM]akefile", "just", "\\.?[jJ]ustfile");
    private static final Pattern RECIPE = Pattern.compile("(?m)^@?([^\\s#:][^#:\\n]*):");

    /** Matches an include, a pattern rule or a computed name, any of which gives targets that cannot be listed. */
    private static final Pattern OPEN_ENDED = Pattern.compile(
            "(?m)^([-s]?include|import|mod|\\.DEFAULT:)\\s|^[^\\s#=:][^#=:\\n]*[%$][^=\\n]*:(?!=)|^[%$][^=\\n]*:(?!=)|\\$\\(eval");

    private final LintedProject project;
    private final Map<String, Optional<Set<String>>> targets = new HashMap<>();

    BuildTools(LintedProject project) {
        this.project = project;
    }

    /**
     * Returns all that npm, make or just can run in the project. Empty if it has no manifest, or not all can be listed.
     */
    Optional<Set<String>> targetsOf(String tool) {
        return targets.computeIfAbsent(tool, this::readTargets);
    }

    /** Returns the package manager, if all of the project's lockfiles are of the same one. */
    Optional<String> packageManager() {
        Set<String> managers = project.facts()
                .named(String.join("|", LOCKFILES.keySet()))
                .filter(project.facts()::owns)
                .map(path -> LOCKFILES.getOrDefault(path.getFileName().toString(), ""))
                .collect(toSet());
        return managers.stream().findFirst().filter(only -> managers.size() == 1);
    }

    private Optional<Set<String>> readTargets(String tool) {
        List<Path> manifests =
                project.facts().named(requireNonNull(MANIFEST_NAMES.get(tool))).toList();
        var names = new TreeSet<String>();
        for (Path manifest : manifests) {
            String text = project.disk().read(manifest).map(TextFile::text).orElse("");
            if (text.isBlank() || !(tool.equals("npm") ? addScripts(text, names) : addRecipes(text, names))) {
                return Optional.empty();
            }
        }
        return manifests.isEmpty() ? Optional.empty() : Optional.of(names);
    }

    private static boolean addScripts(String manifest, Set<String> names) {
        try {
            ConfigFormat.json().parse(manifest).path("scripts").fieldNames().forEachRemaining(names::add);
            return true;
        } catch (SyntaxException e) {
            return false;
        }
    }

    private static boolean addRecipes(String text, Set<String> names) {
        RECIPE.matcher(text)
                .results()
                .forEach(rule -> names.addAll(List.of(rule.group(1).split("\\s+", -1))));
        return !OPEN_ENDED.matcher(text).find();
    }
}
