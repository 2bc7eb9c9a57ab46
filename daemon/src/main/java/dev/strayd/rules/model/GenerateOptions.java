package dev.strayd.rules.model;

import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.Agent;
import dev.strayd.agent.ItemKind;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What one run of rules is to do.
 *
 * @param kinds the kinds of item to generate
 * @param cleanedUp the kinds whose orphaned files are deleted for every agent, even if the kind is not generated
 * @param backup whether a hand-written file is copied to {@code .bak} before it is replaced
 * @param gitignoreLocal whether generated files are listed in {@code info/exclude} instead of {@code .gitignore}
 */
public record GenerateOptions(
        List<Agent> agents,
        Set<ItemKind> kinds,
        Set<ItemKind> cleanedUp,
        boolean overwriteServers,
        boolean backup,
        boolean gitignore,
        boolean gitignoreLocal) {
    /** Returns options that give every file that any run could have written for these agents. */
    public static GenerateOptions everything(List<Agent> agents) {
        return new GenerateOptions(agents, EnumSet.allOf(ItemKind.class), Set.of(), false, false, false, false);
    }

    /**
     * Whether this run deletes an orphaned file of this kind, which was generated for the agents {@code writtenFor}.
     */
    public boolean cleansUp(ItemKind kind, Set<String> writtenFor) {
        return cleanedUp.contains(kind) || (kinds.contains(kind) && !Collections.disjoint(writtenFor, agentIds()));
    }

    public Set<String> agentIds() {
        return agents.stream().map(Agent::id).collect(toSet());
    }
}
