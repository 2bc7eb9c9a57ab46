"""A case, and how its files are laid out in a scratch folder."""

import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NotRequired, TypedDict

SERVER = Path(__file__).resolve().with_name("mock_server.py")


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
    offered: NotRequired[Sequence[object]]
    recorded_from: NotRequired[str]


def filled(text: str, top: Path) -> str:
    slug = re.sub("[^A-Za-z0-9]", "-", str(top))
    return text.replace("{{top}}", str(top)).replace("{{slug}}", slug).replace("{{server}}", str(SERVER))


def lay_out(case: Case, top: Path) -> None:
    """Writes the case's tree. A file's markers hold its place among the sorted names."""

    def place(name: str) -> Path:
        path = top / filled(name, top)
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    for number, name in enumerate(sorted(case["files"])):
        text = filled(case["files"][name], top).replace("{{mark}}", f"QZ{number}MARK").replace("{{body}}", f"QZ{number}BODY")
        place(name).write_bytes(text.encode())
    for name, target in case.get("symlinks", {}).items():
        place(name).symlink_to(filled(target, top))
    for folder in ("home", case["cwd"]):
        (top / folder).mkdir(parents=True, exist_ok=True)
    for folder in case["git"]:
        subprocess.run(["git", "init", "-q", top / folder], check=True)
