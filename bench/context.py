"""What an agent loads, beside a walk of the tree; and lint after a save, with few projects and with many."""

import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote

from harness import Daemon, Row, daemon, interleaved, millis

ROUNDS = 40


def rows(tree: Path) -> Iterator[Row]:
    deepest = max((path for path in next(tree.iterdir()).rglob("*.md") if "node_modules" not in path.parts), key=lambda path: len(path.parts))
    route = f"/context?agent=claude&dir={quote(str(tree))}&file={quote(str(deepest))}"
    with daemon() as many, daemon() as one:
        many.ctl("watch", tree, project_in(many))
        one.ctl("watch", project_in(one))
        while many.call("GET", "/findings/summary")["pending"]:
            time.sleep(0.1)
        context, walk = interleaved(
            ROUNDS,
            lambda: millis(lambda: many.call("GET", route)),
            lambda: millis(lambda: subprocess.run(["fdfind", "-e", "md", ".", tree], check=True, stdout=subprocess.DEVNULL)),
        )
        yield Row("`GET /context`", context, "`fd -e md`", walk, 0.05)
        among_many, alone = interleaved(ROUNDS, lambda: save_to_finding(many), lambda: save_to_finding(one))
        yield Row("Save until its finding is listed, 201 projects", among_many, "the same, 1 project", alone, 1.25)


def project_in(strayd: Daemon) -> Path:
    project = Path(strayd.env["HOME"]).resolve() / "project"
    (project / ".git").mkdir(parents=True, exist_ok=True)
    return project


def save_to_finding(strayd: Daemon) -> float:
    project = project_in(strayd)
    name = f"missing-{time.monotonic_ns()}.md"
    start = time.perf_counter()
    (project / "CLAUDE.md").write_text(f"@{name}\n")
    while not any(name in finding["message"] for finding in strayd.call("GET", f"/findings?root={quote(str(project))}")):
        time.sleep(0.002)
    return (time.perf_counter() - start) * 1000
