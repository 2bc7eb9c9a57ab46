"""What the benchmarks share: a throwaway daemon, timing, and the report's rows."""

import contextlib
import http.client
import json
import os
import socket
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

STRAYCTL = str(Path(__file__).resolve().parent.parent / "bin" / "strayctl")


@dataclass(frozen=True)
class Row:
    """One comparison. Without a peer, `ours` is held against `reach` itself."""

    what: str
    ours: float
    peer: str = ""
    theirs: float | None = None
    reach: float | None = None
    unit: str = "ms"

    def show(self, value: float) -> str:
        return f"{value:.{2 if value < 1 else 1}f} {self.unit}"

    def markdown(self) -> str:
        figure = self.ours / self.theirs if self.theirs else self.ours
        verdict = "" if self.reach is None else "met" if figure <= self.reach else "**missed**"
        reach = "" if self.reach is None else f"{self.reach:g}{'×' if self.theirs else ' ' + self.unit}"
        theirs, ratio = (self.show(self.theirs), f"{figure:.2f}×") if self.theirs else ("", "")
        return f"| {self.what} | {self.show(self.ours)} | {self.peer} | {theirs} | {ratio} | {reach} | {verdict} |"


class Daemon:
    def __init__(self, home: Path) -> None:
        self.state = home / "state"
        self.env = {name: os.environ[name] for name in ("PATH", "JAVA_HOME") if name in os.environ}
        self.env.update(HOME=str(home), STRAYD_HOME=str(self.state), STRAYD_PORT="0")

    def ctl(self, *words: object) -> None:
        subprocess.run([STRAYCTL, *map(str, words)], env=self.env, check=True, capture_output=True)

    def call(self, method: str, route: str) -> Any:
        with contextlib.closing(http.client.HTTPConnection("localhost")) as connection:
            connection.sock = socket.socket(socket.AF_UNIX)
            connection.sock.connect(str(self.state / "strayd.sock"))
            connection.request(method, route)
            reply = connection.getresponse()
            if reply.status != 200:
                raise RuntimeError(reply.read().decode())
            return json.load(reply)

    def pid(self) -> int:
        return int(json.loads((self.state / "endpoint.json").read_text())["pid"])


@contextlib.contextmanager
def daemon() -> Iterator[Daemon]:
    """Not started yet: the first command does that."""
    with tempfile.TemporaryDirectory(prefix="strayd-bench") as home:
        strayd = Daemon(Path(home))
        try:
            yield strayd
        finally:
            strayd.ctl("daemon", "stop")


def millis(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return (time.perf_counter() - start) * 1000


def interleaved(rounds: int, *measures: Callable[[], float]) -> list[float]:
    """The median of each, taken in turns so that a noisy spell hits all alike."""
    samples = [[measure() for measure in measures] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*samples)]
