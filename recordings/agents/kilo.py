"""Starts Kilo CLI against the mock, and reads its lists."""

import json
from collections.abc import Iterator

from listings import Listed, bullets, tagged_skills
from runner import MODEL, MODULES, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    settings = {"provider": {"anthropic": {"options": {"baseURL": f"{url}/v1", "apiKey": "mock"}}}}
    argv = [f"{MODULES}/@kilocode/cli-linux-x64/bin/kilo", "run", "-m", f"anthropic/{MODEL}", "hi"]
    offline = {f"KILO_DISABLE_{what}": "1" for what in ("AUTOUPDATE", "MODELS_FETCH", "DEFAULT_PLUGINS", "LSP_DOWNLOAD")}
    return [argv], offline | {"KILO_CONFIG_CONTENT": json.dumps(settings)}


def listed(text: str) -> Iterator[Listed]:
    yield from tagged_skills(text)
    for name, rest in bullets(text, "Available agent types and the tools they have access to:"):
        yield Listed("subagent", name, rest)


AGENT = Agent("Kilo CLI", "@kilocode/cli-linux-x64", prepare, lambda path: ("read", {"filePath": path}), listed)
