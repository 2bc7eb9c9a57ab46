package dev.strayd.rules.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.ItemKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that one project's rules folder says.
 *
 * @param folder where the rules come from, which is the user's global folder for a project that has none
 * @param rules the rules, in the order in which they are joined
 * @param items the files of each kind that has a subfolder, such as skills, if that kind is to be generated
 * @param settings the settings of each chosen agent, by its id
 */
public record RuleSet(
        Path project,
        Path folder,
        List<SourceRule> rules,
        Map<ItemKind, ItemFolder> items,
        Map<String, AgentSettings> settings) {
    /** The subfolder for one kind of item, and the regular files at any depth in it, sorted. */
    public record ItemFolder(Path path, List<Path> files) {}

    /**
     * What the project asks for one agent in particular.
     *
     * @param rulesPath a place for the rules file, instead of the agent's usual one
     * @param secondRulesPath another setting for that place, which only some agents honour
     * @param settingsPath a place for the agent's settings file
     * @param servers the agent's MCP servers by name; empty if MCP is off, which leaves earlier entries as they are
     * @param overwriteServers whether the servers replace those that the agent's settings file has
     */
    public record AgentSettings(
            Optional<ChosenPath> rulesPath,
            Optional<ChosenPath> secondRulesPath,
            Optional<ChosenPath> settingsPath,
            Optional<Map<String, ObjectNode>> servers,
            boolean overwriteServers) {}

    /** A path that the user wrote in a setting, with the file and line to name if it cannot be used. */
    public record ChosenPath(String text, Path file, int line) {}

    public AgentSettings settingsOf(Agent agent) {
        return requireNonNull(settings.get(agent.id()));
    }
}
