package dev.strayd.agents.continuedev;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Location;
import dev.strayd.engine.AgentDefinition;
import java.util.List;
import java.util.stream.Stream;

/** Defines Continue CLI for the registry. Rules generate nothing for it. */
public final class ContinueAgent {
    private ContinueAgent() {}

    public static AgentDefinition definition() {
        Location[] locations = Stream.concat(
                        ContinueLoader.NAMES.stream().map(Location::file),
                        Stream.of(Location.folder(".continue/rules", ".md")))
                .toArray(Location[]::new);
        Agent agent = Agent.of("continue", "Continue CLI", locations).withOwnFolder(".continue");
        return new AgentDefinition(agent, List.of(new ContinueLoader(agent)), List.of());
    }
}
