"""Starts Cline CLI against the mock, and reads its lists."""

import re
from collections.abc import Iterator

from listings import Listed
from runner import MODEL, MODULES, Agent, Commands, Env


def prepare(url: str, env: Env) -> Commands:
    cline = f"{MODULES}/@cline/cli-linux-x64/bin/cline"
    commands = [[cline, "auth", "-p", "openai-compatible", "-k", "mock", "-m", MODEL, "-b", f"{url}/v1"],
                [cline, "-P", "openai-compatible", "--act", "--auto-approve", "true", "say hi"]]
    return commands, {"CLINE_NO_AUTO_UPDATE": "1", "CLINE_SESSION_BACKEND_MODE": "local"}


def listed(text: str) -> Iterator[Listed]:
    # Skills are only named, so a case gives each one the name of its folder.
    for names in re.findall(r"Available skills: ([^\0]*)\.", text):
        yield from (Listed("skill", name, "") for name in names.split(", "))
    for name, description in re.findall(r'Use the "(.*?)" subagent: ([^\0]*)', text):
        yield Listed("subagent", name, description)


AGENT = Agent("Cline CLI", "cline", prepare, lambda path: ("read_files", {"files": [{"path": path}]}), listed)
