package dev.strayd.notes;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.strayd.disk.RealPaths;
import dev.strayd.notes.metadata.Labels;
import dev.strayd.spec.Note;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Warning;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Holds the user's and the projects' {@code strayfiles.toml} files. The notes worker loads them for all threads. */
final class StrayfileStore {
    private final Set<Path> known = ConcurrentHashMap.newKeySet();
    private final Map<Path, Strayfile> parsed = new ConcurrentHashMap<>();
    private final Map<Path, String> errors = new ConcurrentSkipListMap<>();
    private final Path userFile;
    private final Map<String, String> variables;
    private final Database database;
    private final Consumer<Path> onFound;

    /** @param onFound is given each TOML file that was not known before */
    StrayfileStore(Database database, Places places, Consumer<Path> onFound) {
        this.onFound = onFound;
        this.database = database;
        this.userFile = RealPaths.of(places.home().resolve(".strayfiles/" + Strayfile.NAME));
        String home = RealPaths.ofDirectory(places.home()).toString();
        this.variables =
                Map.of("HOME", home, "XDG_CONFIG_HOME", places.configHome().toString());
        known.add(userFile);
        known.addAll(database.read(handle -> handle.select("SELECT path FROM strayfiles")
                .map((row, context) -> Columns.path(row, "path"))
                .list()));
    }

    Path userFile() {
        return userFile;
    }

    Set<Path> paths() {
        return Set.copyOf(known);
    }

    /** Returns the projects' TOML files in the order of their paths, and then the user's. */
    List<Strayfile> all() {
        return parsed.values().stream()
                .sorted(comparing(Strayfile::trusted).thenComparing(Strayfile::path))
                .toList();
    }

    /** Reads a TOML file again, and returns whether it changed. A file that cannot be read keeps its last content. */
    boolean reload(Path path) {
        if (known.add(path)) {
            onFound.accept(path);
            database.update(handle -> handle.execute("INSERT OR IGNORE INTO strayfiles VALUES (?)", path.toString()));
        }
        try {
            Optional<JsonNode> content = StrayfileIo.read(path);
            boolean wasBroken = errors.remove(path) != null;
            Optional<JsonNode> before = Optional.ofNullable(parsed.get(path)).map(Strayfile::content);
            content.map(found -> Strayfile.of(path, path.equals(userFile), found, variables))
                    .ifPresentOrElse(strayfile -> parsed.put(path, strayfile), () -> parsed.remove(path));
            return wasBroken || !before.equals(content);
        } catch (ProblemException e) {
            errors.put(path, e.problem().detail());
            return false;
        }
    }

    /** Forgets each project's TOML file that has been deleted from a folder that is still there and is not paused. */
    void forgetDeleted(Predicate<Path> isPaused) {
        forgetIf(path ->
                !isPaused.test(path) && Files.notExists(path) && Files.exists(requireNonNull(path.getParent())));
    }

    void forgetIf(Predicate<Path> isGone) {
        for (Path path : paths()) {
            if (!path.equals(userFile) && isGone.test(path)) {
                known.remove(path);
                parsed.remove(path);
                errors.remove(path);
                database.update(handle -> handle.execute("DELETE FROM strayfiles WHERE path = ?", path.toString()));
            }
        }
    }

    /** Returns how a TOML file tracks a file, if one does. The nearest that tracks or excludes the file decides. */
    Optional<Note.Method> methodFor(Path file) {
        boolean explicitOnly = isExplicitOnly(file);
        for (Strayfile strayfile : applyingTo(file).toList()) {
            Optional<Boolean> tracks = strayfile.tracks(file, explicitOnly);
            if (tracks.isPresent()) {
                return tracks.get() ? Optional.of(strayfile.method()) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    boolean isExplicitOnly(Path file) {
        return applyingTo(file)
                .flatMap(strayfile -> strayfile.explicitOnly().stream())
                .findFirst()
                .orElse(false);
    }

    /** Returns whether a TOML file that applies to this file cannot be read, so that it might still track the file. */
    boolean isInDoubt(Path file) {
        return errors.keySet().stream()
                .anyMatch(path -> path.equals(userFile) || file.startsWith(requireNonNull(path.getParent())));
    }

    /** Returns the workspaces that a note's labels name, or if they name none, those whose globs select its file. */
    List<String> workspacesOf(Path file, Labels labels) {
        if (!labels.workspaces().isEmpty()) {
            return labels.workspaces();
        }
        return applyingTo(file)
                .flatMap(strayfile -> strayfile.workspaces().stream())
                .filter(workspace -> workspace.selects(file))
                .map(Strayfile.WorkspaceTable::name)
                .distinct()
                .toList();
    }

    /** Returns the settings in the nearest {@code [sync]} table that applies to a file, or the defaults. */
    AutoCommitSettings autoCommitSettingsFor(Path file) {
        JsonNode table = applyingTo(file)
                .map(strayfile -> strayfile.content().path("sync"))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(MissingNode.getInstance());
        return new AutoCommitSettings(
                table.path("git_auto_commit").booleanValue(),
                table.path("commit_message").asText("strayfiles: auto-save"),
                table.path("git_remote").textValue());
    }

    List<Warning> warnings() {
        var warnings = new ArrayList<Warning>();
        errors.forEach((path, error) ->
                warnings.add(new Warning(Warning.Kind.METADATA, path, error.replace(path + ", ", ""))));
        for (Strayfile strayfile : all()) {
            for (String fault : strayfile.faults()) {
                warnings.add(new Warning(Warning.Kind.METADATA, strayfile.path(), "passed over: " + fault));
            }
        }
        return warnings;
    }

    /** Returns the TOML files that apply to a file: those in the folders above it, nearest first, then the user's. */
    Stream<Strayfile> applyingTo(Path file) {
        boolean anyProjectFile = parsed.size() > (parsed.containsKey(userFile) ? 1 : 0);
        Stream<Path> above = Stream.iterate(anyProjectFile ? file.getParent() : null, Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve(Strayfile.NAME))
                .filter(path -> !path.equals(userFile));
        return Stream.concat(above, Stream.of(userFile)).map(parsed::get).filter(Objects::nonNull);
    }
}
