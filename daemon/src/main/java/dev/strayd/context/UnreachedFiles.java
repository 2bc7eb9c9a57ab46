package dev.strayd.context;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.Agent;
import dev.strayd.agent.InstructionFiles;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The files that an agent never comes across, and that someone may wonder about all the same. */
final class UnreachedFiles {
    private static final List<String> EXACT_NAMES = List.of("AGENTS.md", "CLAUDE.md", "GEMINI.md");

    private UnreachedFiles() {}

    /** @param below the instruction files that are known at and below the start, under their real paths */
    static List<SkippedFile> of(LoadTrace trace, List<Path> below) {
        Agent agent = trace.loader().profile().agent();
        Set<Path> met = Stream.concat(
                        trace.skippedFiles().stream().map(SkippedFile::path),
                        trace.loadedFiles().stream()
                                .flatMap(loaded ->
                                        Stream.of(loaded.path(), loaded.file().path())))
                .collect(toSet());
        Stream<Path> above = trace.launch().downFrom(Path.of("/")).stream()
                .filter(directory -> !directory.equals(trace.launch().dir()))
                .flatMap(directory -> EXACT_NAMES.stream().map(directory::resolve))
                .filter(path -> trace.disk().isFile(path) && !trace.has(path));
        return Stream.concat(above, below.stream())
                .filter(path -> !met.contains(path) && agent.knows(path))
                .flatMap(path -> explain(trace, path).stream())
                .toList();
    }

    private static Optional<SkippedFile> explain(LoadTrace trace, Path path) {
        Path dir = trace.launch().dir();
        Path owner = InstructionFiles.ownerOf(path);
        String name = path.getFileName().toString();
        boolean guess = trace.loader().profile().basis() == AgentContext.Basis.DOCUMENTED;
        BiFunction<Cause, String, Optional<SkippedFile>> skip = (cause, reason) -> Optional.of(
                new SkippedFile(path, cause, reason, Optional.empty(), guess && cause != Cause.AWAITS_FILE));
        Optional<String> meant = EXACT_NAMES.stream()
                .filter(exact -> exact.equalsIgnoreCase(name) && !exact.equals(name))
                .findFirst();
        if (meant.isPresent()) {
            return skip.apply(
                            Cause.WRONG_NAME, "the name must be " + meant.get() + ", on a file system that minds case")
                    .filter(unused -> owner.equals(dir));
        } else if (!owner.startsWith(dir)) {
            return skip.apply(Cause.UNREACHED, "the agent does not look that far up");
        } else if (owner.equals(dir)
                || (trace.loader().descends() && trace.launch().towardsFile().contains(owner))) {
            return skip.apply(Cause.UNREACHED, "the agent does not look there");
        } else if (trace.loader().descends()) {
            return skip.apply(
                    Cause.AWAITS_FILE, "it is not looked at until the agent works on a file in " + trace.name(owner));
        } else {
            return skip.apply(
                    Cause.UNREACHED, "the agent reads nothing below where it starts; start it in " + trace.name(owner));
        }
    }
}
