package dev.strayd.context;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agents.Agent;
import dev.strayd.agents.InstructionFiles;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The files that an agent never comes across, and that someone may wonder about all the same. */
final class Leftovers {
    private static final List<String> EXACT_NAMES = List.of("AGENTS.md", "CLAUDE.md", "GEMINI.md");

    private Leftovers() {}

    /** @param below the instruction files that are known at and below the start, under their real paths */
    static List<Skip> of(Load load, List<Path> below) {
        Agent agent = load.loader().profile().agent();
        Set<Path> met = Stream.concat(
                        load.skips().stream().map(Skip::path),
                        load.pieces().stream()
                                .flatMap(piece ->
                                        Stream.of(piece.path(), piece.file().path())))
                .collect(toSet());
        Stream<Path> above = load.start().downFrom(Path.of("/")).stream()
                .filter(directory -> !directory.equals(load.start().dir()))
                .flatMap(directory -> EXACT_NAMES.stream().map(directory::resolve))
                .filter(path -> load.disk().isFile(path) && !load.has(path));
        return Stream.concat(above, below.stream())
                .filter(path -> !met.contains(path) && agent.knows(path))
                .flatMap(path -> explain(load, path).stream())
                .toList();
    }

    private static Optional<Skip> explain(Load load, Path path) {
        Path dir = load.start().dir();
        Path owner = InstructionFiles.ownerOf(path);
        String name = path.getFileName().toString();
        boolean guess = load.loader().profile().basis() == AgentContext.Basis.DOCUMENTED;
        BiFunction<Cause, String, Optional<Skip>> skip = (cause, reason) ->
                Optional.of(new Skip(path, cause, reason, Optional.empty(), guess && cause != Cause.AWAITS_FILE));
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
                || (load.loader().descends() && load.start().towardsFile().contains(owner))) {
            return skip.apply(Cause.UNREACHED, "the agent does not look there");
        } else if (load.loader().descends()) {
            return skip.apply(
                    Cause.AWAITS_FILE, "it is not looked at until the agent works on a file in " + load.name(owner));
        } else {
            return skip.apply(
                    Cause.UNREACHED, "the agent reads nothing below where it starts; start it in " + load.name(owner));
        }
    }
}
