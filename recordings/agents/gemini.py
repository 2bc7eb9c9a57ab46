"""Starts Gemini CLI against the mock, and reads its lists."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

from listings import Listed, tagged_skills
from runner import MODULES, NODE, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    path = Path(env.get("GEMINI_CLI_HOME", env["HOME"]), ".gemini/settings.json")
    settings = json.loads(path.read_bytes()) if path.exists() else {}
    needed: dict[str, dict[str, object]] = {
        "security": {"auth": {"selectedType": "gemini-api-key"}},
        "privacy": {"usageStatisticsEnabled": False},
        "general": {"enableAutoUpdate": False, "enableAutoUpdateNotification": False},
        "tools": {"useRipgrep": False},
    }
    for key, value in needed.items():
        settings[key] = settings.get(key, {}) | value
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(settings))
    argv = [NODE, f"{MODULES}/@google/gemini-cli/bundle/gemini.js", "-m", "gemini-2.5-pro", "-p", "hi"]
    return [argv], {"GOOGLE_GEMINI_BASE_URL": url, "GEMINI_API_KEY": "mock", "GEMINI_CLI_TRUST_WORKSPACE": "true",
                    "GEMINI_CLI_NO_RELAUNCH": "true"}


def listed(text: str) -> Iterator[Listed]:
    yield from tagged_skills(text)
    for name, description in re.findall(r"^- (\S+) -> (.*)", text, re.M):
        yield Listed("subagent", name, description)


AGENT = Agent("Gemini CLI", "@google/gemini-cli", prepare, lambda path: ("read_file", {"file_path": path}), listed)
