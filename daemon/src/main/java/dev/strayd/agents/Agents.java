package dev.strayd.agents;

import static dev.strayd.agents.Location.file;
import static dev.strayd.agents.Location.folder;

import java.util.List;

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

    public static final List<Agent> ALL = List.of(
            new Agent("agentsmd", "AGENTS.md readers", AGENTS_MD),
            new Agent("aider", "Aider", AGENTS_MD),
            new Agent("amazonqcli", "Amazon Q CLI", folder(".amazonq/rules", ".md")),
            new Agent("amp", "Amp", AGENTS_MD),
            new Agent("antigravity", "Antigravity", folder(".agent/rules", ".md"), folder(".agents/rules", ".md")),
            new Agent("augmentcode", "Augment Code", folder(".augment/rules", ".md")),
            new Agent("claude", "Claude Code", CLAUDE_FOLDER_MD, CLAUDE_MD, CLAUDE_LOCAL, CLAUDE_RULES, AGENTS_MD),
            new Agent(
                    "cline",
                    "Cline",
                    file(".clinerules"),
                    folder(".clinerules", ".md", ".markdown", ".txt").except("workflows", "hooks", "skills"),
                    folder(".cline/rules", ".md", ".markdown", ".txt"),
                    CURSORRULES,
                    WINDSURFRULES,
                    AGENTS_MD),
            new Agent("codex", "Codex CLI", file("AGENTS.override.md"), AGENTS_MD),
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
                    GEMINI_MD),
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
                    COPILOT_RULES),
            new Agent("crush", "Crush", file("CRUSH.md")),
            new Agent("cursor", "Cursor", CURSOR_RULES, CURSORRULES, AGENTS_MD, CLAUDE_MD),
            new Agent("factory", "Factory Droid", AGENTS_MD),
            new Agent("firebase", "Firebase Studio", file(".idx/airules.md")),
            new Agent("firebender", "Firebender", file("firebender.json")),
            new Agent("gemini", "Gemini CLI", GEMINI_MD),
            new Agent("goose", "Goose", file(".goosehints")),
            new Agent("jetbrains-ai", "JetBrains AI Assistant", folder(".aiassistant/rules", ".md")),
            new Agent("jules", "Jules", AGENTS_MD),
            new Agent("junie", "Junie", file(".junie/guidelines.md")),
            new Agent(
                    "kilocode", "Kilo Code", folder(".kilo/rules", ".md"), folder(".kilocode/rules", ".md"), AGENTS_MD),
            new Agent("kiro", "Kiro", folder(".kiro/steering", ".md")),
            new Agent("mistral", "Mistral Vibe", AGENTS_MD),
            new Agent("opencode", "OpenCode", AGENTS_MD, CLAUDE_MD),
            new Agent("openhands", "OpenHands", folder(".openhands/microagents", ".md")),
            new Agent("pi", "Pi", AGENTS_MD),
            new Agent("qwen", "Qwen Code", file("QWEN.md"), folder(".qwen/rules", ".md")),
            new Agent(
                    "roo",
                    "Roo Code",
                    folder(".roo/rules", ".md", ".txt"),
                    folder(".roo/rules-*", ".md", ".txt"),
                    file(".roorules"),
                    AGENTS_MD),
            new Agent("trae", "Trae", folder(".trae/rules", ".md")),
            new Agent("warp", "Warp", file("WARP.md")),
            new Agent(
                    "windsurf",
                    "Windsurf",
                    folder(".windsurf/rules", ".md"),
                    folder(".devin/rules", ".md"),
                    file(".codeium/windsurf/memories/global_rules.md"),
                    WINDSURFRULES,
                    AGENTS_MD),
            new Agent("zed", "Zed", file(".rules"), AGENTS_MD));

    private Agents() {}
}
