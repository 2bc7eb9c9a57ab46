package dev.strayd.agent;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A coding agent: the locations that it reads, and the outputs that rules generate for it.
 *
 * @param ownFolder the hidden folder in a project that holds the agent's settings, where that is known
 */
public record Agent(
        String id, String name, Optional<String> ownFolder, List<Location> locations, List<OutputSpec> outputs) {
    public static Agent of(String id, String name, Location... reads) {
        return new Agent(id, name, Optional.empty(), List.of(reads), List.of());
    }

    public Agent withOwnFolder(String folder) {
        return new Agent(id, name, Optional.of(folder), locations, outputs);
    }

    /**
     * Returns this agent with outputs, whose places become locations too. The exception is instructions: an agent may
     * find its generated rules file only because its settings are made to name that file.
     */
    public Agent gets(OutputSpec... specs) {
        Stream<Location> written = Stream.of(specs)
                .filter(spec -> spec.kind() != ItemKind.INSTRUCTIONS)
                .map(spec -> Location.of(spec.kind(), spec.path()));
        return new Agent(
                id, name, ownFolder, Stream.concat(locations.stream(), written).toList(), List.of(specs));
    }

    public Stream<Location> locations(ItemKind kind) {
        return locations.stream().filter(location -> location.kind() == kind);
    }

    public <S extends OutputSpec> Optional<S> output(Class<S> type) {
        return outputs.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** Whether the file's name or folder, in any letter case, is one that this agent reads instructions from. */
    public boolean knows(Path file) {
        String lowerCase = file.toString().toLowerCase(Locale.ROOT);
        return locations(ItemKind.INSTRUCTIONS).anyMatch(location -> location.holds(lowerCase));
    }
}
