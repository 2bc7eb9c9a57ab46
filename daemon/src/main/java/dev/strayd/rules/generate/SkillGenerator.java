package dev.strayd.rules.generate;

import dev.strayd.agent.Agent;
import dev.strayd.agent.ItemKind;
import dev.strayd.disk.FileModes;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.rules.model.GenerateOptions;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.RuleSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Copies the project's skills, byte for byte, into the skills folder of each agent that has one. */
final class SkillGenerator implements KindGenerator {
    @Override
    public void generate(GenerationRun run) {
        RuleSet.ItemFolder source = run.source().items().get(ItemKind.SKILL);
        if (source == null) {
            return;
        }
        Map<Path, FileSnapshot> files = read(source, run.reader());
        var withoutFolder = new ArrayList<String>();
        for (Agent agent : run.agents()) {
            Optional<SkillOutput> output = agent.output(SkillOutput.class);
            if (output.isEmpty()) {
                withoutFolder.add(agent.id());
            }
            output.flatMap(found -> run.paths().usualFolder(found.path())).ifPresent(folder -> {
                files.forEach((path, file) -> {
                    var copy = DesiredOutputs.OwnedFile.item(
                            OutputKind.SKILL, file.content(), FileModes.ofCopy(file), folder, path);
                    run.addItem(agent, folder, source.path().relativize(path), copy);
                });
            });
        }
        if (!files.isEmpty() && !withoutFolder.isEmpty()) {
            run.reader().note("These agents have no folder for skills: " + String.join(", ", withoutFolder) + ".");
        }
    }

    @Override
    public boolean isOrphan(OutputKind kind, Set<String> writtenFor, GenerateOptions options) {
        return kind == OutputKind.SKILL && options.cleansUp(ItemKind.SKILL, writtenFor);
    }

    /** Reads every file of the folder if it holds at least one skill, and otherwise none. */
    private static Map<Path, FileSnapshot> read(RuleSet.ItemFolder source, RecordingReader reader) {
        var hasSkill = new LinkedHashMap<Path, Boolean>();
        for (Path file : source.files()) {
            Path relative = source.path().relativize(file);
            if (relative.getNameCount() > 1) {
                hasSkill.merge(
                        source.path().resolve(relative.getName(0)), file.endsWith("SKILL.md"), Boolean::logicalOr);
            }
        }
        hasSkill.keySet().stream()
                .filter(folder -> !hasSkill.getOrDefault(folder, false))
                .forEach(folder -> reader.note(folder + " holds no SKILL.md."));
        var files = new LinkedHashMap<Path, FileSnapshot>();
        if (hasSkill.containsValue(true)) {
            source.files().forEach(path -> reader.file(path).ifPresent(file -> files.put(path, file)));
        }
        return files;
    }
}
