"""The cost of syncing one edit, with few notes and with many."""

import contextlib
import subprocess
import time
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path

from harness import Daemon, Row, daemon, interleaved, millis

ROUNDS = 30


def rows(tree: Path) -> Iterator[Row]:
    with contextlib.ExitStack() as stack:
        few, many = (pair(stack, count) for count in (1_000, 10_000))
        small, large = interleaved(ROUNDS, few, many)
    yield Row("Sync of one edit to a second device, 10,000 notes", large, "the same, 1,000", small, 1.25)


def pair(stack: contextlib.ExitStack, count: int) -> Callable[[], float]:
    """Two devices with that many notes. Returns what times one edit."""
    laptop, desktop = stack.enter_context(daemon()), stack.enter_context(daemon())
    home = Path(laptop.env["HOME"]).resolve()
    subprocess.run(["git", "init", "-q", "--bare", home / "remote.git"], check=True)
    ids = [str(uuid.uuid4()) for _ in range(count)]
    for number, name in enumerate(ids):
        path = home / "notes" / str(number % 100) / f"{number}.md"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f'<!-- strayfiles: {{"id": "{name}"}} -->\n\n' + f"Note {number}.\n" * 100)
    laptop.ctl("watch", home / "notes")
    for device in (laptop, desktop):
        device.ctl("sync", "setup", home / "remote.git")
    arrived = Path(desktop.call("GET", f"/notes/{ids[0]}")["path"])
    return lambda: one_edit(laptop, desktop, home / "notes/0/0.md", arrived)


def one_edit(laptop: Daemon, desktop: Daemon, edited: Path, arrived: Path) -> float:
    line = f"Edit {time.monotonic_ns()}.\n"
    with edited.open("a") as file:
        file.write(line)
    took = millis(lambda: [device.call("POST", "/sync/now") for device in (laptop, desktop)])
    if not arrived.read_text().endswith(line):
        raise RuntimeError("the edit did not arrive")
    return took
