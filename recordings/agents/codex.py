"""Starts Codex CLI against the mock, and reads its lists."""

import re
from collections.abc import Iterator
from pathlib import Path

from listings import Listed, bullets
from runner import MODULES, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    home = Path(env.get("CODEX_HOME", f"{env['HOME']}/.codex"))
    home.mkdir(parents=True, exist_ok=True)
    argv = [f"{MODULES}/@openai/codex-linux-x64/vendor/x86_64-unknown-linux-musl/bin/codex", "exec", "--skip-git-repo-check"]
    for setting in (
        f'model_providers.mock={{name="mock",base_url="{url}/v1",wire_api="responses"}}',
        'model_provider="mock"',
        "analytics.enabled=false",
        f'chatgpt_base_url="{url}"',
        "features.remote_plugin=false" if (home / "plugins").exists() else "features.plugins=false",
        "check_for_update_on_startup=false",
    ):
        argv += ["-c", setting]
    return [argv + ["hi"]], {}


def listed(text: str) -> Iterator[Listed]:
    roots = dict(re.findall(r"- `(r\d+)` = `(.*)`", text))
    for name, rest in bullets(text, "### Available skills\n"):
        if found := re.search(r"\(file: ([^/]*)(.*)\)\s*$", rest):
            yield Listed("skill", name, rest, roots.get(found[1], found[1]) + found[2])
    roles = text.partition("Available roles:")[2].split("\0")[0]
    for name, description in re.findall(r"^(.+): \{\n(.*\n)", roles, re.M):
        yield Listed("subagent", name, description)


AGENT = Agent("Codex CLI", "@openai/codex", prepare, None, listed)
