"""From a save until the target holds its bytes, while the daemon is busy with something large."""

import statistics
import subprocess
from collections.abc import Iterator
from pathlib import Path

from harness import STRAYCTL, Daemon, Row, daemon
from mirror import SAVES, Pair
from paths import prepare

PATHS = 100_000


def rows(tree: Path) -> Iterator[Row]:
    with daemon() as strayd:
        pair = Pair(Path(strayd.env["HOME"]) / "pair")
        _, export = prepare(strayd, PATHS)
        strayd.ctl("watch", tree)
        strayd.ctl("mirror", "add", pair.source, pair.target)
        for what, words in (("a lint of every root", ["lint", "--all"]), (f"an import of {PATHS:,} paths", ["import", str(export)])):
            strayd.call("POST", "/settle")
            idle = statistics.median(pair.save() for _ in range(SAVES))
            yield Row(f"Save until the target holds it, during {what}", saves_during(strayd, words, pair), "the same, idle", idle, 2)


def saves_during(strayd: Daemon, words: list[str], pair: Pair) -> float:
    """The median of the saves that began while the command ran. A short command is repeated until there are enough."""
    times: list[float] = []
    while len(times) < SAVES:
        with subprocess.Popen([STRAYCTL, *words], env=strayd.env, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as command:
            while command.poll() is None:
                times.append(pair.save(patience=120))
            # Lint exits with 1 when it has findings.
            if command.returncode > 1:
                raise RuntimeError(command.communicate()[1].decode())
    return statistics.median(times)
