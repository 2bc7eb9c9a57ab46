package dev.strayd.rules.generate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Delivery;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.Rule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The files that carry the rules' text. An agent gets each rule in its rules file or in a scoped file, never in both.
 */
record InstructionsGenerator(List<Rule> rules, OutputPaths paths, DesiredOutputs desired) {
    /** Returns each agent's rules file. */
    Map<Agent, Path> generate(List<Agent> agents) {
        var fileOf = new LinkedHashMap<Agent, Path>();
        agents.forEach(agent -> fileOf(agent).ifPresent(file -> fileOf.put(agent, file)));
        desired.ignoredFiles().addAll(fileOf.values());
        boolean jules = agents.stream().anyMatch(agent -> agent.id().equals("jules"));
        fileOf.keySet().stream()
                .filter(agent -> !agent.gets().has(Delivery.Trait.LISTS_SOURCES)
                        && !(jules && agent.id().equals("agentsmd")))
                .collect(
                        groupingBy(agent -> requireNonNull(fileOf.get(agent)), LinkedHashMap::new, Collectors.toList()))
                .forEach(this::generate);
        return fileOf;
    }

    private void generate(Path file, List<Agent> readers) {
        var sections = new ArrayList<GeneratedSections.Section>();
        var carried = new ArrayList<Rule>();
        for (Rule rule : rules) {
            List<Agent> audience = readers.stream().filter(rule::isFor).toList();
            boolean forAll = audience.size() == readers.size();
            boolean scopedForEach = audience.stream()
                    .allMatch(agent -> scopedFolder(agent, file).isPresent());
            if ((forAll && rule.paths().isEmpty()) || !scopedForEach) {
                sections.add(new GeneratedSections.Section(
                        rule.name(), ScopedForms.inline(rule, forAll ? List.of() : audience)));
                carried.add(rule);
            } else {
                audience.forEach(
                        agent -> scoped(agent, scopedFolder(agent, file).orElseThrow(), rule));
            }
        }
        boolean marked = readers.get(readers.size() - 1).gets().marked();
        DesiredOutputs.OwnedFile owned =
                DesiredOutputs.OwnedFile.of(OutputKind.RULES, GeneratedSections.join(sections, marked));
        readers.forEach(agent -> desired.put(file, agent, owned, carried));
    }

    private void scoped(Agent agent, Path folder, Rule rule) {
        Delivery.Scoped scoped = agent.gets().scoped().orElseThrow();
        Path file = folder.resolve(ScopedForms.fileName(rule, scoped));
        desired.rulesIn(file).stream().findFirst().ifPresent(other -> {
            throw RecordingReader.error(
                    rule.file(),
                    1,
                    "this and " + other.name() + " would both become " + paths.relative(file),
                    "Rename one.");
        });
        desired.put(
                file,
                agent,
                DesiredOutputs.OwnedFile.of(OutputKind.SCOPED_RULE, ScopedForms.file(rule, scoped.form())),
                List.of(rule));
        desired.ignoredFiles().add(file);
    }

    /** Cline has no folder for scoped rules while {@code .clinerules} is a file. */
    private Optional<Path> scopedFolder(Agent agent, Path rulesFile) {
        return agent.gets()
                .scoped()
                .flatMap(scoped -> paths.usualFolder(scoped.folder()))
                .filter(folder ->
                        !folder.equals(rulesFile) && (rulesFile.startsWith(folder) || !Files.isRegularFile(folder)));
    }

    private Optional<Path> fileOf(Agent agent) {
        Delivery gets = agent.gets();
        List<String> keys = gets.has(Delivery.Trait.INSTRUCTIONS_KEY)
                ? List.of("output_path", "output_path_instructions")
                : List.of("output_path");
        return paths.configured(agent, keys)
                .or(() -> paths.usual(
                        gets.has(Delivery.Trait.FILE_OR_FOLDER) && isFolder(agent)
                                ? gets.rules() + "/ruler.md"
                                : gets.rules()))
                .map(paths::pastLink);
    }

    /** It is one already, or scoped rules need it to be and only generated text is in the way. */
    private boolean isFolder(Agent agent) {
        Path usual = paths.folder().project().resolve(agent.gets().rules());
        if (Files.isDirectory(usual)) {
            paths.reader()
                    .note(agent.gets().rules() + " is a folder, so the rules go into "
                            + agent.gets().rules() + "/ruler.md.");
            return true;
        }
        return rules.stream()
                        .anyMatch(rule -> rule.isFor(agent) && !rule.paths().isEmpty())
                && !Files.isSymbolicLink(usual)
                && Files.notExists(Path.of(usual + ".bak"))
                && paths.reader()
                        .text(usual)
                        .map(GeneratedSections::isGenerated)
                        .orElse(true);
    }
}
