package dev.strayd.spec;

import org.jspecify.annotations.Nullable;

/** What one agent gets from {@code rules apply}, by paths relative to the project. */
public record AgentOutputs(
        String id,
        String name,
        String rules,
        @Nullable String scopedRules,
        @Nullable String mcp,
        @Nullable String skills,
        @Nullable String subagents) {}
