"""Starts Qwen Code against the mock, and reads its lists."""

from collections.abc import Iterator

from listings import Listed, tagged_skills
from runner import MODEL, MODULES, NODE, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    argv = [NODE, f"{MODULES}/@qwen-code/qwen-code/cli-entry.js", "--auth-type", "anthropic", "-m", MODEL, "-p", "hi"]
    return [argv], {"ANTHROPIC_BASE_URL": url, "ANTHROPIC_API_KEY": "mock", "ANTHROPIC_MODEL": MODEL,
                    "QWEN_USAGE_STATISTICS_ENABLED": "false"}


def listed(text: str) -> Iterator[Listed]:
    yield from tagged_skills(text)


AGENT = Agent("Qwen Code", "@qwen-code/qwen-code", prepare, lambda path: ("read_file", {"file_path": path}), listed)
