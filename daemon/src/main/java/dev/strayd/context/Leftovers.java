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
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The files that an agent never comes across, and that someone may wonder about all the same. */
final class Leftovers {
    private static final List<String> EXACT_NAMES = List.of("AGENTS.md", "CLAUDE.md", "GEMINI.md");

    private Leftovers() {}

    /** @param below the instruction files that are known at and below the start */
    static void explain(Load load, List<Path> below) {
        Path dir = load.start().dir();
        Agent agent = load.loader().profile().agent();
        Set<Path> mentioned = load.skips().stream().map(Skip::path).collect(toSet());
        Stream<Path> above = load.start().downFrom(Path.of("/")).stream()
                .filter(directory -> !directory.equals(dir))
                .flatMap(directory -> EXACT_NAMES.stream().map(directory::resolve));
        Stream.concat(above, below.stream())
                .filter(path -> !mentioned.contains(path)
                        && InstructionFiles.readersOf(path).contains(agent.id())
                        && load.disk().isFile(path)
                        && !load.has(path))
                .forEach(path -> explain(load, path));
    }

    private static void explain(Load load, Path path) {
        Path dir = load.start().dir();
        Path owner = InstructionFiles.ownerOf(path);
        String name = path.getFileName().toString();
        boolean guess = load.loader().profile().basis() == AgentContext.Basis.DOCUMENTED;
        BiConsumer<Cause, String> skip = (cause, reason) ->
                load.skip(new Skip(path, cause, reason, Optional.empty(), guess && cause != Cause.AWAITS_FILE));
        Optional<String> meant = EXACT_NAMES.stream()
                .filter(exact -> exact.equalsIgnoreCase(name) && !exact.equals(name))
                .findFirst();
        if (meant.isPresent()) {
            if (owner.equals(dir)) {
                skip.accept(Cause.WRONG_NAME, "the name must be " + meant.get() + ", on a file system that minds case");
            }
        } else if (!owner.startsWith(dir)) {
            skip.accept(Cause.UNREACHED, "the agent does not look that far up");
        } else if (owner.equals(dir)
                || (load.loader().descends() && load.start().towardsFile().contains(owner))) {
            skip.accept(Cause.UNREACHED, "the agent does not look there");
        } else if (load.loader().descends()) {
            skip.accept(
                    Cause.AWAITS_FILE, "it is not looked at until the agent works on a file in " + load.name(owner));
        } else {
            skip.accept(
                    Cause.UNREACHED, "the agent reads nothing below where it starts; start it in " + load.name(owner));
        }
    }
}
