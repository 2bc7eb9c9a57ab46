package dev.strayd.engine;

import dev.strayd.agent.AgentRegistry;

/** The parts that work from the agents' definitions, with no database, server or worker. */
public final class Engine {
    private final AgentRegistry agents = new AgentRegistry();

    public AgentRegistry agents() {
        return agents;
    }
}
