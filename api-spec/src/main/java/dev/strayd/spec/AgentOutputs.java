package dev.strayd.spec;

import org.jspecify.annotations.Nullable;

/** The files and folders that {@code rules apply} writes for one agent, relative to the project. */
public record AgentOutputs(
        String id,
        String name,
        String rules,
        @Nullable String scopedRules,
        @Nullable String mcp,
        @Nullable String skills,
        @Nullable String subagents) {}
