"""Generating the files of all 32 agents after a change to one rule."""

import ctypes
import os
import select
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from harness import Row, daemon, interleaved, millis

RULER = "@intellectronica/ruler@0.3.44"
RUNS = 15
REST_SECONDS = 0.4
IN_MOVED_TO = 0x80
SOURCES = {
    "AGENTS.md": "# Rules\n\n" + "Keep functions small.\n" * 100,
    "style.md": "start",
    "ruler.toml": '[mcp_servers.files]\ncommand = "node"\nargs = ["files.js"]\n\n[mcp_servers.docs]\nurl = "https://docs.example.com/mcp"\n',
    "skills/release/SKILL.md": "---\nname: release\ndescription: Cut a release\n---\n\nTag, then publish.\n",
}


def project(top: Path) -> Path:
    for name, text in SOURCES.items():
        path = top / ".ruler" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return top


def change(top: Path) -> str:
    word = os.urandom(8).hex()
    (top / ".ruler/style.md").write_text(word)
    return word


class Observer:
    """Times a save until every file that carries the rules has it."""

    def __init__(self, top: Path) -> None:
        self.top = top
        self.outputs = [path for path in top.rglob("*") if path.is_file() and "Source: .ruler/style.md" in path.read_text()]
        libc = ctypes.CDLL(None)
        self.inotify = libc.inotify_init()
        for folder in {path.parent for path in self.outputs}:
            libc.inotify_add_watch(self.inotify, bytes(folder), IN_MOVED_TO)

    def save(self) -> float:
        time.sleep(REST_SECONDS)
        start = time.perf_counter()
        word = change(self.top)
        for output in self.outputs:
            while word not in output.read_text():
                if not select.select([self.inotify], [], [], 10)[0]:
                    raise TimeoutError(f"{output} missed a save")
                os.read(self.inotify, 65536)
        return (time.perf_counter() - start) * 1000


def rows(_tree: Path) -> Iterator[Row]:
    with tempfile.TemporaryDirectory(prefix="strayd-bench") as scratch, daemon() as strayd:
        top = Path(scratch)
        subprocess.run(["npm", "install", "--silent", "--prefix", top / "npm", RULER], check=True)
        theirs, typed, watched = (project(top / name) for name in ("ruler", "typed", "watched"))
        strayd.ctl("rules", "watch", "--project-root", watched)
        strayd.ctl("rules", "apply", "--project-root", typed)

        def ruler() -> float:
            change(theirs)
            time.sleep(REST_SECONDS)
            command = [str(top / "npm/node_modules/.bin/ruler"), "apply"]
            return millis(lambda: subprocess.run(command, cwd=theirs, env=strayd.env, check=True, capture_output=True))

        def apply() -> float:
            change(typed)
            return millis(lambda: strayd.ctl("rules", "apply", "--project-root", typed))

        peer, command, live = interleaved(RUNS, ruler, apply, Observer(watched).save)
    yield Row("`strayctl rules apply`", command, "`ruler apply`", peer, 0.6)
    yield Row("Save until every agent's file is current", live, "`ruler apply`", peer, 0.1)
