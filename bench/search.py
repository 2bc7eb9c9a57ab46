"""Full-text search beside ripgrep, and what the first reading of a tree costs everything else."""

import statistics
import subprocess
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import Daemon, Row, daemon, interleaved, millis
from mirror import Pair

ROUNDS = 25


def rows(tree: Path) -> Iterator[Row]:
    with daemon() as strayd:
        pair = Pair(Path(strayd.env["HOME"]).resolve() / "pair")
        strayd.ctl("mirror", "add", pair.source, pair.target)
        for _ in range(ROUNDS):
            others(strayd, pair)
        strayd.ctl("watch", tree)
        with ThreadPoolExecutor() as pool:
            reading = pool.submit(millis, lambda: strayd.call("POST", "/settle"))
            during = [others(strayd, pair)]
            while not reading.done():
                during.append(others(strayd, pair))
        after = [others(strayd, pair) for _ in range(ROUNDS)]
        yield Row("First reading of the tree, after `watch` has returned", reading.result())
        for column, what in enumerate(("Save until the target holds it", "`GET /files`")):
            busy, idle = (statistics.median(sample[column] for sample in samples) for samples in (during, after))
            yield Row(f"{what}, during that", busy, "the same, afterwards", idle)

        for word, hits, what in (("deploy", 20, "a word in every file"), ("doc7", 20, "a word in 200"), ("absent", 0, "a word in none")):
            if len(strayd.call("GET", f"/search?q={word}")) != hits:
                raise RuntimeError(f"the search for {word} did not give {hits} hits")
            ours, peer = interleaved(
                ROUNDS,
                lambda: millis(lambda: strayd.call("GET", f"/search?q={word}")),
                lambda: millis(lambda: subprocess.run(["rg", "-l", word, tree], stdout=subprocess.DEVNULL)),
            )
            yield Row(f"`GET /search`, {what}", ours, "`rg -l`", peer, 0.05)


def others(strayd: Daemon, pair: Pair) -> tuple[float, float]:
    return pair.save(), millis(lambda: strayd.call("GET", "/files?limit=100"))
