package dev.strayd.rules.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Delivery;
import dev.strayd.disk.Content;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.rules.model.GenerateOptions;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.Rule;
import dev.strayd.rules.ruler.RuleFileReader;
import dev.strayd.rules.ruler.RulerFolder;
import dev.strayd.rules.ruler.RulerServers;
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
public record OutputGenerator(
        GenerateOptions options,
        RecordingReader reader,
        Function<Path, Optional<String>> lastWritten,
        DesiredOutputs desired) {
    public static DesiredOutputs of(
            List<RulerFolder> folders,
            GenerateOptions options,
            RecordingReader reader,
            Function<Path, Optional<String>> lastWritten) {
        var generator = new OutputGenerator(options, reader, lastWritten, new DesiredOutputs());
        folders.forEach(generator::generate);
        generator.requireNoClash();
        return generator.desired;
    }

    private void requireNoClash() {
        var files = new HashSet<>(desired.ownedFiles().keySet());
        Stream<Path> namedTwice =
                desired.sharedFiles().keySet().stream().filter(file -> !files.add(file)).toList().stream();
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

    private void generate(RulerFolder folder) {
        var paths = new OutputPaths(folder, reader);
        List<Rule> rules = RuleFileReader.of(folder, reader, lastWritten);
        RulerServers servers = RulerServers.of(folder, reader);
        Map<Agent, Path> rulesFiles = new InstructionsGenerator(rules, paths, desired).generate(options.agents());
        for (Agent agent : options.agents()) {
            var parts = new SettingsParts(agent, paths, desired);
            Optional<Path> rulesFile = Optional.ofNullable(rulesFiles.get(agent));
            rulesFile.ifPresent(file -> parts.pointAt(file, rules));
            if (agent.gets().mcp().isPresent()) {
                JsonNode own = folder.config().of(agent).path("mcp");
                JsonNode common = folder.config().get("mcp");
                boolean on = options.mcp()
                        && own.path("enabled").asBoolean(common.path("enabled").asBoolean(true));
                String strategy = own.path("merge_strategy")
                        .asText(common.path("merge_strategy").asText());
                parts.serve(
                        on ? Optional.of(servers.of(agent)) : Optional.empty(),
                        options.mcpOverwrite() || strategy.equals("overwrite"),
                        rulesFile);
            }
        }
        if (options.skills() && Files.isDirectory(folder.own("skills"))) {
            skills(folder, paths);
        }
        if (options.subagents() && Files.isDirectory(folder.own("agents"))) {
            List<Subagent> subagents = Subagent.of(folder, reader);
            options.agents()
                    .forEach(agent ->
                            agent.gets().subagents().ifPresent(target -> subagents(agent, target, subagents, paths)));
        }
    }

    private void skills(RulerFolder folder, OutputPaths paths) {
        Map<Path, FileSnapshot> skills = Skills.of(folder, reader);
        for (Agent agent : options.agents()) {
            agent.gets().skills().flatMap(paths::usualFolder).ifPresent(top -> {
                desired.ignoredFolders().add(top);
                skills.forEach((relative, file) -> put(
                        paths,
                        agent,
                        top,
                        relative,
                        new DesiredOutputs.OwnedFile(
                                OutputKind.SKILL,
                                file.content(),
                                FileModes.ofCopy(file),
                                Optional.of(top),
                                Optional.of(folder.own("skills").resolve(relative)))));
            });
        }
        String without = options.agents().stream()
                .filter(agent -> agent.gets().skills().isEmpty())
                .map(Agent::id)
                .collect(joining(", "));
        if (!skills.isEmpty() && !without.isEmpty()) {
            reader.note("These agents have no folder for skills: " + without + ".");
        }
    }

    private void subagents(Agent agent, Delivery.Subagents target, List<Subagent> subagents, OutputPaths paths) {
        paths.usualFolder(target.folder()).ifPresent(top -> {
            desired.ignoredFolders().add(top);
            for (Subagent subagent : subagents) {
                var content =
                        new Content(SubagentForms.of(subagent, target.form()).getBytes(UTF_8));
                put(
                        paths,
                        agent,
                        top,
                        SubagentForms.fileName(subagent, target.form()),
                        new DesiredOutputs.OwnedFile(
                                OutputKind.SUBAGENT,
                                content,
                                FileModes.ORDINARY,
                                Optional.of(top),
                                Optional.of(subagent.file())));
                List<String> lost = SubagentForms.lostKeys(subagent, target.form());
                if (!lost.isEmpty()) {
                    reader.note(agent.name() + " has no counterpart of " + String.join(", ", lost) + " in "
                            + subagent.file() + ", so that does not hold there.");
                }
            }
        });
    }

    /** A single skill in the folder may be a link too. */
    private void put(OutputPaths paths, Agent agent, Path top, Path relative, DesiredOutputs.OwnedFile file) {
        paths.usual(paths.relative(top.resolve(relative))).ifPresent(path -> desired.put(path, agent, file, List.of()));
    }
}
