package dev.strayd.agents.claude;

import dev.strayd.context.LoadTrace;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder or a single file in which Claude Code looks for skills, subagents, commands or output styles. */
record ItemPlace(Path path, Scope scope, Optional<String> plugin, String reason) {
    /** Returns the places of one kind outside plugins: the policy's, the user's, then the project's, nearest first. */
    static List<ItemPlace> of(LoadTrace trace, ClaudeSettings settings, String kind) {
        var places = new ArrayList<ItemPlace>();
        places.add(of(settings.managed.resolve(".claude").resolve(kind), Scope.MANAGED, "your organisation's"));
        places.add(of(settings.config.resolve(kind), Scope.USER, "yours, for every project"));
        Optional<Path> root = trace.disk().rootOf(trace.dir(), List.of(".git"));
        RealPaths.upwardsFrom(trace.dir())
                .takeWhile(directory -> !settings.isHome(directory)
                        && root.map(directory::startsWith).orElse(true))
                .forEach(directory -> places.add(of(
                        directory.resolve(".claude").resolve(kind),
                        Scope.PROJECT,
                        directory.equals(trace.dir()) ? "in the start directory" : "above the start directory")));
        if (!settings.mainCheckout.equals(settings.project)
                && !trace.disk().exists(settings.project.resolve(".claude").resolve(kind))) {
            places.add(of(
                    settings.mainCheckout.resolve(".claude").resolve(kind),
                    Scope.PROJECT,
                    "the main checkout's, as this work tree has no such folder"));
        }
        return places;
    }

    static ItemPlace of(Path path, Scope scope, String reason) {
        return new ItemPlace(path, scope, Optional.empty(), reason);
    }

    /** Returns the places in the order of subagents and output styles, of which a project's beats the user's. */
    static List<ItemPlace> withUserLast(List<ItemPlace> places) {
        return places.stream()
                .sorted(Comparator.comparing(place -> place.scope() == Scope.USER))
                .toList();
    }

    /** Returns the Markdown files here, at any depth. */
    List<Path> markdownFiles(LoadTrace trace) {
        return (trace.disk().isFile(path) ? List.of(path) : trace.disk().filesBelow(path))
                .stream()
                        .filter(file -> file.toString().endsWith(".md"))
                        .filter(file -> !foldersTo(file).contains("node_modules")
                                || trace.isVersionBefore(ClaudeLoader.SECOND_RECORDED))
                        .toList();
    }

    /** Returns the names of the folders between this place and something in it. */
    List<String> foldersTo(Path file) {
        Path relative = path.relativize(file);
        return IntStream.range(0, relative.getNameCount() - 1)
                .mapToObj(index -> relative.getName(index).toString())
                .toList();
    }

    /** Puts the plugin's name and the folders in front of a name, as in {@code kit:git:push}. */
    String qualify(List<String> folders, String name) {
        return Stream.of(plugin.stream(), folders.stream(), Stream.of(name))
                .flatMap(part -> part)
                .collect(Collectors.joining(":"));
    }

    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.md$", "");
    }
}
