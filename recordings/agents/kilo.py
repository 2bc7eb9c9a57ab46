"""Starts Kilo CLI against the mock, and reads its lists."""

import json
from collections.abc import Iterator
from pathlib import Path

from listings import Listed, bullets, tagged_skills
from runner import MODEL, MODULES, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    # Starting is slow, so the catalogue of models and every background job that sends the model nothing are left out.
    catalogue = Path(env["HOME"], "no-models.json")
    catalogue.write_text("{}")
    provider = {"npm": "@ai-sdk/anthropic", "models": {MODEL: {}}, "options": {"baseURL": f"{url}/v1", "apiKey": "mock"}}
    settings = {"provider": {"anthropic": provider}, "enabled_providers": ["anthropic"], "snapshot": False}
    argv = [f"{MODULES}/@kilocode/cli-linux-x64/bin/kilo", "run", "--title", "t", "-m", f"anthropic/{MODEL}", "hi"]
    unused = ("AUTOUPDATE", "MODELS_FETCH", "DEFAULT_PLUGINS", "LSP_DOWNLOAD", "CODEBASE_INDEXING", "FFF", "SESSION_INGEST")
    return [argv], {f"KILO_DISABLE_{what}": "1" for what in unused} | {
        "KILO_CONFIG_CONTENT": json.dumps(settings),
        "KILO_MODELS_PATH": str(catalogue),
        "KILO_TELEMETRY_LEVEL": "off",
        "KILO_EXPERIMENTAL_DISABLE_FILEWATCHER": "1",
        "BUN_JSC_useFTLJIT": "0",
        "BUN_JSC_numberOfGCMarkers": "1",
    }


def listed(text: str) -> Iterator[Listed]:
    yield from tagged_skills(text)
    for name, rest in bullets(text, "Available agent types and the tools they have access to:"):
        yield Listed("subagent", name, rest)


AGENT = Agent("Kilo CLI", "@kilocode/cli-linux-x64", prepare, lambda path: ("read", {"filePath": path}), listed)
