"""Starts Copilot CLI against the mock, and reads its lists."""

import re
from collections.abc import Iterator

from listings import Listed, tagged_skills
from runner import MODEL, MODULES, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    return [[f"{MODULES}/@github/copilot-linux-x64/copilot", "-p", "hi"]], {
        "COPILOT_OFFLINE": "true", "COPILOT_PROVIDER_TYPE": "anthropic", "COPILOT_PROVIDER_BASE_URL": url,
        "COPILOT_PROVIDER_API_KEY": "mock", "COPILOT_MODEL": MODEL, "COPILOT_ALLOW_ALL": "true", "COPILOT_AUTO_UPDATE": "false"}


def listed(text: str) -> Iterator[Listed]:
    yield from tagged_skills(text)
    for names in re.findall(r"Additional skills available \(invoke by name\): (.*)", text):
        yield from (Listed("skill", name, "") for name in names.split(", "))
    custom = text.partition("User-provided custom agents:")[2].partition("\0")[0]
    for name, description in re.findall(r"^- \*\*(.*?)\*\*: (.*?)(?=\n\n- \*\*|\Z)", custom, re.M | re.S):
        yield Listed("subagent", name, description)


AGENT = Agent("Copilot CLI", "@github/copilot", prepare, lambda path: ("view", {"path": path}), listed)
