"""Runs a real coding agent against the mock model, with no network and nothing of the user's."""

import json
import os
import shutil
import socket
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import mock_model
from listings import Listed
from mock_model import Json

MODULES = Path(os.environ.get("AGENT_MODULES", "node_modules")).resolve()
NODE = shutil.which("node") or "node"
MODEL = "claude-sonnet-4-5"
TIMEOUT_SECONDS = 120

Env = dict[str, str]
Commands = tuple[list[list[str]], Env]


class RecordingError(Exception):
    pass


@dataclass(frozen=True)
class Agent:
    title: str
    package: str
    # Given the model's URL and the agent's environment, sets up its home and gives the commands and further variables.
    prepare: Callable[[str, Env], Commands]
    # Gives the name and the arguments of the tool call that reads a file. None if the agent has no such tool.
    read_call: Callable[[str], tuple[str, Json]] | None
    # Finds the skills, subagents and commands in the text of a request.
    listed: Callable[[str], Iterable[Listed]]
    # Tells a request that has tools, and yet is no turn of the conversation.
    is_side_job: Callable[[Json], bool] = lambda request: False

    def release(self) -> str:
        manifest = MODULES / self.package / "package.json"
        if not manifest.is_file():
            raise RecordingError(f"{self.package} is not installed in {MODULES}: set AGENT_MODULES")
        return f"{self.title} {json.loads(manifest.read_bytes())['version']}"

    def run(self, home: Path, cwd: Path, read: Path | None, variables: Env) -> tuple[list[Json], str]:
        """The agent's requests, one at the start and another once it has read the file, and what it printed."""
        require_isolation()
        if read and not self.read_call:
            raise RecordingError(f"{self.title} has no tool for reading a file")
        env = {**variables, "HOME": str(home), "PATH": "/usr/bin:/bin", "LANG": "C.UTF-8"}
        with mock_model.serving(self.read_call(str(read)) if read and self.read_call else None) as model:
            commands, own = self.prepare(model.url, env)
            for argv in commands:
                try:
                    done = subprocess.run(argv, cwd=cwd, env=own | env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                          stderr=subprocess.STDOUT, text=True, timeout=TIMEOUT_SECONDS)
                except (OSError, subprocess.TimeoutExpired) as error:
                    raise RecordingError(str(error)) from error
                # An agent whose set-up failed would turn to its maker's service.
                if done.returncode:
                    break
        turns = [request for request in model.requests if not self.is_side_job(request)]
        if len(turns) < (2 if read else 1):
            raise RecordingError(f"{self.title} stopped early: {done.stdout[-600:].strip()}")
        return turns, done.stdout


def require_isolation() -> None:
    # The kernel puts these tunnel devices, unconfigured, into every new namespace.
    if any(name != "lo" and not name.startswith(("sit", "tunl", "ip6tnl")) for _, name in socket.if_nameindex()):
        raise RecordingError("run this in a network namespace of its own: see docs/recordings.md")
