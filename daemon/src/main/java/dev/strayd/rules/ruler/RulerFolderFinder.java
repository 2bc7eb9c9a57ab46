package dev.strayd.rules.ruler;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.GitLayout;
import dev.strayd.rules.model.AgentSelection;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesRequest;
import dev.strayd.text.LocaleOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the {@code .ruler} folders that a request is about, and the settings that apply to each. */
record RulerFolderFinder(RulesRequest request, Path globalFolder, AgentSelection agents, RecordingReader reader) {
    private static final Set<String> NOT_ENTERED = Set.of(
            "node_modules",
            "build",
            "dist",
            "coverage",
            "tmp",
            "temp",
            "generated",
            "__generated__",
            "fixtures",
            "__fixtures__");

    /** Returns the nearest directory upwards that has a rules folder, or else the request's own directory. */
    Path project() {
        Path start = start();
        return Boolean.TRUE.equals(request.nested())
                ? start
                : RulesFolder.nearestProject(start).orElse(start);
    }

    /** Returns the project's rules folder and, in nested mode, those below it, the shallowest first. */
    List<RulerFolder> folders() {
        Path start = start();
        if (Boolean.TRUE.equals(request.nested())) {
            return nested(start);
        }
        RulerFolder only = RulesFolder.nearestProject(start)
                .map(this::folderOf)
                .or(() -> global().filter(Files::isDirectory)
                        .map(path -> new RulerFolder(start, path, global(), config(request.config(), path))))
                .orElseThrow(() -> none("in or above " + start));
        boolean nested = requireNonNullElse(request.nested(), only.config().flag("/nested", false));
        return nested ? nested(only.project()) : List.of(only);
    }

    /** Returns the rules folders in and below a directory, the shallowest first. */
    List<RulerFolder> nested(Path top) {
        var projects = new ArrayList<Path>();
        var pending = new ArrayDeque<>(List.of(top));
        while (!pending.isEmpty()) {
            Path directory = pending.removeFirst();
            if (Files.isDirectory(RulesFolder.of(directory))) {
                projects.add(directory);
            }
            try (Stream<Path> entries = Files.list(directory)) {
                entries.filter(RulerFolderFinder::isEntered)
                        .sorted(comparing(Path::toString, LocaleOrder.order()))
                        .forEach(pending::addLast);
            } catch (IOException e) {
                reader.note("Did not look for rules in " + IoErrors.describe(directory, e) + ".");
            }
        }
        if (projects.isEmpty()) {
            throw none("in or below " + top);
        }
        return projects.stream()
                .map(project -> nestedFolderOf(project, project.equals(projects.get(0))))
                .toList();
    }

    private RulerFolder folderOf(Path project) {
        Path folder = RulesFolder.of(project);
        return new RulerFolder(project, folder, global(), config(request.config(), folder));
    }

    /** Opens a folder in nested mode, where its own {@code ruler.toml} wins over one that the request names. */
    private RulerFolder nestedFolderOf(Path project, boolean shallowest) {
        Path own = RulesFolder.of(project).resolve(RulerToml.NAME);
        RulerFolder folder = Files.exists(own)
                ? new RulerFolder(project, RulesFolder.of(project), global(), config(own, project))
                : folderOf(project);
        if (!shallowest && !folder.config().flag("/nested", true)) {
            reader.note(
                    folder.config().at(List.of("nested")) + ": 'nested = false' has no effect below a nested project.");
        }
        return folder;
    }

    private RulerToml config(@Nullable Path named, Path folder) {
        if (named != null) {
            Path file = RealPaths.of(named);
            String text = reader.settings(file)
                    .orElseThrow(
                            () -> ProblemException.notFound("not_found", "there is no " + file, "Check --config."));
            return new RulerToml(file, text, agents, reader);
        }
        return Stream.concat(Stream.of(folder), global().stream())
                .map(candidate -> candidate.resolve(RulerToml.NAME))
                .flatMap(file -> reader.settings(file).map(text -> new RulerToml(file, text, agents, reader)).stream())
                .findFirst()
                .orElseGet(() -> new RulerToml(folder.resolve(RulerToml.NAME), "", agents, reader));
    }

    private Optional<Path> global() {
        return Optional.of(globalFolder).filter(folder -> !request.localOnly());
    }

    private Path start() {
        Path start = RealPaths.ofDirectory(request.dir());
        if (!Files.isDirectory(start)) {
            throw ProblemException.notFound("not_found", "there is no directory " + start, "Check the path.");
        }
        if (RulesFolder.contains(start)) {
            throw ProblemException.badInput(
                    "inside_rules", start + " is inside a .ruler folder", "Run this from the project's root.");
        }
        return start;
    }

    /** Whether to look for rules in a folder. The files of a clone, submodule or inner work tree are not the project's. */
    private static boolean isEntered(Path entry) {
        String name = entry.getFileName().toString();
        return !name.startsWith(".")
                && !NOT_ENTERED.contains(name)
                && Files.isDirectory(entry, NOFOLLOW_LINKS)
                && !GitLayout.isWorkTree(entry);
    }

    private static ProblemException none(String where) {
        return ProblemException.notFound(
                "no_rules",
                "there is no .ruler folder " + where,
                "`strayctl rules init` starts one, and `strayctl rules import` builds one.");
    }
}
