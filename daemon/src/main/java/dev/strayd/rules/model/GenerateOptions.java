package dev.strayd.rules.model;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.Agent;
import dev.strayd.rules.ruler.RulerToml;
import dev.strayd.spec.RulesRequest;
import java.util.List;
import java.util.Set;

/** What a run is to do: the request's switches, and where those are silent, the shallowest folder's settings. */
public record GenerateOptions(
        List<Agent> agents,
        boolean mcp,
        boolean mcpOverwrite,
        boolean skills,
        boolean subagents,
        boolean cleanUpSubagents,
        boolean backup,
        boolean gitignore,
        boolean gitignoreLocal) {
    public static GenerateOptions of(RulesRequest request, RulerToml config) {
        return new GenerateOptions(
                AgentSelection.of(request.agents(), config),
                requireNonNullElse(request.mcp(), true),
                request.mcpOverwrite(),
                requireNonNullElse(request.skills(), config.flag("/skills/enabled", true)),
                requireNonNullElse(request.subagents(), config.subagentsFlag("enabled")),
                config.subagentsFlag("cleanup_orphaned"),
                requireNonNullElse(request.backup(), config.flag("/backup/enabled", true)),
                requireNonNullElse(request.gitignore(), config.flag("/gitignore/enabled", true)),
                requireNonNullElse(request.gitignoreLocal(), config.flag("/gitignore/local", false)));
    }

    /** All that any run could have written for these agents. */
    public static GenerateOptions everything(List<Agent> agents) {
        return new GenerateOptions(agents, true, false, true, true, false, false, false, false);
    }

    public Set<String> ids() {
        return agents.stream().map(Agent::id).collect(toSet());
    }
}
