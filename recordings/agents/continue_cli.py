"""Starts Continue CLI against the mock, and reads its lists."""

import json
from collections.abc import Iterator
from pathlib import Path

from listings import Listed, tagged_skills
from runner import MODEL, MODULES, NODE, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    model = {"name": "mock", "provider": "anthropic", "model": MODEL, "apiKey": "mock", "apiBase": f"{url}/v1/"}
    config = Path(env["HOME"]).with_name("continue.yaml")
    config.write_text(json.dumps({"name": "mock", "version": "1.0.0", "schema": "v1", "models": [model]}))
    return [[NODE, f"{MODULES}/@continuedev/cli/dist/cn.js", "--config", str(config), "-p", "hi"]], {}


def listed(text: str) -> Iterator[Listed]:
    yield from tagged_skills(text)


AGENT = Agent("Continue CLI", "@continuedev/cli", prepare, lambda path: ("Read", {"filepath": path}), listed)
