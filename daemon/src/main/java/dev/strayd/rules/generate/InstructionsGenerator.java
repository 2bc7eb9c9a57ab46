package dev.strayd.rules.generate;

import dev.strayd.agent.Agent;
import dev.strayd.rules.generate.DesiredOutputs.OwnedFile;
import dev.strayd.rules.generate.RulesOutput.RulesQuirk;
import dev.strayd.rules.model.GenerateOptions;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.RuleSet;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Generates the files that carry the rules' text. An agent gets a rule in its rules file or in a scoped file, never
 * both.
 */
final class InstructionsGenerator implements KindGenerator {
    @Override
    public void generate(GenerationRun run) {
        boolean genericReplaced = run.agents().stream().anyMatch(agent -> has(agent, RulesQuirk.REPLACES_GENERIC));
        var readersOf = new LinkedHashMap<Path, List<Agent>>();
        for (Agent agent : run.agents()) {
            rulesFileOf(agent, run).ifPresent(file -> {
                run.desired().ignoreFile(file);
                agent.output(RulesPointer.class).ifPresent(pointer -> pointer.pointAt(file, agent, run));
                if (!has(agent, RulesQuirk.LISTS_SOURCES) && !(genericReplaced && has(agent, RulesQuirk.GENERIC))) {
                    readersOf.computeIfAbsent(file, unused -> new ArrayList<>()).add(agent);
                }
            });
        }
        readersOf.forEach((file, readers) -> addRulesFile(file, readers, run));
    }

    /** A file that several agents share stays until a run for all of them no longer gives it. */
    @Override
    public boolean isOrphan(OutputKind kind, Set<String> writtenFor, GenerateOptions options) {
        return (kind == OutputKind.RULES || kind == OutputKind.SCOPED_RULE)
                && options.agentIds().containsAll(writtenFor);
    }

    /** Returns the real path of the agent's rules file, or empty if a link leads its usual place out of bounds. */
    static Optional<Path> rulesFileOf(Agent agent, GenerationRun run) {
        RuleSet.AgentSettings settings = run.source().settingsOf(agent);
        Optional<RuleSet.ChosenPath> second =
                settings.secondRulesPath().filter(unused -> has(agent, RulesQuirk.SECOND_PATH_SETTING));
        String usual = RulesOutput.of(agent).path();
        return settings.rulesPath()
                .or(() -> second)
                .map(run.paths()::chosen)
                .or(() -> run.paths().usual(needsFolder(agent, run) ? usual + "/ruler.md" : usual))
                .map(run.paths()::pastLink);
    }

    /**
     * A limited rule goes into scoped files only if every reader that it is for has them. Otherwise it stays inline.
     */
    private static void addRulesFile(Path file, List<Agent> readers, GenerationRun run) {
        var sections = new ArrayList<GeneratedSections.SourceSection>();
        var carried = new ArrayList<SourceRule>();
        for (SourceRule rule : run.source().rules()) {
            List<Agent> audience = readers.stream().filter(rule::isFor).toList();
            boolean forAll = audience.size() == readers.size();
            boolean canBeScoped = audience.stream()
                    .allMatch(agent -> scopedFolder(agent, file, run).isPresent());
            if ((forAll && rule.paths().isEmpty()) || !canBeScoped) {
                String body = RuleCondition.prepend(rule, forAll ? List.of() : audience);
                sections.add(new GeneratedSections.SourceSection(rule.name(), body));
                carried.add(rule);
            } else {
                audience.forEach(agent ->
                        addScopedFile(agent, scopedFolder(agent, file, run).orElseThrow(), rule, run));
            }
        }
        boolean marked = has(readers.get(readers.size() - 1), RulesQuirk.MARKED);
        OwnedFile owned = OwnedFile.of(OutputKind.RULES, GeneratedSections.join(sections, marked));
        readers.forEach(agent -> run.desired().put(file, agent, owned, carried));
    }

    private static void addScopedFile(Agent agent, Path folder, SourceRule rule, GenerationRun run) {
        ScopedRuleOutput output = agent.output(ScopedRuleOutput.class).orElseThrow();
        Path file = folder.resolve(output.fileName(rule));
        List<SourceRule> already = run.desired().rulesIn(file);
        if (!already.isEmpty()) {
            String cause = "this and " + already.get(0).name() + " would both become "
                    + run.paths().relative(file);
            throw RecordingReader.error(rule.file(), 1, cause, "Rename one.");
        }
        String text =
                output.frontMatter(rule.paths()) + GeneratedSections.heading(rule.name()) + "\n\n" + rule.body() + "\n";
        run.desired().put(file, agent, OwnedFile.of(OutputKind.SCOPED_RULE, text), List.of(rule));
        run.desired().ignoreFile(file);
    }

    /**
     * Returns the agent's folder for scoped rules. It has none while a file, such as its rules file, is in that place.
     */
    private static Optional<Path> scopedFolder(Agent agent, Path rulesFile, GenerationRun run) {
        return agent.output(ScopedRuleOutput.class)
                .flatMap(output -> run.paths().usualFolder(output.path()))
                .filter(folder ->
                        !folder.equals(rulesFile) && (rulesFile.startsWith(folder) || !Files.isRegularFile(folder)));
    }

    /**
     * Whether the agent's rules path is a folder already, or must become one for scoped rules and holds no one's text.
     */
    private static boolean needsFolder(Agent agent, GenerationRun run) {
        String name = RulesOutput.of(agent).path();
        Path usual = run.source().project().resolve(name);
        if (!has(agent, RulesQuirk.FILE_OR_FOLDER)) {
            return false;
        } else if (Files.isDirectory(usual)) {
            run.reader().note(name + " is a folder, so the rules go into " + name + "/ruler.md.");
            return true;
        }
        return run.source().rules().stream()
                        .anyMatch(rule -> rule.isFor(agent) && !rule.paths().isEmpty())
                && !Files.isSymbolicLink(usual)
                && Files.notExists(Path.of(usual + ".bak"))
                && run.reader()
                        .file(usual)
                        .map(file -> Text.read(file.bytes())
                                .filter(GeneratedSections::isGenerated)
                                .isPresent())
                        .orElse(true);
    }

    private static boolean has(Agent agent, RulesQuirk quirk) {
        return RulesOutput.of(agent).quirks().contains(quirk);
    }
}
