package dev.strayd.index;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.agents.InstructionFiles;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Sums files up by project. */
final class Projects {
    private Projects() {}

    static List<Project> of(List<Found> files) {
        return files.stream().collect(groupingBy(Found::project, TreeMap::new, Collectors.toList())).entrySet().stream()
                .map(project -> summary(Path.of(project.getKey()), project.getValue()))
                .toList();
    }

    private static Project summary(Path path, List<Found> files) {
        List<Found> instructions = files.stream()
                .filter(file -> file.kind() == IndexedFile.Kind.INSTRUCTIONS)
                .toList();
        List<Project.Place> places = instructions.stream()
                .flatMap(file -> placeOf(Path.of(file.path())).stream())
                .collect(groupingBy(name -> name, counting()))
                .entrySet()
                .stream()
                .map(place -> new Project.Place(place.getKey(), place.getValue().intValue()))
                .sorted(comparing((Project.Place place) -> place.name().startsWith("."))
                        .thenComparing(Project.Place::name))
                .toList();
        long bytes = instructions.stream().mapToLong(Found::size).sum();
        return new Project(path, instructions.size(), files.size() - instructions.size(), bytes, places);
    }

    /** A bare name is shown as it is spelled, since {@code docs/gemini.md} is rarely meant as {@code GEMINI.md}. */
    private static Optional<String> placeOf(Path file) {
        return InstructionFiles.locationOf(file)
                .map(location ->
                        location.folder().equals("/") ? file.getFileName().toString() : location.name());
    }
}
