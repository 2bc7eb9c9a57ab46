package dev.strayd.index;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.scan.FileRow;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Groups indexed files by project, and totals each project's files and instruction bytes. */
final class ProjectSummaries {
    private ProjectSummaries() {}

    static List<Project> of(AgentRegistry agents, List<FileRow> files) {
        Map<String, List<FileRow>> byProject =
                files.stream().collect(groupingBy(FileRow::project, TreeMap::new, toList()));
        return byProject.entrySet().stream()
                .map(project -> summary(agents, Path.of(project.getKey()), project.getValue()))
                .toList();
    }

    private static Project summary(AgentRegistry agents, Path path, List<FileRow> files) {
        var countByPlace = new TreeMap<String, Integer>(
                comparing((String name) -> name.startsWith(".")).thenComparing(name -> name));
        int instructions = 0;
        long bytes = 0;
        for (FileRow file : files) {
            if (file.kind() == IndexedFile.Kind.INSTRUCTIONS) {
                instructions++;
                bytes += file.size();
                placeOf(agents, Path.of(file.path())).ifPresent(name -> countByPlace.merge(name, 1, Integer::sum));
            }
        }
        var places = new ArrayList<Project.Place>();
        countByPlace.forEach((name, count) -> places.add(new Project.Place(name, count)));
        return new Project(path, instructions, files.size() - instructions, bytes, places);
    }

    /** Names an instruction file's location. A bare file name is shown as spelled, since its case can matter. */
    private static Optional<String> placeOf(AgentRegistry agents, Path file) {
        String fileName = file.getFileName().toString();
        return agents.locationOf(file).map(location -> location.folder().equals("/") ? fileName : location.name());
    }
}
