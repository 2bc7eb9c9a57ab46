package dev.strayd.rules.model;

import dev.strayd.agent.Agent;
import java.nio.file.Path;
import java.util.List;

/**
 * One rule, read from one source file.
 *
 * @param name the source's path as generated files cite it
 * @param agents the agents that get the rule; empty for all
 * @param paths the globs that limit the rule, relative to the project; empty for no limit
 */
public record SourceRule(String name, Path file, String body, List<Agent> agents, List<String> paths) {
    public static final String ROOT = "AGENTS.md";

    public boolean isFor(Agent agent) {
        return agents.isEmpty() || agents.contains(agent);
    }
}
