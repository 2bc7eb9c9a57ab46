#!/usr/bin/env python3
"""Records, in each case file, what the real agent sends to its model, and lists what changed.

Run it in a network namespace of its own, with AGENT_MODULES naming the node_modules folder that holds the agents:

    unshare -n sh -c 'ip link set lo up && recordings/record.py recordings/cases/*.json'

docs/recordings.md describes the cases.
"""

import argparse
import json
import re
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from agents import AGENTS
from layout import Case, filled, lay_out
from mock_model import Json, prompt_of
from offers import offered_in, strings_in
from runner import RecordingError, require_isolation

MARKER = re.compile(r"QZ(\d+)MARK")


def files_in(request: Json, case: Case) -> list[str]:
    """The files whose markers are in the prompt, in the order of their first appearance."""
    names = sorted(case["files"])
    return list(dict.fromkeys(names[int(number)] for number in MARKER.findall(prompt_of(request))))


def results_of(case: Case) -> dict[str, Sequence[object] | None]:
    return {"at start": case.get("at_start"), "on demand": case.get("on_demand"), "offered": case.get("offered")}


def record(path: Path, keep: Path | None) -> str:
    """Records one case file in place, and says what became of its result."""
    case: Case = json.loads(path.read_bytes())
    if case["agent"] not in AGENTS:
        raise RecordingError(f"the agent must be one of {', '.join(AGENTS)}")
    agent, before, is_new = AGENTS[case["agent"]], results_of(case), "recorded_from" not in case
    named_version = re.search(r"-(\d+(?:\.\d+)+)$", path.stem)
    if named_version and not agent.release().endswith(f" {named_version[1]}"):
        return "kept, since it is for another version"
    case["recorded_from"] = agent.release()
    with tempfile.TemporaryDirectory(prefix="case", ignore_cleanup_errors=True) as scratch:
        top = Path(scratch).resolve()
        lay_out(case, top)
        env = {name: filled(value, top) for name, value in case.get("env", {}).items()}
        requests, printed = agent.run(top / "home", top / case["cwd"], top / case["file"] if "file" in case else None, env)
        if "offered" in case:
            text = "\0".join(strings_in(requests[-1]))
            case["offered"] = offered_in(text, agent.listed(text), case, top)
        else:
            case["at_start"] = files_in(requests[0], case)
            case["on_demand"] = [name for name in files_in(requests[-1], case) if name not in case["at_start"]]
    path.write_text(json.dumps(case, indent=1))
    if keep:
        (keep / path.name).write_text(json.dumps({"requests": requests, "printed": printed}, indent=1))

    changes = [f"{key}: {new}" if is_new else f"{key}: {before[key]} -> {new}"
               for key, new in results_of(case).items() if new != before[key]]
    return "\n    ".join(["new" if is_new else "CHANGED" if changes else "unchanged", *changes])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", metavar="CASE.json", nargs="+", type=Path)
    parser.add_argument("--keep", metavar="FOLDER", type=Path, help="also save each case's requests there")
    args = parser.parse_args()
    try:
        require_isolation()
    except RecordingError as error:
        parser.error(str(error))
    status = 0
    for path in args.cases:
        try:
            print(f"{path.stem}: {record(path, args.keep)}", flush=True)
        except (RecordingError, OSError, json.JSONDecodeError) as error:
            print(f"{path.stem}: not recorded: {error}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
