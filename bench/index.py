"""Scanning a large tree, and resting afterwards."""

import os
import shutil
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from harness import Daemon, Row, daemon, interleaved, millis

FIRST_SCANS = 5
RESCANS = 9
IDLE_SECONDS = 30
FD = "fdfind" if shutil.which("fdfind") else "fd"


def find(tree: Path, *flags: str) -> set[str]:
    listing = subprocess.run([FD, *flags, "-e", "md", ".", str(tree)], check=True, capture_output=True, text=True)
    return set(listing.stdout.splitlines())


def first_scan(tree: Path, expected: set[str], daemon_up: bool) -> float:
    with daemon() as strayd:
        if daemon_up:
            strayd.ctl("daemon", "start")
        took = millis(lambda: strayd.ctl("watch", tree))
        if {file["path"] for file in strayd.call("GET", "/files")} != expected:
            raise RuntimeError("strayd and fd found different files")
        return took


def cpu_seconds(strayd: Daemon) -> float:
    fields = Path(f"/proc/{strayd.pid()}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def resident_megabytes(strayd: Daemon) -> float:
    pages = int(Path(f"/proc/{strayd.pid()}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def rows(tree: Path) -> Iterator[Row]:
    def fd() -> float:
        return millis(lambda: find(tree))

    # The timed fd does less than strayd: without --hidden it leaves out .claude/.
    expected = find(tree, "--hidden")
    up, cold, peer = interleaved(
        FIRST_SCANS, lambda: first_scan(tree, expected, True), lambda: first_scan(tree, expected, False), fd
    )
    yield Row("`strayctl watch`, daemon just started", up, "`fd -e md`", peer, 6)
    yield Row("`strayctl watch`, starting the daemon too", cold, "`fd -e md`", peer, 6)

    with daemon() as strayd:
        strayd.ctl("watch", tree)
        strayd.call("POST", "/settle")
        rescan, peer = interleaved(RESCANS, lambda: millis(lambda: strayd.call("POST", "/roots/1/scan")), fd)
        yield Row("Rescan", rescan, "`fd -e md`", peer, 1)

        strayd.call("GET", "/files")
        strayd.call("GET", "/search?q=deploy")
        time.sleep(5)
        before = cpu_seconds(strayd)
        time.sleep(IDLE_SECONDS)
        yield Row("Resident memory, idle", resident_megabytes(strayd), reach=150, unit="MB")
        yield Row("CPU, idle", (cpu_seconds(strayd) - before) / IDLE_SECONDS * 100, unit="% of a core")
