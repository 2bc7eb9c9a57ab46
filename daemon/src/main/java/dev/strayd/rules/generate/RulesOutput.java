package dev.strayd.rules.generate;

import dev.strayd.agent.Agent;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.ItemKind;
import dev.strayd.agent.OutputSpec;
import dev.strayd.rules.model.SourceRule;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;

/** The one file in which an agent gets the rules that are not limited to some paths. */
public record RulesOutput(String path, Set<RulesQuirk> quirks) implements OutputSpec {
    /** A way in which an agent's rules file differs from the plain one, mostly to match what Ruler writes. */
    public enum RulesQuirk {
        /** The file starts with a comment which says that it is generated. */
        MARKED,
        /** The project's {@code output_path_instructions} setting may move the file. */
        SECOND_PATH_SETTING,
        /** The file holds no rules: the agent's {@link RulesPointer} lists the rules' sources in it. */
        LISTS_SOURCES,
        /** The path may be a folder of rule files instead of a file. */
        FILE_OR_FOLDER,
        /** The entry stands for no real agent, only for the {@code AGENTS.md} convention. */
        GENERIC,
        /** When this agent is chosen, the generic entry gets no rules of its own. */
        REPLACES_GENERIC
    }

    public static RulesOutput at(String path, RulesQuirk... quirks) {
        return new RulesOutput(path, Set.of(quirks));
    }

    public static RulesOutput agentsMd(RulesQuirk... quirks) {
        return new RulesOutput(SourceRule.ROOT, EnumSet.of(RulesQuirk.MARKED, quirks));
    }

    /** Whether the file is where some agent gets its rules in this project, unless settings move them. */
    public static boolean isUsualFile(Path file, Path project, AgentRegistry agents) {
        return agents.withOutputs().stream()
                .anyMatch(agent -> project.resolve(of(agent).path()).equals(file));
    }

    /** Returns the agent's rules output, which every agent with outputs has. */
    public static RulesOutput of(Agent agent) {
        return agent.output(RulesOutput.class).orElseThrow();
    }

    @Override
    public ItemKind kind() {
        return ItemKind.INSTRUCTIONS;
    }
}
