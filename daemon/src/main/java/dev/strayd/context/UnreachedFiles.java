package dev.strayd.context;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.ItemKind;
import dev.strayd.agent.Location;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Explains the instruction files that an agent never comes across, though a user might expect it to load them. */
record UnreachedFiles(LoadTrace trace, AgentRegistry agents, List<String> mainFileNames) {
    /** Returns the unreached files above the start directory, and those among {@code below}, which has real paths. */
    List<SkippedFile> find(List<Path> below) {
        var met = new HashSet<Path>();
        trace.skippedFiles().forEach(skipped -> met.add(skipped.path()));
        trace.loadedFiles()
                .forEach(loaded ->
                        met.addAll(List.of(loaded.path(), loaded.file().path())));
        Stream<Path> above = trace.launch().downFrom(Path.of("/")).stream()
                .filter(directory -> !directory.equals(trace.dir()))
                .flatMap(directory -> mainFileNames.stream().map(directory::resolve))
                .filter(path -> trace.disk().isFile(path) && !trace.has(path));
        Stream<SkippedFile> unreached = Stream.concat(above, below.stream())
                .filter(path ->
                        !met.contains(path) && trace.loader().profile().agent().knows(path))
                .flatMap(path -> explain(path).stream());
        return Stream.concat(unreadableFolders(), unreached).toList();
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

    private Optional<SkippedFile> explain(Path path) {
        Path owner = agents.ownerOf(path);
        String name = path.getFileName().toString();
        for (String meant : mainFileNames) {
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
        String folder = trace.displayName(owner);
        return descends
                ? skip(path, Cause.AWAITS_FILE, "it is not looked at until the agent works on a file in " + folder)
                : skip(path, Cause.UNREACHED, "the agent reads nothing below where it starts; start it in " + folder);
    }

    private Optional<SkippedFile> skip(Path path, Cause cause, String reason) {
        boolean assumed =
                trace.loader().profile().basis() == AgentContext.Basis.DOCUMENTED && cause != Cause.AWAITS_FILE;
        return Optional.of(new SkippedFile(path, cause, reason, Optional.empty(), assumed));
    }
}
