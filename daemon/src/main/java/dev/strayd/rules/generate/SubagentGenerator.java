package dev.strayd.rules.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.strayd.agent.Agent;
import dev.strayd.agent.ItemKind;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileModes;
import dev.strayd.rules.model.GenerateOptions;
import dev.strayd.rules.model.RuleSet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes each of the project's subagents in the form of each agent that has subagents. */
final class SubagentGenerator implements KindGenerator {
    @Override
    public void generate(GenerationRun run) {
        RuleSet.ItemFolder source = run.source().items().get(ItemKind.SUBAGENT);
        if (source == null) {
            return;
        }
        List<Subagent> subagents = source.files().stream()
                .filter(file -> file.toString().endsWith(".md"))
                .flatMap(file -> Subagent.read(file, run.reader()).stream())
                .toList();
        for (Agent agent : run.agents()) {
            Optional<SubagentOutput> output = agent.output(SubagentOutput.class);
            output.flatMap(found -> run.paths().usualFolder(found.path()))
                    .ifPresent(folder -> subagents.forEach(subagent -> add(subagent, source, agent, folder, run)));
        }
    }

    @Override
    public boolean isOrphan(OutputKind kind, Set<String> writtenFor, GenerateOptions options) {
        return kind == OutputKind.SUBAGENT && options.cleansUp(ItemKind.SUBAGENT, writtenFor);
    }

    private static void add(Subagent subagent, RuleSet.ItemFolder source, Agent agent, Path folder, GenerationRun run) {
        SubagentOutput.SubagentFormat format =
                agent.output(SubagentOutput.class).orElseThrow().format();
        String name = source.path().relativize(subagent.file()).toString().replaceFirst("\\.md$", format.ending());
        var content = new FileContent(format.render(subagent).getBytes(UTF_8));
        var file = DesiredOutputs.OwnedFile.item(
                OutputKind.SUBAGENT, content, FileModes.ORDINARY, folder, subagent.file());
        run.addItem(agent, folder, Path.of(name), file);
        String lost = subagent.keys()
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !Subagent.COMMON_KEYS.contains(key))
                .collect(joining(", "));
        if (!lost.isEmpty() && !format.keepsAllKeys()) {
            run.reader()
                    .note(agent.name() + " has no counterpart of " + lost + " in " + subagent.file()
                            + ", so that does not hold there.");
        }
    }
}
