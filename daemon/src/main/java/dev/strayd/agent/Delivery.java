package dev.strayd.agent;

import java.util.Optional;
import java.util.Set;

/**
 * What {@code rules apply} gives an agent. Paths are relative to the project.
 *
 * @param marked whether the rules file begins with the line that says it is generated
 */
public record Delivery(
        String rules,
        boolean marked,
        Set<Trait> traits,
        Optional<Mcp> mcp,
        Optional<String> skills,
        Optional<Subagents> subagents,
        Optional<Scoped> scoped) {
    public enum Trait {
        /** Honours {@code output_path_instructions}. */
        INSTRUCTIONS_KEY,
        /** Finds its rules through the {@code read} list of {@code .aider.conf.yml}. */
        READ_LIST,
        /** Finds its rules through {@code contextFileName} in its settings. */
        CONTEXT_FILE_NAME,
        /** Recent versions read {@code context.fileName} instead. */
        NESTED_CONTEXT_FILE_NAME,
        /** Its rules file is settings that list the sources. */
        LISTS_SOURCES,
        /** Its rules file may be a folder of them instead. */
        FILE_OR_FOLDER,
        /** Its MCP file is in the ignore block even when it gets no server. */
        ALWAYS_IGNORED,
        /** Its MCP file is written even when it gets no server. */
        ALWAYS_WRITTEN,
        /** Ruler makes no {@code .bak} of its settings, and a team that uses both tools expects none. */
        NO_BACKUP
    }

    /** How an agent wants a server described. */
    public enum Shape {
        UNTYPED_REMOTE,
        HTTP_OR_SSE,
        HTTP,
        STREAMABLE,
        STREAMABLE_OR_SSE,
        CODEX,
        GEMINI,
        ZED,
        BRIDGED,
        OPENCODE,
        MISTRAL,
        OPENHANDS
    }

    /** Whether the agent keeps a server's {@code timeout}, and gathers servers that stand under another agent's key. */
    public enum Manner {
        STANDARD,
        OWN,
        OWN_GATHERING
    }

    public record Mcp(String path, String key, Shape shape, Manner manner) {}

    public enum SubagentForm {
        CLAUDE,
        CURSOR,
        COPILOT,
        CODEX
    }

    public record Subagents(String folder, SubagentForm form) {}

    /** The header with which an agent limits a rule file to some paths. */
    public enum ScopeForm {
        PATHS,
        CURSOR,
        APPLY_TO,
        TRIGGER,
        INCLUSION
    }

    public record Scoped(String folder, String ending, ScopeForm form) {}

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    static Delivery plain(String rules, Trait... traits) {
        return new Delivery(
                rules, false, Set.of(traits), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    static Delivery agentsMd(Trait... traits) {
        return new Delivery(
                "AGENTS.md",
                true,
                Set.of(traits),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    Delivery mcp(String path, Shape shape) {
        return mcp(path, "mcpServers", shape, Manner.STANDARD);
    }

    Delivery mcp(String path, String key, Shape shape, Manner manner) {
        return new Delivery(
                rules, marked, traits, Optional.of(new Mcp(path, key, shape, manner)), skills, subagents, scoped);
    }

    Delivery skills(String folder) {
        return new Delivery(rules, marked, traits, mcp, Optional.of(folder), subagents, scoped);
    }

    Delivery subagents(String folder, SubagentForm form) {
        return new Delivery(rules, marked, traits, mcp, skills, Optional.of(new Subagents(folder, form)), scoped);
    }

    Delivery scoped(String folder, String ending, ScopeForm form) {
        return new Delivery(
                rules, marked, traits, mcp, skills, subagents, Optional.of(new Scoped(folder, ending, form)));
    }
}
