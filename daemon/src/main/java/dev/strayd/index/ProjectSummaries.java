package dev.strayd.index;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.scan.FileRow;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Sums files up by project. */
final class ProjectSummaries {
    private ProjectSummaries() {}

    static List<Project> of(AgentRegistry agents, List<FileRow> files) {
        return files.stream()
                .collect(groupingBy(FileRow::project, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(project -> summary(agents, Path.of(project.getKey()), project.getValue()))
                .toList();
    }

    private static Project summary(AgentRegistry agents, Path path, List<FileRow> files) {
        List<FileRow> instructions = files.stream()
                .filter(file -> file.kind() == IndexedFile.Kind.INSTRUCTIONS)
                .toList();
        List<Project.Place> places = instructions.stream()
                .flatMap(file -> placeOf(agents, Path.of(file.path())).stream())
                .collect(groupingBy(name -> name, counting()))
                .entrySet()
                .stream()
                .map(place -> new Project.Place(place.getKey(), place.getValue().intValue()))
                .sorted(comparing((Project.Place place) -> place.name().startsWith("."))
                        .thenComparing(Project.Place::name))
                .toList();
        long bytes = instructions.stream().mapToLong(FileRow::size).sum();
        return new Project(path, instructions.size(), files.size() - instructions.size(), bytes, places);
    }

    /** A bare name is shown as it is spelled, since {@code docs/gemini.md} is rarely meant as {@code GEMINI.md}. */
    private static Optional<String> placeOf(AgentRegistry agents, Path file) {
        return agents.locationOf(file)
                .map(location ->
                        location.folder().equals("/") ? file.getFileName().toString() : location.name());
    }
}
