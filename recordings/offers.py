"""Traces the skills, subagents, commands and servers in a request to the files of a case."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NotRequired, TypedDict

from layout import Case
from listings import Listed


class Offered(TypedDict):
    kind: str
    name: str
    path: str
    described: NotRequired[bool]


def strings_in(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, (dict, list)):
        for part in value.values() if isinstance(value, dict) else value:
            yield from strings_in(part)


def file_behind(item: Listed, case: Case, top: Path) -> str | None:
    """An entry's file: by its marker, else by its location, else by a name that only one file has. None if it is built in."""
    names = sorted(case["files"])
    if marker := re.search(r"QZ(\d+)(MARK|BODY)", item.description):
        return names[int(marker[1])]
    if item.location and item.location.startswith("/"):
        paths = [os.path.relpath(os.path.realpath(item.location), top)]
    else:
        paths = [name for name in names if bool(re.search("/agents?/", name)) == (item.kind == "subagent")
                 and item.name.rpartition(":")[2] in (Path(name).stem, Path(name).parent.name)]
    return paths[0] if len(paths) == 1 and paths[0] in names else None


def offered_in(text: str, listed: Iterable[Listed], case: Case, top: Path) -> list[Offered]:
    entries: list[Offered] = []

    def add(kind: str, name: str, path: str, described: object) -> None:
        entry = Offered(kind=kind, name=name, path=path)
        if not described:
            entry["described"] = False
        if entry not in entries:
            entries.append(entry)

    for item in listed:
        if path := file_behind(item, case, top):
            kind = "command" if item.kind == "skill" and "/commands/" in path else item.kind
            add(kind, item.name, path, re.search(r"QZ\d+(MARK|BODY)", item.description))
    for number, name in re.findall(r"qz(\d+)_([\w-]+?)_t\d", text) + re.findall(r"QZ(\d+)INSTRUCTIONS ([\w-]+)", text):
        add("server", name, sorted(case["files"])[int(number)], re.search(rf"QZ{number}TOOL {name}\b", text))
    return sorted(entries, key=lambda entry: (entry["kind"], entry["name"], entry["path"]))
