package dev.strayd.notes;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.strayd.disk.RealPaths;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.Note;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The entries that track single files in a {@code strayfiles.toml}. */
public record TrackedFileEntries(Strayfiles tomls, Places places) {
    private static final List<String> PROJECT_MARKERS =
            List.of(Strayfile.NAME, ".git", "package.json", "Cargo.toml", "go.mod", "pyproject.toml", "pom.xml");

    /**
     * The changes after which exactly one file names the path, or with an in-file method, none. No other names {@code
     * former}.
     */
    List<FileChange> list(Path file, Note.Method method, Path former) {
        Optional<Path> chosen = method.inFile()
                ? Optional.empty()
                : Optional.of(method == Note.Method.USER ? tomls.users() : projectFileFor(file));
        List<Strayfile> naming =
                Stream.concat(tomls.over(former), tomls.over(file)).distinct().toList();
        return Stream.concat(naming.stream().map(Strayfile::path), chosen.stream())
                .distinct()
                .flatMap(toml -> {
                    boolean wanted = chosen.equals(Optional.of(toml));
                    List<TrackingPattern> entries = naming.stream()
                            .filter(one -> one.path().equals(toml))
                            .flatMap(one -> one.roots().stream())
                            .toList();
                    Set<String> stale = entries.stream()
                            .filter(entry ->
                                    (entry.names(former) || entry.names(file)) && !(wanted && entry.names(file)))
                            .map(TrackingPattern::written)
                            .collect(toSet());
                    boolean lacking = wanted
                            && entries.stream().noneMatch(entry -> entry.names(file))
                            && !tomls.methodFor(file).equals(Optional.of(method));
                    return stale.isEmpty() && !lacking
                            ? Stream.empty()
                            : tomls
                                    .edit(toml, content -> {
                                        ArrayNode roots = content.withObjectProperty("settings")
                                                .withArrayProperty("roots");
                                        roots.removeIf(entry -> stale.contains(entry.asText()));
                                        if (lacking) {
                                            roots.add(spelling(file, toml));
                                        }
                                    })
                                    .stream();
                })
                .toList();
    }

    List<FileChange> unlist(Path file) {
        return list(file, Note.Method.FRONTMATTER, file);
    }

    boolean names(Path file) {
        return tomls.over(file).flatMap(toml -> toml.roots().stream()).anyMatch(entry -> entry.names(file));
    }

    private Path projectFileFor(Path file) {
        Path home = RealPaths.ofDirectory(places.home());
        return Stream.iterate(file.getParent(), folder -> folder != null && !folder.equals(home), Path::getParent)
                .filter(folder -> PROJECT_MARKERS.stream().anyMatch(marker -> Files.exists(folder.resolve(marker))))
                .findFirst()
                .orElseThrow(() -> ProblemException.badInput(
                        "no_project",
                        file + " is in no project: no folder above it has " + String.join(", ", PROJECT_MARKERS),
                        "Use --method user."))
                .resolve(Strayfile.NAME);
    }

    private String spelling(Path file, Path toml) {
        Path home = RealPaths.ofDirectory(places.home());
        if (file.toString().contains("${")) {
            throw ProblemException.badInput(
                    "bad_path",
                    "a strayfiles.toml would read part of " + file + " as a variable",
                    "Track it with --method frontmatter or comment.");
        }
        return !toml.equals(tomls.users())
                ? "./" + requireNonNull(toml.getParent()).relativize(file)
                : file.startsWith(home) ? "~/" + home.relativize(file) : file.toString();
    }
}
