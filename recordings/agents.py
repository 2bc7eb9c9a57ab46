"""Runs a real coding agent against the mock model, with no network and nothing of the user's."""

import json
import os
import shutil
import socket
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import mock_model

MODULES = Path(os.environ.get("AGENT_MODULES", "node_modules")).resolve()
TIMEOUT_SECONDS = 90

Env = dict[str, str]
Command = tuple[list[str], Env]


class RecordingError(Exception):
    pass


@dataclass(frozen=True)
class Agent:
    title: str
    package: str
    # Given the model's URL and the agent's environment, sets up its home and gives the command and further variables.
    prepare: Callable[[str, Env], Command]

    def release(self) -> str:
        manifest = MODULES / self.package / "package.json"
        if not manifest.is_file():
            raise RecordingError(f"{self.package} is not installed in {MODULES}: set AGENT_MODULES")
        return f"{self.title} {json.loads(manifest.read_bytes())['version']}"

    def run(self, home: Path, cwd: Path, read: Path | None, variables: Env) -> list[str]:
        """The prompts that the agent sends: one at the start, and another once it has read the file, if one is given."""
        require_isolation()
        env = {**variables, "HOME": str(home), "PATH": "/usr/bin:/bin", "LANG": "C.UTF-8"}
        with mock_model.serving(str(read) if read else None) as model:
            argv, own = self.prepare(model.url, env)
            try:
                done = subprocess.run(argv, cwd=cwd, env=env | own, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                      stderr=subprocess.STDOUT, text=True, timeout=TIMEOUT_SECONDS)
            except (OSError, subprocess.TimeoutExpired) as error:
                raise RecordingError(str(error)) from error
        if len(model.prompts) < (2 if read else 1):
            raise RecordingError(f"{self.title} stopped early: {done.stdout[-600:].strip()}")
        return model.prompts


def require_isolation() -> None:
    # The kernel puts these tunnel devices, unconfigured, into every new namespace.
    if any(name != "lo" and not name.startswith(("sit", "tunl", "ip6tnl")) for _, name in socket.if_nameindex()):
        raise RecordingError("run this in a network namespace of its own: see docs/recordings.md")


def claude(url: str, env: Env) -> Command:
    argv = [f"{MODULES}/@anthropic-ai/claude-code-linux-x64/claude", "-p", "hi", "--allowedTools", "Read"]
    return argv, {"ANTHROPIC_BASE_URL": url, "ANTHROPIC_API_KEY": "mock", "CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC": "1"}


def codex(url: str, env: Env) -> Command:
    Path(env.get("CODEX_HOME", f"{env['HOME']}/.codex")).mkdir(parents=True, exist_ok=True)
    argv = [f"{MODULES}/@openai/codex-linux-x64/vendor/x86_64-unknown-linux-musl/bin/codex", "exec", "--skip-git-repo-check"]
    for setting in (
        f'model_providers.mock={{name="mock",base_url="{url}/v1",wire_api="responses"}}',
        'model_provider="mock"',
        "analytics.enabled=false",
        "features.plugins=false",
        "check_for_update_on_startup=false",
    ):
        argv += ["-c", setting]
    return argv + ["hi"], {}


def gemini(url: str, env: Env) -> Command:
    path = Path(env.get("GEMINI_CLI_HOME", env["HOME"]), ".gemini/settings.json")
    settings = json.loads(path.read_bytes()) if path.exists() else {}
    settings.update(
        security={"auth": {"selectedType": "gemini-api-key"}},
        privacy={"usageStatisticsEnabled": False},
        general={"enableAutoUpdate": False, "enableAutoUpdateNotification": False},
        tools={"useRipgrep": False},
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(settings))
    argv = [shutil.which("node") or "node", f"{MODULES}/@google/gemini-cli/bundle/gemini.js", "-m", "gemini-2.5-pro", "-p", "hi"]
    return argv, {"GOOGLE_GEMINI_BASE_URL": url, "GEMINI_API_KEY": "mock", "GEMINI_CLI_TRUST_WORKSPACE": "true",
                  "GEMINI_CLI_NO_RELAUNCH": "true"}


def opencode(url: str, env: Env) -> Command:
    settings = {"provider": {"anthropic": {"options": {"baseURL": f"{url}/v1", "apiKey": "mock"}}}}
    argv = [f"{MODULES}/opencode-linux-x64/bin/opencode", "run", "-m", "anthropic/claude-sonnet-4-5", "hi"]
    return argv, {"OPENCODE_CONFIG_CONTENT": json.dumps(settings), "OPENCODE_DISABLE_AUTOUPDATE": "1",
                  "OPENCODE_DISABLE_MODELS_FETCH": "1", "OPENCODE_DISABLE_DEFAULT_PLUGINS": "1",
                  "OPENCODE_DISABLE_LSP_DOWNLOAD": "1"}


AGENTS = {
    "claude": Agent("Claude Code", "@anthropic-ai/claude-code", claude),
    "codex": Agent("Codex CLI", "@openai/codex", codex),
    "gemini": Agent("Gemini CLI", "@google/gemini-cli", gemini),
    "opencode": Agent("opencode", "opencode-ai", opencode),
}
