package dev.strayd.context;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import dev.strayd.agents.Agents;
import dev.strayd.spec.AgentContext;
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

/** Gemini CLI: every file with one of its names from the project's root to the start, and on demand on to a file. */
final class GeminiLoader extends Loader {
    private static final int MAX_HOPS = 5;

    GeminiLoader() {
        super(new Profile(
                "gemini",
                "Gemini CLI",
                Agents.withId("gemini-cli"),
                "0.61.0",
                AgentContext.Basis.RECORDED,
                List.of("GEMINI.md", ".gemini/settings.json", ".gemini/GEMINI.md")));
    }

    @Override
    boolean descends() {
        return true;
    }

    @Override
    void load(Load load) {
        Path home = load.start()
                .folder("GEMINI_CLI_HOME")
                .orElse(load.start().home())
                .resolve(".gemini");
        Layers settings = Layers.of(
                load, List.of(home.resolve("settings.json"), load.start().dir().resolve(".gemini/settings.json")));
        List<String> names = Stream.concat(
                        settings.words("/context/fileName", List.of()).stream().map(String::strip),
                        Stream.of("GEMINI.md"))
                .distinct()
                .toList();
        new Session(load, home, settings, names, settings.words("/context/memoryBoundaryMarkers", List.of(".git")))
                .play();
        if (!settings.get("/contextFileName").isMissingNode()
                && settings.get("/context/fileName").isMissingNode()) {
            load.note("The setting contextFileName is ignored. It is context.fileName now.");
        }
        load.note("This is for a folder that you trust. In any other, no project file is loaded.");
    }

    private record Session(Load load, Path home, Layers settings, List<String> names, List<String> markers) {
        void play() {
            Start start = load.start();
            var seen = new HashSet<Path>();
            in(home).forEach(path -> top(path, Scope.USER, When.START, "yours, for every project", seen));
            memory().forEach(path -> top(path, Scope.MEMORY, When.START, "this project's private memory", seen));
            extensions().forEach(path -> top(path, Scope.USER, When.START, "an extension's", seen));
            List<Path> workspace = Stream.concat(
                            Stream.of(start.dir()),
                            settings.allWords("/context/includeDirectories").stream()
                                    .flatMap(text -> start.expand(start.dir(), text).stream())
                                    .filter(load.disk()::isDirectory)
                                    .map(load.disk()::real))
                    .toList();
            var unique = new LinkedHashMap<Path, Path>();
            workspace.stream()
                    .flatMap(directory -> upTo(directory, directory))
                    .forEach(path -> unique.merge(load.disk().real(path), path, (first, twin) -> {
                        load.skip(twin, Cause.DUPLICATE, "it is the same file as " + load.name(first));
                        return first;
                    }));
            // By the path as text, so Apps/GEMINI.md comes before the GEMINI.md above it.
            unique.values().stream()
                    .sorted(comparing(Path::toString))
                    .forEach(path -> top(
                            path,
                            Scope.PROJECT,
                            When.START,
                            start.dir().equals(path.getParent())
                                    ? "in the start directory"
                                    : "between the root and the start",
                            seen));
            start.file()
                    .ifPresent(file -> workspace.stream()
                            .filter(file::startsWith)
                            .max(comparingInt(Path::getNameCount))
                            .ifPresent(directory -> upTo(directory, requireNonNull(file.getParent()))
                                    .forEach(path ->
                                            top(path, Scope.PROJECT, When.ON_DEMAND, "on the way to the file", seen))));
            if (!names.contains("AGENTS.md")) {
                start.downFrom(rootOf(start.dir()))
                        .forEach(directory -> load.skipIfThere(
                                directory.resolve("AGENTS.md"), Cause.WRONG_NAME, "context.fileName does not name it"));
            }
        }

        /** From the root of the workspace directory down to another. */
        private Stream<Path> upTo(Path workspace, Path bottom) {
            List<Path> chain = load.start().at(bottom, Optional.empty()).downFrom(rootOf(workspace));
            return chain.stream().skip(chain.indexOf(home) + 1L).flatMap(this::in);
        }

        private Stream<Path> in(Path directory) {
            return names.stream()
                    .flatMap(name -> Disk.resolve(directory, name).stream())
                    .filter(path -> load.disk().exists(path) || load.disk().isLink(path));
        }

        private Stream<Path> memory() {
            Path dir = load.start().dir();
            String slug = String.valueOf(dir.getFileName())
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9]+", "-")
                    .replaceAll("^-|-$", "");
            return Disk.resolve(
                            home.resolve("tmp"),
                            load.settings(home.resolve("projects.json"))
                                            .path("projects")
                                            .path(dir.toString())
                                            .asText(slug)
                                    + "/memory")
                    .stream()
                    .flatMap(folder -> load.disk().isFile(folder.resolve("MEMORY.md"))
                            ? Stream.of(folder.resolve("MEMORY.md"))
                            : in(folder));
        }

        private Stream<Path> extensions() {
            return load.disk().list(home.resolve("extensions")).stream()
                    .filter(folder -> load.disk().isFile(folder.resolve("gemini-extension.json")))
                    .flatMap(folder -> Layers.of(load, List.of(folder.resolve("gemini-extension.json")))
                            .words("/contextFileName", List.of("GEMINI.md"))
                            .stream()
                            .flatMap(name -> Disk.resolve(folder, name).stream()))
                    .sorted(comparing(Path::toString));
        }

        private void top(Path path, Scope scope, When when, String reason, Set<Path> seen) {
            if (seen.add(load.disk().real(path))) {
                boolean flat = when == When.START
                        && settings.get("/context/importFormat").asText().equals("flat");
                load.open(path, scope, reason)
                        .ifPresent(piece -> inline(
                                piece.at(when), rootOf(requireNonNull(path.getParent())), flat, new ArrayList<>()));
            }
        }

        /** @param done the imports that are not followed again: in the tree format those above this one, in the flat format all so far */
        private void inline(Piece piece, Path root, boolean flat, List<Path> done) {
            load.add(piece);
            var lines = new ArrayList<>(ImportSyntax.ofGemini(piece.file()));
            if (flat) {
                Collections.reverse(lines);
            }
            for (Import line : lines) {
                Path target = Disk.resolve(requireNonNull(piece.path().getParent()), line.target())
                        .orElse(root);
                String place = "imported at " + ImportSyntax.placeOf(load, line);
                BiConsumer<Cause, String> skip = (cause, why) ->
                        load.skip(new Skip(target, cause, place + ", but " + why, Optional.of(line), false));
                if (!flat && done.size() >= MAX_HOPS) {
                    if (load.disk().isFile(target)) {
                        skip.accept(Cause.TOO_DEEP, "imports are followed for " + MAX_HOPS + " hops only");
                    }
                } else if (!load.disk().isFile(target)) {
                    skip.accept(
                            Cause.MISSING,
                            "there is no such file" + (flat ? "" : ", so an error comment takes the word's place"));
                } else if (!load.disk().real(target).startsWith(load.disk().real(root))) {
                    skip.accept(Cause.OUTSIDE, "it is outside " + load.name(root));
                } else if (done.contains(target)) {
                    skip.accept(
                            flat ? Cause.DUPLICATE : Cause.CYCLE,
                            flat ? "it was read before" : "it leads back to a file that imports this one");
                } else if (!load.isFull()) {
                    List<Path> deeper = flat ? done : new ArrayList<>(done);
                    deeper.add(target);
                    load.open(target, piece.scope(), place)
                            .ifPresent(imported ->
                                    inline(imported.from(Optional.of(line)).at(piece.when()), root, flat, deeper));
                }
            }
        }

        private Path rootOf(Path directory) {
            return load.disk().rootOf(directory, markers).orElse(directory);
        }
    }
}
