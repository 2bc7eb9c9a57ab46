"""Reads the forms in which agents list their skills, subagents and commands to a model."""

import re
from collections.abc import Iterator
from typing import NamedTuple


class Listed(NamedTuple):
    kind: str
    name: str
    description: str
    location: str | None = None


def bullets(text: str, heading: str) -> list[tuple[str, str]]:
    """The name and the rest of each "- name: rest" in the list below a heading."""
    if heading not in text:
        return []
    lines = re.split(r"\n\n|\n</|\n### |\0", text.split(heading, 1)[1].lstrip("\n"))[0]
    return [entry.partition(": ")[::2] for entry in ("\n" + lines).split("\n- ")[1:]]


def tagged_skills(text: str) -> Iterator[Listed]:
    """The skills of a list in the form that the Agent Skills specification suggests."""
    for name, rest in re.findall(r"<skill>\s*<name>(.*?)</name>(.*?)</skill>", text, re.S):
        location = re.search(r"<location>(.*?)</location>", rest, re.S)
        yield Listed("skill", name.strip(), rest, location[1].strip() if location else None)
