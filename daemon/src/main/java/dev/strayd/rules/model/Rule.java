package dev.strayd.rules.model;

import dev.strayd.agent.Agent;
import java.nio.file.Path;
import java.util.List;

/**
 * One source of rules.
 *
 * @param name how outputs refer to it
 * @param agents who gets it; empty for all
 * @param paths the globs that it is limited to, relative to the project; empty for none
 */
public record Rule(String name, Path file, String body, List<Agent> agents, List<String> paths) {
    public static final String ROOT = "AGENTS.md";

    public boolean isFor(Agent agent) {
        return agents.isEmpty() || agents.contains(agent);
    }
}
