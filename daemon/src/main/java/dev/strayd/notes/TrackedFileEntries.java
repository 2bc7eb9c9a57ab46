package dev.strayd.notes;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.strayd.disk.RealPaths;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Plans the edits to the {@code roots} entries by which a {@code strayfiles.toml} tracks single files. */
final class TrackedFileEntries {
    private static final List<String> PROJECT_MARKERS =
            List.of(Strayfile.NAME, ".git", "package.json", "Cargo.toml", "go.mod", "pyproject.toml", "pom.xml");

    private final StrayfileStore strayfiles;
    private final Path home;

    TrackedFileEntries(StrayfileStore strayfiles, Path home) {
        this.strayfiles = strayfiles;
        this.home = home;
    }

    /** Returns the edits after which only the method's TOML file, if any, lists the file, and none its former path. */
    List<FileChange> changesToTrack(Path file, Note.Method method, Path former) {
        Path chosen = null;
        if (!method.inFile()) {
            chosen = method == Note.Method.USER ? strayfiles.userFile() : projectFileFor(file);
        }
        var entriesByToml = new LinkedHashMap<Path, List<TrackingPattern>>();
        Stream.concat(strayfiles.applyingTo(former), strayfiles.applyingTo(file))
                .forEach(strayfile -> entriesByToml.put(strayfile.path(), strayfile.roots()));
        if (chosen != null) {
            entriesByToml.putIfAbsent(chosen, List.of());
        }
        var changes = new ArrayList<FileChange>();
        for (Map.Entry<Path, List<TrackingPattern>> toml : entriesByToml.entrySet()) {
            boolean wanted = toml.getKey().equals(chosen);
            Set<String> stale = toml.getValue().stream()
                    .filter(entry -> entry.names(file) ? !wanted : entry.names(former))
                    .map(TrackingPattern::written)
                    .collect(toSet());
            boolean lacking = wanted
                    && toml.getValue().stream().noneMatch(entry -> entry.names(file))
                    && !strayfiles.methodFor(file).equals(Optional.of(method));
            if (lacking || !stale.isEmpty()) {
                changes.addAll(editRoots(toml.getKey(), stale, lacking ? Optional.of(file) : Optional.empty()));
            }
        }
        return changes;
    }

    /** Returns whether some TOML file has an entry for exactly this file, as opposed to a folder or a glob. */
    boolean exists(Path file) {
        return strayfiles.applyingTo(file).anyMatch(strayfile -> strayfile.names(file));
    }

    private List<FileChange> editRoots(Path toml, Set<String> removed, Optional<Path> added) {
        return StrayfileIo.edit(toml, content -> {
            ArrayNode roots = content.withObjectProperty("settings").withArrayProperty("roots");
            roots.removeIf(entry -> removed.contains(entry.asText()));
            added.ifPresent(file -> roots.add(entryFor(file, toml)));
        });
    }

    private Path projectFileFor(Path file) {
        Path realHome = RealPaths.ofDirectory(home);
        for (Path folder = file.getParent(); folder != null && !folder.equals(realHome); folder = folder.getParent()) {
            if (PROJECT_MARKERS.stream().map(folder::resolve).anyMatch(Files::exists)) {
                return folder.resolve(Strayfile.NAME);
            }
        }
        throw ProblemException.badInput(
                "no_project",
                file + " is in no project: no folder above it has " + String.join(", ", PROJECT_MARKERS),
                "Use --method user.");
    }

    private String entryFor(Path file, Path toml) {
        if (file.toString().contains("${")) {
            throw ProblemException.badInput(
                    "bad_path",
                    "a strayfiles.toml would read part of " + file + " as a variable",
                    "Track it with --method frontmatter or comment.");
        } else if (!toml.equals(strayfiles.userFile())) {
            return "./" + requireNonNull(toml.getParent()).relativize(file);
        }
        Path realHome = RealPaths.ofDirectory(home);
        return file.startsWith(realHome) ? "~/" + realHome.relativize(file) : file.toString();
    }
}
