"""What a command costs, over starting Java at all."""

import os
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import Row, daemon, interleaved, millis

RUNS = 25


def rows(tree: Path) -> Iterator[Row]:
    tools = os.path.join(os.environ["JAVA_HOME"], "bin", "") if "JAVA_HOME" in os.environ else ""
    with tempfile.TemporaryDirectory(prefix="strayd-bench") as classes, daemon() as strayd:
        source = Path(classes, "Empty.java")
        source.write_text("class Empty { public static void main(String[] args) {} }")
        subprocess.run([tools + "javac", source], check=True)
        strayd.ctl("watch", tree)
        ours, empty = interleaved(
            RUNS,
            lambda: millis(lambda: strayd.ctl("status")),
            lambda: millis(lambda: subprocess.run([tools + "java", "-cp", classes, "Empty"], check=True, capture_output=True)),
        )
    yield Row("`strayctl status`", ours, "an empty JVM", empty, 2.5)
