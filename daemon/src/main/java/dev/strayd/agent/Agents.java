package dev.strayd.agent;

import static dev.strayd.agent.Delivery.agentsMd;
import static dev.strayd.agent.Delivery.plain;
import static dev.strayd.agent.Location.file;
import static dev.strayd.agent.Location.folder;

import dev.strayd.agent.Delivery.Manner;
import dev.strayd.agent.Delivery.ScopeForm;
import dev.strayd.agent.Delivery.Shape;
import dev.strayd.agent.Delivery.SubagentForm;
import dev.strayd.agent.Delivery.Trait;
import java.util.List;
import java.util.Locale;

/** Every agent that strayd knows. A new agent is one new entry. */
public final class Agents {
    private static final Location AGENTS_MD = file("AGENTS.md");
    private static final Location CLAUDE_MD = file("CLAUDE.md");
    private static final Location CLAUDE_LOCAL = file("CLAUDE.local.md");
    private static final Location CLAUDE_FOLDER_MD = file(".claude/CLAUDE.md");
    private static final Location CLAUDE_RULES = folder(".claude/rules", ".md");
    private static final Location CURSOR_RULES = folder(".cursor/rules", ".mdc");
    private static final Location CURSORRULES = file(".cursorrules");
    private static final Location WINDSURFRULES = file(".windsurfrules");
    private static final Location GEMINI_MD = file("GEMINI.md");
    private static final Location COPILOT_RULES = folder(".github/instructions", ".instructions.md");

    /**
     * In Ruler's order and with its ids and names, which decide what a selector matches and who writes a shared file
     * last.
     */
    public static final List<Agent> ALL = List.of(
            new Agent(
                            "copilot",
                            "GitHub Copilot",
                            file(".github/copilot-instructions.md"),
                            file(".copilot/copilot-instructions.md"),
                            COPILOT_RULES,
                            folder(".copilot/instructions", ".instructions.md"),
                            AGENTS_MD,
                            CLAUDE_MD,
                            CLAUDE_LOCAL,
                            CLAUDE_RULES,
                            GEMINI_MD)
                    .given(agentsMd(Trait.INSTRUCTIONS_KEY)
                            .mcp(".mcp.json", Shape.HTTP_OR_SSE)
                            .skills(".claude/skills")
                            .subagents(".github/agents", SubagentForm.COPILOT)
                            .scoped(".github/instructions", ".instructions.md", ScopeForm.APPLY_TO)),
            new Agent("claude", "Claude Code", CLAUDE_FOLDER_MD, CLAUDE_MD, CLAUDE_LOCAL, CLAUDE_RULES, AGENTS_MD)
                    .given(plain("CLAUDE.md")
                            .mcp(".mcp.json", Shape.HTTP_OR_SSE)
                            .skills(".claude/skills")
                            .subagents(".claude/agents", SubagentForm.CLAUDE)
                            .scoped(".claude/rules", ".md", ScopeForm.PATHS)),
            new Agent("codex", "OpenAI Codex CLI", file("AGENTS.override.md"), AGENTS_MD)
                    .given(agentsMd(Trait.INSTRUCTIONS_KEY, Trait.ALWAYS_IGNORED)
                            .mcp(".codex/config.toml", "mcp_servers", Shape.CODEX, Manner.STANDARD)
                            .skills(".agents/skills")
                            .subagents(".codex/agents", SubagentForm.CODEX)),
            new Agent("cursor", "Cursor", CURSOR_RULES, CURSORRULES, AGENTS_MD, CLAUDE_MD)
                    .given(agentsMd()
                            .mcp(".cursor/mcp.json", Shape.UNTYPED_REMOTE)
                            .skills(".cursor/skills")
                            .subagents(".cursor/agents", SubagentForm.CURSOR)
                            .scoped(".cursor/rules", ".mdc", ScopeForm.CURSOR)),
            new Agent(
                            "windsurf",
                            "Windsurf",
                            folder(".windsurf/rules", ".md"),
                            folder(".devin/rules", ".md"),
                            file(".codeium/windsurf/memories/global_rules.md"),
                            WINDSURFRULES,
                            AGENTS_MD)
                    .given(agentsMd()
                            .mcp(".windsurf/mcp_config.json", Shape.UNTYPED_REMOTE)
                            .skills(".windsurf/skills")
                            .scoped(".windsurf/rules", ".md", ScopeForm.TRIGGER)),
            new Agent(
                            "cline",
                            "Cline",
                            file(".clinerules"),
                            folder(".clinerules", ".md", ".markdown", ".txt").except("workflows", "hooks", "skills"),
                            folder(".cline/rules", ".md", ".markdown", ".txt"),
                            CURSORRULES,
                            WINDSURFRULES,
                            AGENTS_MD)
                    .given(plain(".clinerules", Trait.FILE_OR_FOLDER).scoped(".clinerules", ".md", ScopeForm.PATHS)),
            new Agent("aider", "Aider", AGENTS_MD)
                    .given(agentsMd(Trait.INSTRUCTIONS_KEY, Trait.READ_LIST, Trait.ALWAYS_IGNORED)
                            .mcp(".mcp.json", Shape.HTTP_OR_SSE)),
            new Agent("firebase", "Firebase Studio", file(".idx/airules.md"))
                    .given(plain(".idx/airules.md").mcp(".idx/mcp.json", Shape.BRIDGED)),
            new Agent("openhands", "Open Hands", folder(".openhands/microagents", ".md"))
                    .given(plain(".openhands/microagents/repo.md")
                            .mcp("config.toml", "mcp", Shape.OPENHANDS, Manner.OWN)),
            new Agent("gemini-cli", "Gemini CLI", GEMINI_MD)
                    .given(agentsMd(Trait.CONTEXT_FILE_NAME, Trait.NESTED_CONTEXT_FILE_NAME, Trait.NO_BACKUP)
                            .mcp(".gemini/settings.json", "mcpServers", Shape.GEMINI, Manner.OWN)
                            .skills(".gemini/skills")),
            new Agent("jules", "Jules", AGENTS_MD).given(agentsMd()),
            new Agent("junie", "Junie", file(".junie/guidelines.md"))
                    .given(plain(".junie/guidelines.md")
                            .mcp(".junie/mcp/mcp.json", Shape.UNTYPED_REMOTE)
                            .skills(".junie/skills")),
            new Agent("augmentcode", "AugmentCode", folder(".augment/rules", ".md"))
                    .given(plain(".augment/rules/ruler_augment_instructions.md")),
            new Agent(
                            "kilocode",
                            "Kilo Code",
                            folder(".kilo/rules", ".md"),
                            folder(".kilocode/rules", ".md"),
                            AGENTS_MD)
                    .given(agentsMd()
                            .mcp(".kilocode/mcp.json", Shape.STREAMABLE)
                            .skills(".claude/skills")),
            new Agent("opencode", "OpenCode", AGENTS_MD, CLAUDE_MD)
                    .given(plain("AGENTS.md", Trait.INSTRUCTIONS_KEY, Trait.ALWAYS_IGNORED)
                            .mcp("opencode.json", "mcp", Shape.OPENCODE, Manner.OWN)
                            .skills(".opencode/skills")),
            new Agent("goose", "Goose", file(".goosehints"))
                    .given(plain(".goosehints").skills(".agents/skills")),
            new Agent("crush", "Crush", file("CRUSH.md"))
                    .given(plain("CRUSH.md", Trait.INSTRUCTIONS_KEY, Trait.ALWAYS_IGNORED)
                            .mcp(".crush.json", "mcp", Shape.HTTP_OR_SSE, Manner.OWN)),
            new Agent("amp", "Amp", AGENTS_MD).given(agentsMd().skills(".agents/skills")),
            new Agent("zed", "Zed", file(".rules"), AGENTS_MD)
                    .given(agentsMd(Trait.NO_BACKUP)
                            .mcp(".zed/settings.json", "context_servers", Shape.ZED, Manner.OWN)
                            .skills(".agents/skills")),
            new Agent("qwen", "Qwen Code", file("QWEN.md"), folder(".qwen/rules", ".md"))
                    .given(agentsMd(Trait.CONTEXT_FILE_NAME).mcp(".qwen/settings.json", Shape.UNTYPED_REMOTE)),
            new Agent("agentsmd", "AgentsMd", AGENTS_MD).given(agentsMd()),
            new Agent("kiro", "Kiro", folder(".kiro/steering", ".md"))
                    .given(plain(".kiro/steering/ruler_kiro_instructions.md")
                            .mcp(".kiro/settings/mcp.json", Shape.UNTYPED_REMOTE)
                            .scoped(".kiro/steering", ".md", ScopeForm.INCLUSION)),
            new Agent("warp", "Warp", file("WARP.md")).given(plain("WARP.md")),
            new Agent(
                            "roo",
                            "RooCode",
                            folder(".roo/rules", ".md", ".txt"),
                            folder(".roo/rules-*", ".md", ".txt"),
                            file(".roorules"),
                            AGENTS_MD)
                    .given(agentsMd(Trait.INSTRUCTIONS_KEY, Trait.ALWAYS_IGNORED, Trait.ALWAYS_WRITTEN)
                            .mcp(".roo/mcp.json", "mcpServers", Shape.STREAMABLE_OR_SSE, Manner.OWN)
                            .skills(".roo/skills")),
            new Agent("trae", "Trae AI", folder(".trae/rules", ".md")).given(plain(".trae/rules/project_rules.md")),
            new Agent("amazonqcli", "Amazon Q CLI", folder(".amazonq/rules", ".md"))
                    .given(plain(".amazonq/rules/ruler_q_rules.md", Trait.INSTRUCTIONS_KEY, Trait.ALWAYS_IGNORED)
                            .mcp(".amazonq/mcp.json", "mcpServers", Shape.HTTP, Manner.OWN_GATHERING)),
            new Agent("firebender", "Firebender", file("firebender.json"))
                    .given(plain("firebender.json", Trait.INSTRUCTIONS_KEY, Trait.LISTS_SOURCES)
                            .mcp("firebender.json", "mcpServers", Shape.UNTYPED_REMOTE, Manner.OWN)),
            new Agent("factory", "Factory Droid", AGENTS_MD)
                    .given(agentsMd().mcp(".factory/mcp.json", Shape.HTTP).skills(".factory/skills")),
            new Agent("antigravity", "Antigravity", folder(".agent/rules", ".md"), folder(".agents/rules", ".md"))
                    .given(plain(".agent/rules/ruler.md").skills(".agent/skills")),
            new Agent("mistral", "Mistral", AGENTS_MD)
                    .given(agentsMd(Trait.INSTRUCTIONS_KEY, Trait.ALWAYS_IGNORED)
                            .mcp(".vibe/config.toml", "mcp_servers", Shape.MISTRAL, Manner.OWN)
                            .skills(".vibe/skills")),
            new Agent("pi", "Pi Coding Agent", AGENTS_MD).given(agentsMd().skills(".pi/skills")),
            new Agent("jetbrains-ai", "JetBrains AI Assistant", folder(".aiassistant/rules", ".md"))
                    .given(plain(".aiassistant/rules/AGENTS.md")),
            new Agent(
                    "cortex",
                    "Cortex Code",
                    file("CORTEX.md"),
                    file("SNOWFLAKE.md"),
                    file("RULES.md"),
                    AGENTS_MD,
                    CLAUDE_MD,
                    CLAUDE_RULES,
                    CURSORRULES,
                    CURSOR_RULES,
                    COPILOT_RULES));

    public static final List<Agent> GENERATED_FOR =
            ALL.stream().filter(agent -> agent.delivery().isPresent()).toList();

    private Agents() {}

    public static Agent withId(String id) {
        return ALL.stream().filter(agent -> agent.id().equals(id)).findFirst().orElseThrow();
    }

    /** The agent with this id or, if there is none, all whose name contains it. */
    public static List<Agent> matching(String selector) {
        String lower = selector.toLowerCase(Locale.ROOT);
        List<Agent> byId =
                GENERATED_FOR.stream().filter(agent -> agent.id().equals(lower)).toList();
        return !byId.isEmpty() || lower.isEmpty()
                ? byId
                : GENERATED_FOR.stream()
                        .filter(agent -> agent.name().toLowerCase(Locale.ROOT).contains(lower))
                        .toList();
    }
}
