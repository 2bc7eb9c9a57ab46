package dev.strayd.agents;

import dev.strayd.engine.Engine;

/** Every agent that strayd knows. */
public final class KnownAgents {
    private KnownAgents() {}

    public static Engine engine() {
        return new Engine();
    }
}
