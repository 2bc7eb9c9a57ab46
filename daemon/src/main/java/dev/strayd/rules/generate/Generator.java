package dev.strayd.rules.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.Agent;
import dev.strayd.agents.Delivery;
import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import dev.strayd.outputs.Change;
import dev.strayd.rules.source.Inputs;
import dev.strayd.rules.source.Rule;
import dev.strayd.rules.source.RuleFiles;
import dev.strayd.rules.source.RulesFolder;
import dev.strayd.rules.source.Servers;
import dev.strayd.rules.source.Skills;
import dev.strayd.rules.source.Subagent;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Works out a run's blueprint. Each folder stands alone: nothing is inherited from one above it.
 *
 * @param lastWritten what strayd last wrote to a file
 */
public record Generator(
        Choices choices, Inputs inputs, Function<Path, Optional<String>> lastWritten, Blueprint blueprint) {
    public static Blueprint of(
            List<RulesFolder> folders, Choices choices, Inputs inputs, Function<Path, Optional<String>> lastWritten) {
        var generator = new Generator(choices, inputs, lastWritten, new Blueprint());
        folders.forEach(generator::generate);
        generator.requireNoClash();
        return generator.blueprint;
    }

    private void requireNoClash() {
        var files = new HashSet<>(blueprint.wholes().keySet());
        Stream<Path> namedTwice =
                blueprint.shared().keySet().stream().filter(file -> !files.add(file)).toList().stream();
        Stream<Path> alsoFolders = files.stream()
                .flatMap(file -> Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent))
                .filter(files::contains);
        Stream.concat(namedTwice, alsoFolders).findFirst().ifPresent(file -> {
            throw ProblemException.misconfigured(
                    "bad_rules",
                    file + " is wanted for two different things",
                    "Check the output paths in ruler.toml. Nothing was written.");
        });
    }

    private void generate(RulesFolder folder) {
        var destinations = new Destinations(folder, inputs);
        List<Rule> rules = RuleFiles.of(folder, inputs, lastWritten);
        Servers servers = Servers.of(folder, inputs);
        Map<Agent, Path> rulesFiles = new RuleOutputs(rules, destinations, blueprint).generate(choices.agents());
        for (Agent agent : choices.agents()) {
            var parts = new SettingsParts(agent, destinations, blueprint);
            Optional<Path> rulesFile = Optional.ofNullable(rulesFiles.get(agent));
            rulesFile.ifPresent(file -> parts.pointAt(file, rules));
            if (agent.gets().mcp().isPresent()) {
                JsonNode own = folder.config().of(agent).path("mcp");
                JsonNode common = folder.config().get("mcp");
                boolean on = choices.mcp()
                        && own.path("enabled").asBoolean(common.path("enabled").asBoolean(true));
                String strategy = own.path("merge_strategy")
                        .asText(common.path("merge_strategy").asText());
                parts.serve(
                        on ? Optional.of(servers.of(agent)) : Optional.empty(),
                        choices.mcpOverwrite() || strategy.equals("overwrite"),
                        rulesFile);
            }
        }
        if (choices.skills() && Files.isDirectory(folder.own("skills"))) {
            skills(folder, destinations);
        }
        if (choices.subagents() && Files.isDirectory(folder.own("agents"))) {
            List<Subagent> subagents = Subagent.of(folder, inputs);
            choices.agents()
                    .forEach(agent -> agent.gets()
                            .subagents()
                            .ifPresent(target -> subagents(agent, target, subagents, destinations)));
        }
    }

    private void skills(RulesFolder folder, Destinations destinations) {
        Map<Path, Snapshot> skills = Skills.of(folder, inputs);
        for (Agent agent : choices.agents()) {
            agent.gets().skills().flatMap(destinations::usualFolder).ifPresent(top -> {
                blueprint.ignoredFolders().add(top);
                skills.forEach((relative, file) -> put(
                        destinations,
                        agent,
                        top,
                        relative,
                        new Blueprint.Whole(
                                Kind.SKILL,
                                file.content(),
                                Change.modeOfCopy(file),
                                Optional.of(top),
                                Optional.of(folder.own("skills").resolve(relative)))));
            });
        }
        String without = choices.agents().stream()
                .filter(agent -> agent.gets().skills().isEmpty())
                .map(Agent::id)
                .collect(joining(", "));
        if (!skills.isEmpty() && !without.isEmpty()) {
            inputs.note("These agents have no folder for skills: " + without + ".");
        }
    }

    private void subagents(
            Agent agent, Delivery.Subagents target, List<Subagent> subagents, Destinations destinations) {
        destinations.usualFolder(target.folder()).ifPresent(top -> {
            blueprint.ignoredFolders().add(top);
            for (Subagent subagent : subagents) {
                var content =
                        new Content(SubagentForms.of(subagent, target.form()).getBytes(UTF_8));
                put(
                        destinations,
                        agent,
                        top,
                        SubagentForms.fileName(subagent, target.form()),
                        new Blueprint.Whole(
                                Kind.SUBAGENT,
                                content,
                                Change.ORDINARY,
                                Optional.of(top),
                                Optional.of(subagent.file())));
                List<String> lost = SubagentForms.lostKeys(subagent, target.form());
                if (!lost.isEmpty()) {
                    inputs.note(agent.name() + " has no counterpart of " + String.join(", ", lost) + " in "
                            + subagent.file() + ", so that does not hold there.");
                }
            }
        });
    }

    /** A single skill in the folder may be a link too. */
    private void put(Destinations destinations, Agent agent, Path top, Path relative, Blueprint.Whole file) {
        destinations
                .usual(destinations.relative(top.resolve(relative)))
                .ifPresent(path -> blueprint.put(path, agent, file, List.of()));
    }
}
