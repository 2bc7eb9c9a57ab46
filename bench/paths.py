"""Queries, the shell's hook and a jump, beside zoxide with the same directories."""

import json
import os
import socket
import struct
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from harness import STRAYCTL, Daemon, Row, daemon, interleaved, millis

HITS = 20
ROUNDS = 300
CHANGES = 200


def rows(tree: Path) -> Iterator[Row]:
    with daemon() as usual, daemon() as large:
        directories = fill(usual, 10_000)
        fill(large, 100_000)
        zoxide = zoxide_with(usual, directories)
        tag, tag_large, text, text_large, peer = interleaved(
            ROUNDS,
            lambda: get(usual, "/paths?tag=work"),
            lambda: get(large, "/paths?tag=work"),
            lambda: get(usual, "/paths?q=needle"),
            lambda: get(large, "/paths?q=needle"),
            lambda: millis(lambda: subprocess.run(["zoxide", "query", "needle"], env=zoxide, check=True, stdout=subprocess.DEVNULL)),
        )
        yield Row("`GET /paths?tag=`, 10,000 paths", tag, "`zoxide query`", peer, 0.2)
        yield Row("`GET /paths?tag=`, 100,000 paths", tag_large, "the same, 10,000", tag, 1.25)
        yield Row("`GET /paths?q=`, 100,000 paths", text_large, "the same, 10,000", text, 1.25)

        ours, theirs = f"'{STRAYCTL}' shell init bash", "zoxide init bash"
        hook, peers_hook, jump, peers_jump = interleaved(
            5,
            lambda: in_bash(ours, 'cd "$1"; eval "$PROMPT_COMMAND"', directories, usual.env),
            lambda: in_bash(theirs, 'cd "$1"; eval "$PROMPT_COMMAND"', directories, zoxide),
            lambda: in_bash(ours, 'strayctl cd "${1##*/}"', directories[:HITS], settled(usual)),
            lambda: in_bash(theirs, 'z "${1##*/}"; eval "$PROMPT_COMMAND"', directories[:HITS], zoxide),
        )
        yield Row("`cd` with the hook, in bash", hook, "with zoxide's", peers_hook, 0.2)
        yield Row("`strayctl cd WORD`, in bash", jump, "`z WORD`", peers_jump)


def fill(strayd: Daemon, count: int) -> list[Path]:
    directories, export = prepare(strayd, count)
    strayd.ctl("import", export)
    settled(strayd)
    return directories


def prepare(strayd: Daemon, count: int) -> tuple[list[Path], Path]:
    """Makes that many directories, and an export that gives each two tags. The first few are the ones that queries find."""
    top = Path(strayd.env["HOME"]).resolve()
    directories = [top / f"code/team{n % 100}/{'needle' if n < HITS else 'project'}-{n:06}" for n in range(count)]
    entries = []
    for n, directory in enumerate(directories):
        directory.mkdir(parents=True)
        tags = [f"team/{n % 100}", "work" if n < HITS else "other"]
        entries.append({"path": str(directory), "tags": tags, "rank": 0.5, "last_used_at": int(time.time()) - n})
    export = top / "paths.json"
    export.write_text(json.dumps({"version": 2, "entries": entries}))
    return directories, export


def settled(strayd: Daemon) -> dict[str, str]:
    strayd.call("POST", "/settle")
    return strayd.env


def zoxide_with(strayd: Daemon, directories: list[Path]) -> dict[str, str]:
    """The environment of a zoxide that knows the same directories."""
    folder = Path(strayd.env["HOME"], "zoxide")
    folder.mkdir()
    names = [os.fsencode(directory) for directory in directories]
    records = (struct.pack("<Q", len(name)) + name + struct.pack("<dQ", 1, int(time.time())) for name in names)
    (folder / "db.zo").write_bytes(struct.pack("<IQ", 3, len(names)) + b"".join(records))
    return {**strayd.env, "_ZO_DATA_DIR": str(folder), "_ZO_MAXAGE": "1000000"}


def get(strayd: Daemon, route: str) -> float:
    """From connecting until the last byte of the reply."""
    start = time.perf_counter()
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(str(strayd.state / "strayd.sock"))
        connection.sendall(f"GET {route} HTTP/1.0\r\nHost: localhost\r\n\r\n".encode())
        reply = b"".join(iter(lambda: connection.recv(1 << 16), b""))
    took = (time.perf_counter() - start) * 1000
    if len(json.loads(reply.partition(b"\r\n\r\n")[2])) != HITS:
        raise RuntimeError(f"{route} did not give {HITS} paths")
    return took


def in_bash(init: str, step: str, directories: list[Path], env: dict[str, str]) -> float:
    """The mean time of a step that must end in the directory "$1", as the shell itself measures it."""
    script = f"""
        eval "$({init})"
        start=$EPOCHREALTIME steps=$#
        while [ $# -gt 0 ]; do {step}; [ "$PWD" = "$1" ] || exit 1; shift; done
        echo "$start $EPOCHREALTIME $steps"
    """
    done = subprocess.run(["bash", "-c", script, "bash", *directories[:CHANGES]], env=env, check=True, capture_output=True)
    start, end, steps = map(float, done.stdout.split())
    return (end - start) * 1000 / steps
