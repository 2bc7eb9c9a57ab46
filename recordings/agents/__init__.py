"""The agents that can be recorded, by the ids that `strayctl context --agent` takes."""

from agents import claude, cline_cli, codex, continue_cli, copilot_cli, gemini, kilo, opencode, qwen

AGENTS = {
    "claude": claude.AGENT,
    "codex": codex.AGENT,
    "gemini": gemini.AGENT,
    "opencode": opencode.AGENT,
    "copilot-cli": copilot_cli.AGENT,
    "cline-cli": cline_cli.AGENT,
    "qwen": qwen.AGENT,
    "continue": continue_cli.AGENT,
    "kilo": kilo.AGENT,
}
