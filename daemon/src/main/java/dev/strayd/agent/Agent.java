package dev.strayd.agent;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A coding agent: where it reads instructions, and what it is given, if rules are generated for it. */
public record Agent(String id, String name, List<Location> reads, Optional<Delivery> delivery) {
    Agent(String id, String name, Location... reads) {
        this(id, name, List.of(reads), Optional.empty());
    }

    Agent given(Delivery gets) {
        return new Agent(id, name, reads, Optional.of(gets));
    }

    /** For one of {@link Agents#GENERATED_FOR}. */
    public Delivery gets() {
        return delivery.orElseThrow();
    }

    /** Whether it reads files of this name or folder, in any case. Whether it loads this one depends on more. */
    public boolean knows(Path file) {
        String lower = file.toString().toLowerCase(Locale.ROOT);
        return reads.stream().anyMatch(location -> location.holds(lower));
    }
}
