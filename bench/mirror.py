"""From a save until the target holds its bytes."""

import contextlib
import ctypes
import functools
import json
import os
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from harness import Row, daemon, interleaved

SAVES = 60
REST_SECONDS = 0.1
IN_CLOSE_WRITE_OR_MOVED_TO = 0x8 | 0x80
COPY = "cp from/file to/.new && sync to/.new && mv to/.new to/file"


class Pair:
    """A source and a target of one tool, and the outside observer that times them."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.source, self.target = folder / "from/file", folder / "to/file"
        for path in (self.source, self.target):
            path.parent.mkdir(parents=True)
            path.write_bytes(b"start")
        libc = ctypes.CDLL(None)
        self.inotify = libc.inotify_init()
        libc.inotify_add_watch(self.inotify, bytes(self.target.parent), IN_CLOSE_WRITE_OR_MOVED_TO)

    def save(self, patience: float = 10) -> float:
        time.sleep(REST_SECONDS)
        text = os.urandom(2048).hex().encode()
        start = time.perf_counter()
        self.source.write_bytes(text)
        while self.target.read_bytes() != text:
            if not select.select([self.inotify], [], [], patience)[0]:
                raise TimeoutError(f"{self.folder.name} missed a save")
            os.read(self.inotify, 65536)
        return (time.perf_counter() - start) * 1000

    def await_first_copy(self) -> None:
        for _ in range(20):
            with contextlib.suppress(TimeoutError):
                self.save(patience=0.5)
                return
        raise TimeoutError(f"{self.folder.name} did not start")


@contextlib.contextmanager
def running(command: list[str], folder: Path) -> Iterator[None]:
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, cwd=folder, stdout=quiet, stderr=quiet, start_new_session=True) as process:
        try:
            yield
        finally:
            os.killpg(process.pid, signal.SIGTERM)


def inotifywait(pair: Pair) -> contextlib.AbstractContextManager[None]:
    return running(["sh", "-c", f"inotifywait -qm -e close_write,moved_to from | while read -r _; do {COPY}; done"], pair.folder)


def lsyncd(pair: Pair) -> contextlib.AbstractContextManager[None]:
    # Without -I rsync passes over a rewrite of the same size within one second.
    settings = 'sync{default.rsync, source="from", target="to", delay=0, rsync={_extra={"-I"}}}'
    (pair.folder / "lsyncd.lua").write_text(settings)
    return running(["lsyncd", "-nodaemon", "lsyncd.lua"], pair.folder)


@contextlib.contextmanager
def watchman(pair: Pair) -> Iterator[None]:
    own = ["watchman", *(f"--{name}={pair.folder}/{name}" for name in ("sockname", "logfile", "statefile", "pidfile"))]
    with running([*own, "--foreground"], pair.folder):
        while not (pair.folder / "sockname").exists():
            time.sleep(0.05)
        trigger = {"name": "copy", "expression": ["name", "file"], "command": ["sh", "-c", f"cd .. && {COPY}"]}
        for request in (["watch", str(pair.source.parent)], ["trigger", str(pair.source.parent), trigger]):
            subprocess.run([*own, "--no-spawn", "-j"], input=json.dumps(request).encode(), check=True, capture_output=True)
        yield


def rows(tree: Path) -> Iterator[Row]:
    with contextlib.ExitStack() as stack:
        top = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="strayd-bench")))
        pairs = [Pair(top / name) for name in ("strayd", "inotifywait", "lsyncd", "watchman")]
        strayd = stack.enter_context(daemon())
        strayd.ctl("watch", tree)
        strayd.ctl("mirror", "add", pairs[0].source, pairs[0].target)
        for peer, pair in zip((inotifywait, lsyncd, watchman), pairs[1:]):
            stack.enter_context(peer(pair))
        for pair in pairs:
            pair.await_first_copy()
        ours, *peers = interleaved(SAVES, *(pair.save for pair in pairs))
    row = functools.partial(Row, "Save until the target holds it", ours)
    yield row("`inotifywait` loop: cp, sync, mv", peers[0], 0.35)
    yield row("lsyncd, no delay", peers[1], 1)
    yield row("watchman trigger: cp, sync, mv", peers[2], 1)
