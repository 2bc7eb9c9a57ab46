"""Starts Qwen Code against the mock, and reads its lists."""

import re
from collections.abc import Iterator

from listings import Listed, tagged_skills
from mock_model import Json
from runner import MODEL, MODULES, NODE, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    argv = [NODE, f"{MODULES}/@qwen-code/qwen-code/cli-entry.js", "--auth-type", "anthropic", "-m", MODEL, "-p", "hi"]
    return [argv], {"ANTHROPIC_BASE_URL": url, "ANTHROPIC_API_KEY": "mock", "ANTHROPIC_MODEL": MODEL,
                    "QWEN_USAGE_STATISTICS_ENABLED": "false"}


def listed(text: str) -> Iterator[Listed]:
    yield from (skill for skill in tagged_skills(text) if skill.location != "bundled")
    for name, description in re.findall(r"(?m)^- \*\*([\w-]+)\*\*: (.*)", text.partition("Available agent types")[2].partition("\0")[0]):
        yield Listed("subagent", name, description)


def extracts_memories(request: Json) -> bool:
    return "memory extraction subagent" in str(request["system"])


AGENT = Agent("Qwen Code", "@qwen-code/qwen-code", prepare, lambda path: ("read_file", {"file_path": path}), listed,
              extracts_memories)
