#!/usr/bin/env python3
"""Records, in each case file, which instruction files the real agent sends to its model.

Run it in a network namespace of its own, with AGENT_MODULES naming the node_modules folder that holds the agents:

    unshare -n sh -c 'ip link set lo up && recordings/record.py recordings/cases/*.json'

docs/recordings.md describes the cases.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NotRequired, TypedDict

from agents import AGENTS, RecordingError, require_isolation

MARKER = re.compile(r"QZ(\d+)MARK")


class Case(TypedDict):
    agent: str
    files: dict[str, str]
    git: list[str]
    cwd: str
    symlinks: NotRequired[dict[str, str]]
    env: NotRequired[dict[str, str]]
    file: NotRequired[str]
    at_start: NotRequired[list[str]]
    on_demand: NotRequired[list[str]]
    recorded_from: NotRequired[str]


def with_top(text: str, top: Path) -> str:
    return text.replace("{{top}}", str(top))


def lay_out(case: Case, top: Path) -> None:
    """Writes the case's tree. A file's marker holds its place among the sorted names."""

    def place(name: str) -> Path:
        path = top / name.replace("{{slug}}", re.sub("[^A-Za-z0-9]", "-", str(top)))
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    for number, name in enumerate(sorted(case["files"])):
        place(name).write_bytes(with_top(case["files"][name], top).replace("{{mark}}", f"QZ{number}MARK").encode())
    for name, target in case.get("symlinks", {}).items():
        place(name).symlink_to(with_top(target, top))
    for folder in ("home", case["cwd"]):
        (top / folder).mkdir(parents=True, exist_ok=True)
    for folder in case["git"]:
        subprocess.run(["git", "init", "-q", top / folder], check=True)


def prompts_for(case: Case) -> list[str]:
    with tempfile.TemporaryDirectory(prefix="case", ignore_cleanup_errors=True) as scratch:
        top = Path(scratch).resolve()
        lay_out(case, top)
        env = {name: with_top(value, top) for name, value in case.get("env", {}).items()}
        read = top / case["file"] if "file" in case else None
        return AGENTS[case["agent"]].run(top / "home", top / case["cwd"], read, env)


def files_in(prompt: str, case: Case) -> list[str]:
    """The files whose markers are in the prompt, in the order of their first appearance."""
    names = sorted(case["files"])
    return list(dict.fromkeys(names[int(number)] for number in MARKER.findall(prompt)))


def record(path: Path) -> str:
    """Records one case file in place, and says what became of its result."""
    case: Case = json.loads(path.read_bytes())
    if case["agent"] not in AGENTS:
        raise RecordingError(f"the agent must be one of {', '.join(AGENTS)}")
    before = case.get("at_start"), case.get("on_demand")
    release = AGENTS[case["agent"]].release()
    prompts = prompts_for(case)
    case["at_start"] = files_in(prompts[0], case)
    case["on_demand"] = [name for name in files_in(prompts[-1], case) if name not in case["at_start"]]
    case["recorded_from"] = release
    path.write_text(json.dumps(case, indent=1))

    after = case["at_start"], case["on_demand"]
    if after == before:
        return "unchanged"
    lines = ["new" if before == (None, None) else "CHANGED"]
    for when, old, new in zip(("at start", "on demand"), before, after):
        if old != new:
            lines.append(f"{when}: {new}" if old is None else f"{when}: {old} -> {new}")
    return "\n    ".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", metavar="CASE.json", nargs="+", type=Path)
    paths: list[Path] = parser.parse_args().cases
    try:
        require_isolation()
    except RecordingError as error:
        parser.error(str(error))
    status = 0
    for path in paths:
        try:
            print(f"{path.stem}: {record(path)}", flush=True)
        except (RecordingError, OSError, json.JSONDecodeError) as error:
            print(f"{path.stem}: not recorded: {error}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
