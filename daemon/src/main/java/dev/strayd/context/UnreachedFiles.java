package dev.strayd.context;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.ItemKind;
import dev.strayd.agent.Location;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Explains the instruction files that an agent never comes across, though a user might expect it to load them. */
record UnreachedFiles(LoadTrace trace, AgentRegistry agents, LoaderRegistry loaders) {
    /** Returns the unreached files above the start directory, and those among {@code below}, which has real paths. */
    List<SkippedFile> find(List<Path> below) {
        var met = new HashSet<Path>();
        trace.skippedFiles().forEach(skipped -> met.add(skipped.path()));
        trace.loadedFiles()
                .forEach(loaded ->
                        met.addAll(List.of(loaded.path(), loaded.file().path())));
        Stream<Path> above = trace.launch().downFrom(Path.of("/")).stream()
                .filter(directory -> !directory.equals(trace.dir()))
                .flatMap(directory -> loaders.mainFileNames().stream().map(directory::resolve))
                .filter(path -> trace.disk().isFile(path) && !trace.has(path));
        var nested = new NestedFileExplainer(trace, agents, loaders, below);
        List<SkippedFile> unreached = Stream.concat(above, below.stream())
                .filter(path ->
                        !met.contains(path) && trace.loader().profile().agent().knows(path))
                .flatMap(path -> explain(path, nested).stream())
                .toList();
        unreached.forEach(skipped -> met.add(skipped.path()));
        return Stream.of(unreadableFolders(), unreached.stream(), filesOfOtherAgents(met))
                .flatMap(files -> files)
                .toList();
    }

    /** If the agent loads nothing of the project's, returns the project's files that other agents would load here. */
    private Stream<SkippedFile> filesOfOtherAgents(Set<Path> met) {
        Predicate<LoadedFile> isProjects =
                file -> file.scope() == AgentContext.Scope.PROJECT || file.scope() == AgentContext.Scope.LOCAL;
        if (trace.loadedFiles().stream().anyMatch(isProjects)) {
            return Stream.empty();
        }
        var readers = new LinkedHashMap<Path, Set<String>>();
        for (AgentLoader other :
                loaders.usedIn(trace.launch().rootToFile(trace.disk().projectOf(trace.dir())), trace.disk())) {
            loaders.trace(other, trace.launch().ofAnyVersion(), trace.disk()).loadedFiles().stream()
                    .filter(file -> isProjects.test(file) && file.via().isEmpty() && !met.contains(file.path()))
                    .forEach(file -> readers.computeIfAbsent(file.path(), unused -> new LinkedHashSet<>())
                            .add(other.profile().marked(other.profile().name())));
        }
        return readers.entrySet().stream()
                .flatMap(file -> skip(
                        file.getKey(),
                        Cause.OTHER_AGENT,
                        "this agent does not read it; it is loaded by " + String.join(", ", file.getValue()))
                        .stream());
    }

    /** Returns the agent's rules folders that cannot be listed, and so may hold rules that nobody has seen. */
    private Stream<SkippedFile> unreadableFolders() {
        List<String> places = trace.loader()
                .profile()
                .agent()
                .locations(ItemKind.INSTRUCTIONS)
                .filter(Location::isFolder)
                .map(Location::folder)
                .toList();
        return Map.copyOf(trace.disk().unreadable()).entrySet().stream()
                .filter(fault -> trace.disk().isDirectory(fault.getKey()))
                .filter(fault -> places.stream().anyMatch(place -> (fault.getKey() + "/").contains(place)))
                .sorted(Map.Entry.comparingByKey())
                .map(fault -> new SkippedFile(
                        fault.getKey(),
                        Cause.UNREADABLE,
                        "the folder cannot be read: " + fault.getValue(),
                        Optional.empty(),
                        false));
    }

    private Optional<SkippedFile> explain(Path path, NestedFileExplainer nested) {
        Path owner = agents.ownerOf(path);
        String name = path.getFileName().toString();
        for (String meant : loaders.mainFileNames()) {
            if (meant.equalsIgnoreCase(name) && !meant.equals(name)) {
                String reason = "the name must be " + meant + ", on a file system that minds case";
                return owner.equals(trace.dir()) ? skip(path, Cause.WRONG_NAME, reason) : Optional.empty();
            }
        }
        boolean descends = trace.loader().descends();
        if (!owner.startsWith(trace.dir())) {
            return skip(path, Cause.UNREACHED, "the agent does not look that far up");
        } else if (owner.equals(trace.dir())
                || (descends && trace.launch().towardsFile().contains(owner))) {
            return skip(path, Cause.UNREACHED, "the agent does not look there");
        }
        return descends
                ? Optional.of(nested.explain(path))
                : skip(
                        path,
                        Cause.UNREACHED,
                        "the agent reads nothing below where it starts; start it in " + trace.displayName(owner));
    }

    private Optional<SkippedFile> skip(Path path, Cause cause, String reason) {
        boolean assumed = trace.loader().profile().basis() == AgentContext.Basis.DOCUMENTED;
        return Optional.of(new SkippedFile(path, cause, reason, Optional.empty(), assumed));
    }
}
