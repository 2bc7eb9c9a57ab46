package dev.strayd.rules.generate;

import dev.strayd.agent.ItemKind;
import dev.strayd.agent.OutputSpec;
import java.util.EnumSet;
import java.util.Set;

/** The settings file in which an agent gets MCP servers, and the top-level key that they stand under. */
public record McpOutput(String path, String key, McpFormat format, Set<McpQuirk> quirks) implements OutputSpec {
    /** A way in which an agent's servers are treated differently from most, mostly to match what Ruler writes. */
    public enum McpQuirk {
        /** A server keeps its {@code timeout}, which most agents do not get. */
        KEEPS_TIMEOUT,
        /** Servers that stand under another agent's key are left there, instead of being moved under this one. */
        LEAVES_OTHER_KEYS,
        /** The file is listed in the ignore block even when it gets no server. */
        ALWAYS_IGNORED,
        /** The file is written even when it gets no server. */
        ALWAYS_WRITTEN,
        /** Ruler makes no {@code .bak} of the file, and a team that uses both tools expects none. */
        NO_BACKUP,
        /** The project's setting for this agent's settings file names another file, so this one never moves. */
        FIXED_PATH,
        /** The servers go into the agent's rules file, which is a settings file too. */
        IN_RULES_FILE
    }

    /** Returns an output that keeps its servers under {@code mcpServers}, the most common key. */
    public static McpOutput at(String path, McpFormat format, McpQuirk... quirks) {
        return new McpOutput(path, "mcpServers", format, Set.of(quirks));
    }

    /**
     * Returns an output for a file that holds the agent's other settings too: timeouts are kept, and other keys left.
     */
    public static McpOutput amongSettings(String path, String key, McpFormat format, McpQuirk... quirks) {
        EnumSet<McpQuirk> all = EnumSet.of(McpQuirk.KEEPS_TIMEOUT, quirks);
        all.add(McpQuirk.LEAVES_OTHER_KEYS);
        return new McpOutput(path, key, format, all);
    }

    @Override
    public ItemKind kind() {
        return ItemKind.MCP_SERVER;
    }

    boolean has(McpQuirk quirk) {
        return quirks.contains(quirk);
    }
}
