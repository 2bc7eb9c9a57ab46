package dev.strayd.rules.ruler;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.Location;
import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.RealPaths;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/** Plans a rules folder from the instruction files that a project has. Nothing that the folder holds is replaced. */
record RulesImporter(ProjectState state, AgentRegistry agents) {
    List<PlannedFile> plan(List<Path> instructionFiles, boolean removeOriginals) {
        Path folder = RulesFolder.of(state.project());
        List<ImportedRule> found = read(instructionFiles);
        var byBody = new LinkedHashMap<String, ImportedRule>();
        found.forEach(rule -> byBody.merge(rule.body().replace("\r\n", "\n"), rule, ImportedRule::mergedWith));
        List<String> existing = state.reader().filesBelow(folder, sub -> !sub.endsWith("skills")).stream()
                .filter(file -> file.toString().endsWith(".md"))
                .flatMap(file -> state.reader().text(file).stream())
                .map(GeneratedSections::bodyOf)
                .toList();
        var files = new ArrayList<PlannedFile>();
        for (ImportedRule rule : byBody.values()) {
            if (!existing.contains(rule.body())) {
                Path file = freeName(folder, rule.name(), files);
                files.add(PlannedFile.create(file, rule.text()));
                if (rule.onRequest()) {
                    state.note(relative(rule.file()) + " was loaded only on request; as " + relative(file)
                            + " it always applies.");
                }
            }
        }
        ServerImporter.plan(state, agents, RealPaths.of(folder.resolve(RulerToml.NAME)))
                .ifPresent(files::add);
        if (found.isEmpty() && files.isEmpty()) {
            throw ProblemException.notFound(
                    "nothing_to_import",
                    state.project() + " has no hand-written instruction file or MCP server",
                    "`strayctl rules init` starts an empty folder.");
        }
        List<Path> leftBehind = found.stream()
                .map(ImportedRule::file)
                .filter(file -> !RulesOutput.isUsualFile(file, state.project(), agents))
                .toList();
        if (removeOriginals) {
            leftBehind.forEach(file -> files.add(PlannedFile.release(file, state.read(file), Optional.empty())));
        } else if (!leftBehind.isEmpty()) {
            state.note("After `rules apply`, an agent may get these twice; --remove-originals deletes them: "
                    + leftBehind.stream().map(this::relative).collect(joining(", ")) + ".");
        }
        return files;
    }

    /**
     * Reads the root {@code AGENTS.md} first and then the shallowest, so that a repeated text is named after its main
     * file.
     */
    private List<ImportedRule> read(List<Path> files) {
        Path root = state.project().resolve(SourceRule.ROOT);
        Comparator<Path> order = comparing((Path file) -> !file.equals(root))
                .thenComparingInt(Path::getNameCount)
                .thenComparing(Path::toString);
        var rules = new ArrayList<ImportedRule>();
        for (Path file : files.stream().sorted(order).toList()) {
            Location location = agents.locationOf(file).orElseThrow();
            String name = file.getFileName().toString();
            boolean miscased = !location.isFolder() && !location.name().endsWith(name);
            if (name.endsWith(".json") || RulesFolder.contains(Path.of(relative(file))) || miscased) {
                continue;
            } else if (name.contains(".local.")) {
                state.note("Left " + relative(file) + " where it is: it is personal, and the rules folder is shared.");
                continue;
            }
            state.reader()
                    .text(file)
                    .filter(text -> !GeneratedSections.isGenerated(text))
                    .map(text ->
                            ImportedRule.of(state.project(), file, location, text, matchesBareNamesAnywhere(location)))
                    .filter(rule -> !rule.body().isEmpty() && !onlyPointsAtOneOf(files, rule))
                    .ifPresent(rules::add);
        }
        return rules;
    }

    /**
     * Whether the location lies in the own folder of an agent for which a glob without a slash matches at any depth.
     */
    private boolean matchesBareNamesAnywhere(Location location) {
        return agents.all().stream()
                .filter(agent ->
                        agent.ownFolder().filter(location.name()::startsWith).isPresent())
                .flatMap(agent -> agent.output(ScopedRuleOutput.class).stream())
                .anyMatch(output -> output.format().matchesBareNamesAnywhere());
    }

    /** Whether the rule is nothing but an import such as {@code @AGENTS.md}, and so has no text of its own. */
    private static boolean onlyPointsAtOneOf(List<Path> files, ImportedRule rule) {
        String target = rule.body().substring(1).replace("\0", "");
        return rule.body().startsWith("@")
                && files.contains(rule.file().resolveSibling(target).normalize());
    }

    /** Numbers the name until neither the disk nor the plan has it, in any letter case. */
    private static Path freeName(Path folder, String name, List<PlannedFile> planned) {
        for (int number = 1; ; number++) {
            Path file = RealPaths.of(folder.resolve(name + (number == 1 ? "" : "-" + number) + ".md"));
            if (!Files.exists(file, NOFOLLOW_LINKS)
                    && planned.stream()
                            .noneMatch(other -> other.path().toString().equalsIgnoreCase(file.toString()))) {
                return file;
            }
        }
    }

    private String relative(Path file) {
        return state.project().relativize(file).toString();
    }
}
