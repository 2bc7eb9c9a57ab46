package dev.strayd.agents;

import java.util.List;

/** A coding agent, and where it reads instructions. */
public record Agent(String id, String name, List<Location> reads) {
    Agent(String id, String name, Location... reads) {
        this(id, name, List.of(reads));
    }
}
