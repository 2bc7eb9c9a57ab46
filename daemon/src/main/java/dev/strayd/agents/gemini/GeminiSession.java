package dev.strayd.agents.gemini;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import dev.strayd.context.AgentLaunch;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.Import;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * One start of Gemini CLI: goes through its files in the order in which it loads them.
 *
 * @param names the file names that it takes for instructions
 * @param markers the names that mark a project's root
 */
record GeminiSession(LoadTrace trace, GeminiSettings settings, List<String> names, List<String> markers) {
    private static final int MAX_HOPS = 5;

    void traceLoads() {
        AgentLaunch launch = trace.launch();
        var seen = new HashSet<Path>();
        namedFilesIn(settings.home())
                .forEach(path -> loadTopFile(path, Scope.USER, When.START, "yours, for every project", seen));
        memory().forEach(path -> loadTopFile(path, Scope.MEMORY, When.START, "this project's private memory", seen));
        extensions().forEach(path -> loadTopFile(path, Scope.USER, When.START, "an extension's", seen));
        List<Path> workspace = Stream.concat(
                        Stream.of(launch.dir()),
                        settings.merged().allWords("/context/includeDirectories").stream()
                                .flatMap(text -> launch.expand(launch.dir(), text).stream())
                                .filter(trace.disk()::isDirectory)
                                .map(trace.disk()::real))
                .toList();
        var unique = new LinkedHashMap<Path, Path>();
        workspace.stream()
                .flatMap(directory -> filesDownTo(directory, directory))
                .forEach(path -> unique.merge(trace.disk().real(path), path, (first, twin) -> {
                    trace.skip(twin, Cause.DUPLICATE, "it is the same file as " + trace.displayName(first));
                    return first;
                }));
        // Gemini CLI sorts the paths as text, so Apps/GEMINI.md comes before the GEMINI.md above it.
        unique.values().stream()
                .sorted(comparing(Path::toString))
                .forEach(path -> loadTopFile(
                        path,
                        Scope.PROJECT,
                        When.START,
                        launch.dir().equals(path.getParent())
                                ? "in the start directory"
                                : "between the root and the start",
                        seen));
        launch.file()
                .ifPresent(file -> workspace.stream()
                        .filter(file::startsWith)
                        .max(comparingInt(Path::getNameCount))
                        .ifPresent(directory -> filesDownTo(directory, requireNonNull(file.getParent()))
                                .forEach(path -> loadTopFile(
                                        path, Scope.PROJECT, When.ON_DEMAND, "on the way to the file", seen))));
        if (!names.contains("AGENTS.md")) {
            launch.downFrom(rootOf(launch.dir()))
                    .forEach(directory -> trace.skipIfThere(
                            directory.resolve("AGENTS.md"), Cause.WRONG_NAME, "context.fileName does not name it"));
        }
    }

    /** Returns the instruction files in each directory from the workspace's project root down to {@code bottom}. */
    private Stream<Path> filesDownTo(Path workspace, Path bottom) {
        List<Path> chain = trace.launch().in(bottom).downFrom(rootOf(workspace));
        return chain.stream().skip(chain.indexOf(settings.home()) + 1L).flatMap(this::namedFilesIn);
    }

    private Stream<Path> namedFilesIn(Path directory) {
        return names.stream()
                .flatMap(name -> CachedFileSystem.resolve(directory, name).stream())
                .filter(path -> trace.disk().exists(path) || trace.disk().isLink(path));
    }

    private Stream<Path> memory() {
        Path dir = trace.dir();
        String slug = String.valueOf(dir.getFileName())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return CachedFileSystem.resolve(
                        settings.home().resolve("tmp"),
                        trace.settings(settings.home().resolve("projects.json"))
                                        .path("projects")
                                        .path(dir.toString())
                                        .asText(slug)
                                + "/memory")
                .stream()
                .flatMap(folder -> trace.disk().isFile(folder.resolve("MEMORY.md"))
                        ? Stream.of(folder.resolve("MEMORY.md"))
                        : namedFilesIn(folder));
    }

    private Stream<Path> extensions() {
        var files = new ArrayList<Path>();
        for (GeminiExtension extension : GeminiExtension.allOf(trace, settings.home())) {
            extension
                    .instructionFiles()
                    .forEach(
                            extension.enabled()
                                    ? files::add
                                    : path ->
                                            trace.skipIfThere(path, Cause.SWITCHED_OFF, GeminiExtension.SWITCHED_OFF));
        }
        return files.stream().sorted(comparing(Path::toString));
    }

    private void loadTopFile(Path path, Scope scope, When when, String reason, Set<Path> seen) {
        if (scope == Scope.PROJECT && settings.distrust().isPresent()) {
            trace.skip(path, Cause.UNTRUSTED, settings.distrust().get());
        } else if (when == When.ON_DEMAND
                && !seen.contains(trace.disk().real(path))
                && new GeminiIgnore(trace, settings.merged()).hidesFile()) {
            trace.skip(
                    path,
                    Cause.DENIED,
                    "Gemini CLI refuses to read the file, which .gitignore or .geminiignore covers");
        } else if (seen.add(trace.disk().real(path))) {
            boolean flat = when == When.START
                    && settings.merged().get("/context/importFormat").asText().equals("flat");
            trace.open(path, scope, reason)
                    .ifPresent(loaded -> addWithImports(
                            loaded.at(when), rootOf(requireNonNull(path.getParent())), flat, new ArrayList<>()));
        }
    }

    /**
     * Loads a file and then its imports.
     *
     * @param done the imports not to follow again: this file's ancestors or, in the flat format, all so far
     */
    private void addWithImports(LoadedFile loaded, Path root, boolean flat, List<Path> done) {
        trace.add(loaded);
        var lines = new ArrayList<>(GeminiImports.SYNTAX.importsIn(loaded.file()));
        if (flat) {
            Collections.reverse(lines);
        }
        for (Import line : lines) {
            Path target = CachedFileSystem.resolve(requireNonNull(loaded.path().getParent()), line.target())
                    .orElse(root);
            String place = "imported at " + trace.placeOf(line);
            BiConsumer<Cause, String> skip =
                    (cause, why) -> trace.skipImport(target, cause, place + ", but " + why, line);
            if (!flat && done.size() >= MAX_HOPS) {
                if (trace.disk().isFile(target)) {
                    skip.accept(Cause.TOO_DEEP, "imports are followed for " + MAX_HOPS + " hops only");
                }
            } else if (!trace.disk().isFile(target)) {
                skip.accept(
                        Cause.MISSING,
                        "there is no such file" + (flat ? "" : ", so an error comment takes the word's place"));
            } else if (!trace.disk().real(target).startsWith(trace.disk().real(root))) {
                skip.accept(Cause.OUTSIDE, "it is outside " + trace.displayName(root));
            } else if (done.contains(target)) {
                skip.accept(
                        flat ? Cause.DUPLICATE : Cause.CYCLE,
                        flat ? "it was read before" : "it leads back to a file that imports this one");
            } else if (!trace.isFull()) {
                List<Path> deeper = flat ? done : new ArrayList<>(done);
                deeper.add(target);
                trace.open(target, loaded.scope(), place)
                        .ifPresent(imported -> addWithImports(
                                imported.importedAt(Optional.of(line)).at(loaded.when()), root, flat, deeper));
            }
        }
    }

    private Path rootOf(Path directory) {
        return trace.disk().rootOf(directory, markers).orElse(directory);
    }
}
