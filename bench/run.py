#!/usr/bin/env python3
"""Measures strayd beside its peers, and prints the table of docs/performance.md.

Needs Linux, Python 3.10, npm, and Debian's fd-find, inotify-tools, lsyncd, ripgrep, watchman and zoxide.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import busy
import command
import context
import index
import mirror
import paths
import rules
import scale
import search
import sync
from harness import daemon

BENCHMARKS = {
    "mirror": mirror.rows,
    "busy": busy.rows,
    "index": index.rows,
    "command": command.rows,
    "rules": rules.rows,
    "paths": paths.rows,
    "context": context.rows,
    "search": search.rows,
    "sync": sync.rows,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=[*BENCHMARKS, "scale"], action="append", help="run just this one")
    parser.add_argument("--tree", type=Path, help="a tree that gentree.py made; otherwise one is made, of about 1 GB")
    parser.add_argument("--large-tree", type=Path, help="one of 2,000 repositories, to measure how the work grows too")
    args = parser.parse_args()
    chosen = dict(BENCHMARKS)
    if args.large_tree:
        chosen["scale"] = lambda tree: scale.rows(tree, args.large_tree.resolve())
    elif "scale" in (args.only or []):
        parser.error("scale needs --large-tree")
    # The launcher's one-time work is not what is measured.
    with daemon() as strayd:
        strayd.ctl("--version")
    with tempfile.TemporaryDirectory(prefix="strayd-bench") as scratch:
        tree = (args.tree or Path(scratch, "tree")).resolve()
        if not args.tree:
            subprocess.run([sys.executable, Path(__file__).with_name("gentree.py"), tree], check=True)
            subprocess.run(["sync"], check=True)
        print("| | strayd | Peer | Peer's | Ratio | Goal | |\n| --- | --: | --- | --: | --: | --: | --- |")
        for name in args.only or chosen:
            for row in chosen[name](tree):
                print(row.markdown(), flush=True)


if __name__ == "__main__":
    main()
