package dev.strayd.context;

import dev.strayd.agent.Agent;
import dev.strayd.agent.Agents;
import dev.strayd.spec.AgentContext;
import java.util.List;

/** How one agent finds its instructions. */
public abstract class AgentLoader {
    /**
     * Which agent is modelled, and how that is known.
     *
     * @param agent where it reads, as the index knows it
     * @param signs the files and folders that show that a project uses it
     */
    public record Profile(
            String id, String name, Agent agent, String version, AgentContext.Basis basis, List<String> signs) {}

    private final Profile profile;

    AgentLoader(Profile profile) {
        this.profile = profile;
    }

    static Profile profile(String id, String version, AgentContext.Basis basis, String... signs) {
        Agent agent = Agents.withId(id);
        return new Profile(id, agent.name(), agent, version, basis, List.of(signs));
    }

    public final Profile profile() {
        return profile;
    }

    abstract void load(LoadTrace trace);

    /** Whether working on a file below the start brings in the instructions on the way to it. */
    abstract boolean descends();
}
