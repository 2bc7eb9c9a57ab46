"""Starts Copilot CLI against the mock, and reads its lists."""

from collections.abc import Iterator

from listings import Listed, tagged_skills
from runner import MODEL, MODULES, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    return [[f"{MODULES}/@github/copilot-linux-x64/copilot", "-p", "hi"]], {
        "COPILOT_OFFLINE": "true", "COPILOT_PROVIDER_TYPE": "anthropic", "COPILOT_PROVIDER_BASE_URL": url,
        "COPILOT_PROVIDER_API_KEY": "mock", "COPILOT_MODEL": MODEL, "COPILOT_ALLOW_ALL": "true", "COPILOT_AUTO_UPDATE": "false"}


def listed(text: str) -> Iterator[Listed]:
    yield from tagged_skills(text)


AGENT = Agent("Copilot CLI", "@github/copilot", prepare, lambda path: ("view", {"path": path}), listed)
