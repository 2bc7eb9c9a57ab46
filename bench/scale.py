"""The same work at the usual size and at ten times that, under the usual heap."""

from collections.abc import Iterator
from pathlib import Path

import paths
from harness import Daemon, Row, daemon, millis
from index import resident_megabytes

FACTOR = 10


def restart(strayd: Daemon) -> None:
    strayd.ctl("daemon", "restart")
    strayd.call("POST", "/settle")


def on_tree(tree: Path) -> dict[str, float]:
    with daemon() as strayd:
        strayd.ctl("daemon", "start")
        return {
            "`strayctl watch`": millis(lambda: strayd.ctl("watch", tree)),
            "Reading every text": millis(lambda: strayd.call("POST", "/settle")),
            "Rescan": millis(lambda: strayd.call("POST", "/roots/1/scan")),
            "Listing every file": millis(lambda: strayd.call("GET", "/files")),
            "Memory after that": resident_megabytes(strayd),
            "Restart until settled": millis(lambda: restart(strayd)),
        }


def on_paths(count: int) -> dict[str, float]:
    with daemon() as strayd:
        strayd.ctl("daemon", "start")
        _, export = paths.prepare(strayd, count)
        return {
            "`strayctl import`": millis(lambda: strayd.ctl("import", export)),
            "Listing every path": millis(lambda: strayd.call("GET", "/paths")),
            "Memory after that": resident_megabytes(strayd),
        }


def compared(large: dict[str, float], usual: dict[str, float], size: str) -> Iterator[Row]:
    for what, figure in large.items():
        yield Row(f"{what}, {size}", figure, "a tenth as many", usual[what], FACTOR, "MB" if "Memory" in what else "ms")


def rows(tree: Path, large_tree: Path) -> Iterator[Row]:
    # Once untimed, so that both are in the page cache.
    on_tree(large_tree)
    yield from compared(on_tree(large_tree), on_tree(tree), "2,000,000 files")
    yield from compared(on_paths(100_000), on_paths(10_000), "100,000 paths")
