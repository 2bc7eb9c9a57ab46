package dev.strayd.agents.opencode;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The directories in which one launch of OpenCode, or of a fork, looks for its files. */
public record ConfigPlaces(LoadTrace trace, OpencodeDialect dialect) {
    /** A file or folder that the agent reads, with the directory that it may not reach out of, if there is one. */
    public record Place(Path path, Scope scope, Optional<Path> boundary) {
        Place resolve(String name) {
            return at(path.resolve(name));
        }

        public Place at(Path other) {
            return new Place(other, scope, boundary);
        }
    }

    public CachedFileSystem disk() {
        return trace.disk();
    }

    public Optional<Path> workTree() {
        return disk().rootOf(trace.dir(), List.of(".git"));
    }

    Path project() {
        return disk().projectOf(trace.dir());
    }

    public Path userFolder() {
        return trace.launch().configHome().resolve(dialect.name());
    }

    public Optional<Path> extraFolder() {
        return trace.launch().folder(variable("CONFIG_DIR"));
    }

    String variable(String suffix) {
        return dialect.variable(suffix);
    }

    /** Returns the object in one of the agent's variables. The agent passes over one that is not JSON. */
    JsonNode variableAsJson(String suffix) {
        try {
            return ConfigFormat.json().parse(trace.launch().environment().getOrDefault(variable(suffix), ""));
        } catch (SyntaxException e) {
            return JsonValues.object();
        }
    }

    /** Returns the first of the {@code DISABLE} variables with these endings that is set. */
    Optional<String> disabledBy(String... suffixes) {
        return Stream.of(suffixes)
                .map(suffix -> variable("DISABLE_" + suffix))
                .filter(trace.launch()::isTrue)
                .findFirst();
    }

    boolean readsProject() {
        return disabledBy("PROJECT_CONFIG").isEmpty();
    }

    /** Returns the start directory and those above it, up to the top of the work tree or else of the disk. */
    public List<Path> upwards() {
        var directories = new ArrayList<>(trace.launch().downFrom(workTree().orElse(Path.of("/"))));
        Collections.reverse(directories);
        return directories;
    }

    public Place ofUser(Path path) {
        return new Place(path, Scope.USER, Optional.empty());
    }

    public Place ofProject(Path path) {
        return within(path, project());
    }

    /** Returns the place of a folder that lies directly in a directory of another work tree. */
    Place borrowed(Path folder) {
        return within(folder, requireNonNull(folder.getParent()));
    }

    private Place within(Path path, Path boundary) {
        return new Place(path, Scope.PROJECT, Optional.of(boundary).filter(unused -> dialect.confinesProject()));
    }

    /** Returns the folders that hold skills, subagents and commands. A later one wins, so the outer beats the inner. */
    List<Place> folders() {
        var folders = new LinkedHashMap<Path, Place>();
        Consumer<Place> add = folder -> folders.putIfAbsent(folder.path(), folder);
        List<Path> inHome = foldersIn(List.of(trace.launch().home()), dialect.folderNames());
        add.accept(ofUser(userFolder()));
        if (readsProject()) {
            foldersIn(dialect.borrowedDirectories(this), dialect.folderNames()).stream()
                    .map(this::borrowed)
                    .forEach(add);
            for (Path folder : foldersIn(upwards(), dialect.folderNames())) {
                add.accept(
                        inHome.contains(folder)
                                ? ofUser(folder)
                                : folder.startsWith(project())
                                        ? ofProject(folder)
                                        : new Place(folder, Scope.PROJECT, Optional.empty()));
            }
        }
        Stream.concat(inHome.stream(), extraFolder().stream()).map(this::ofUser).forEach(add);
        return List.copyOf(folders.values());
    }

    List<Path> foldersIn(List<Path> directories, List<String> names) {
        return directories.stream()
                .flatMap(directory -> names.stream().map(directory::resolve))
                .filter(disk()::isDirectory)
                .toList();
    }
}
