"""Starts opencode against the mock, and reads its lists."""

import json
from collections.abc import Iterator

from listings import Listed, bullets, tagged_skills
from runner import MODEL, MODULES, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    settings = {"provider": {"anthropic": {"options": {"baseURL": f"{url}/v1", "apiKey": "mock"}}}}
    argv = [f"{MODULES}/opencode-linux-x64/bin/opencode", "run", "-m", f"anthropic/{MODEL}", "hi"]
    offline = {f"OPENCODE_DISABLE_{what}": "1" for what in ("AUTOUPDATE", "MODELS_FETCH", "DEFAULT_PLUGINS", "LSP_DOWNLOAD")}
    return [argv], offline | {"OPENCODE_CONFIG_CONTENT": json.dumps(settings)}


def listed(text: str) -> Iterator[Listed]:
    yield from tagged_skills(text)
    for name, rest in bullets(text, "Available agent types and the tools they have access to:"):
        yield Listed("subagent", name, rest)


AGENT = Agent("opencode", "opencode-ai", prepare, lambda path: ("read", {"filePath": path}), listed)
