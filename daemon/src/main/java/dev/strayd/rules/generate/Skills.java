package dev.strayd.rules.generate;

import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.ruler.RulerFolder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The files of {@code .ruler/skills/}, by their path in it: all of them if there is a skill, and otherwise none. */
public final class Skills {
    private Skills() {}

    public static Map<Path, FileSnapshot> of(RulerFolder folder, RecordingReader reader) {
        Path top = folder.own("skills");
        List<Path> files = reader.filesBelow(top, sub -> !sub.endsWith(".git")).stream()
                .map(top::relativize)
                .sorted()
                .toList();
        Set<Path> withSkill = files.stream()
                .filter(file -> file.endsWith("SKILL.md") && file.getNameCount() > 1)
                .map(file -> file.getName(0))
                .collect(toSet());
        files.stream()
                .filter(file -> file.getNameCount() > 1 && !withSkill.contains(file.getName(0)))
                .forEach(file -> reader.note(top.resolve(file.getName(0)) + " holds no SKILL.md."));
        var contents = new LinkedHashMap<Path, FileSnapshot>();
        if (!withSkill.isEmpty()) {
            files.forEach(file -> reader.file(top.resolve(file)).ifPresent(found -> contents.put(file, found)));
        }
        return contents;
    }
}
