"""Starts Continue CLI against the mock, and reads its lists."""

import json
from collections.abc import Iterator
from pathlib import Path

from listings import Listed
from runner import MODEL, MODULES, NODE, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    """Adds the mock to the user's config.yaml, which a case may have begun in block style."""
    model = {"name": "mock", "provider": "anthropic", "model": MODEL, "apiKey": "mock", "apiBase": f"{url}/v1/"}
    config = Path(env.get("CONTINUE_GLOBAL_DIR", f"{env['HOME']}/.continue"), "config.yaml")
    config.parent.mkdir(parents=True, exist_ok=True)
    begun = config.read_text() if config.exists() else "name: mock\nversion: 1.0.0\nschema: v1\n"
    config.write_text(f"{begun}\nmodels: {json.dumps([model])}\n")
    return [[NODE, f"{MODULES}/@continuedev/cli/dist/cn.js", "-p", "hi"]], {}


def listed(text: str) -> Iterator[Listed]:
    skills = text.partition("available skills listed below:")[2].partition("\0")[0]
    for entry in skills.split("\nname: ")[1:]:
        name, _, description = entry.partition("\ndescription: ")
        yield Listed("skill", name, description)


AGENT = Agent("Continue CLI", "@continuedev/cli", prepare, lambda path: ("Read", {"filepath": path}), listed)
