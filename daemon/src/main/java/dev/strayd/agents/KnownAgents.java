package dev.strayd.agents;

import dev.strayd.agents.aider.AiderAgent;
import dev.strayd.agents.claude.ClaudeAgent;
import dev.strayd.agents.cline.ClineAgent;
import dev.strayd.agents.codex.CodexAgent;
import dev.strayd.agents.continuedev.ContinueAgent;
import dev.strayd.agents.copilot.CopilotAgent;
import dev.strayd.agents.cortex.CortexAgent;
import dev.strayd.agents.cursor.CursorAgent;
import dev.strayd.agents.firebase.FirebaseAgent;
import dev.strayd.agents.firebender.FirebenderAgent;
import dev.strayd.agents.gemini.GeminiAgent;
import dev.strayd.agents.kilo.KiloAgent;
import dev.strayd.agents.mistral.MistralAgent;
import dev.strayd.agents.opencode.OpencodeAgent;
import dev.strayd.agents.openhands.OpenHandsAgent;
import dev.strayd.agents.qwen.QwenAgent;
import dev.strayd.agents.simple.SimpleAgents;
import dev.strayd.agents.windsurf.WindsurfAgent;
import dev.strayd.engine.AgentDefinition;
import dev.strayd.engine.Engine;
import java.util.List;

/** The registry of every agent that strayd knows. A new agent is one more line here. */
public final class KnownAgents {
    /**
     * The order, ids and names are Ruler's. They decide what a selector matches, and who writes a shared file last. An
     * agent that Ruler lacks goes at the end.
     */
    public static final List<AgentDefinition> ALL = List.of(
            CopilotAgent.definition(),
            ClaudeAgent.definition(),
            CodexAgent.definition(),
            CursorAgent.definition(),
            WindsurfAgent.definition(),
            ClineAgent.definition(),
            AiderAgent.definition(),
            FirebaseAgent.definition(),
            OpenHandsAgent.definition(),
            GeminiAgent.definition(),
            AgentDefinition.of(SimpleAgents.JULES),
            AgentDefinition.of(SimpleAgents.JUNIE),
            AgentDefinition.of(SimpleAgents.AUGMENT),
            KiloAgent.definition(),
            OpencodeAgent.definition(),
            AgentDefinition.of(SimpleAgents.GOOSE),
            AgentDefinition.of(SimpleAgents.CRUSH),
            AgentDefinition.of(SimpleAgents.AMP),
            AgentDefinition.of(SimpleAgents.ZED),
            QwenAgent.definition(),
            AgentDefinition.of(SimpleAgents.AGENTS_MD_ONLY),
            AgentDefinition.of(SimpleAgents.KIRO),
            AgentDefinition.of(SimpleAgents.WARP),
            AgentDefinition.of(SimpleAgents.ROO),
            AgentDefinition.of(SimpleAgents.TRAE),
            AgentDefinition.of(SimpleAgents.AMAZON_Q),
            FirebenderAgent.definition(),
            AgentDefinition.of(SimpleAgents.FACTORY),
            AgentDefinition.of(SimpleAgents.ANTIGRAVITY),
            MistralAgent.definition(),
            AgentDefinition.of(SimpleAgents.PI),
            AgentDefinition.of(SimpleAgents.JETBRAINS),
            CortexAgent.definition(),
            ContinueAgent.definition());

    private KnownAgents() {}

    public static Engine engine() {
        return new Engine(ALL, List.of("claude", "codex", "gemini", "cursor"));
    }
}
