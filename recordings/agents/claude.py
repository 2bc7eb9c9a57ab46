"""Starts Claude Code against the mock, and reads its lists."""

from collections.abc import Iterator

from listings import Listed, bullets
from runner import MODULES, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    argv = [f"{MODULES}/@anthropic-ai/claude-code-linux-x64/claude", "-p", "hi", "--allowedTools", "Read"]
    return [argv], {"ANTHROPIC_BASE_URL": url, "ANTHROPIC_API_KEY": "mock", "CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC": "1"}


def listed(text: str) -> Iterator[Listed]:
    heading = "skills are available for use with the Skill tool:"
    # Skills that a file brings in come in a second list.
    for name, rest in (entry for part in text.split(heading)[1:] for entry in bullets(heading + part, heading)):
        # A skill whose header gives another name than its folder is listed as "folder (name)".
        yield Listed("skill", name.split(" (")[0], rest)
    for name, rest in bullets(text, "Available agent types for the Agent tool:"):
        yield Listed("subagent", name, rest)


AGENT = Agent("Claude Code", "@anthropic-ai/claude-code", prepare, lambda path: ("Read", {"file_path": path}), listed)
