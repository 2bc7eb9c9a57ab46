package dev.strayd.rules.generate;

import dev.strayd.agent.ItemKind;
import dev.strayd.agent.OutputSpec;

/** The folder in which an agent gets one file for each subagent. */
public record SubagentOutput(String path, SubagentFormat format) implements OutputSpec {
    /** Writes a subagent's file in the form that one agent reads. */
    public interface SubagentFormat {
        String render(Subagent subagent);

        default String ending() {
            return ".md";
        }

        /** Whether the agent gets the source's keys beyond {@link Subagent#COMMON_KEYS}. If not, a note names them. */
        default boolean keepsAllKeys() {
            return false;
        }
    }

    @Override
    public ItemKind kind() {
        return ItemKind.SUBAGENT;
    }
}
