#!/usr/bin/env python3
"""Writes random layouts for an agent, to score a model on cases that it was not fitted to.

The layouts draw on every agent's file names, so they hold both files that the agent reads and files that it does not.
"""

import argparse
import json
import os
import random
from pathlib import Path

from agents import AGENTS
from layout import Case

DIRECTORIES = ["home/work", "home/work/p", "home/work/p", "home/work/p", "home/work/p/app", "home/work/p/app/src", "home/work/p/lib"]
COMMON = ["AGENTS.md", "AGENTS.md", "CLAUDE.md", "GEMINI.md", "AGENT.md", ".claude/CLAUDE.md", "CLAUDE.local.md", ".claude/rules/r.md"]
COMMON_IN_HOME = ["AGENTS.md", ".claude/CLAUDE.md", ".agents/AGENTS.md"]
# Each agent's own names in a project, and in the home folder.
OWN = {
    "claude": (["CLAUDE.md", ".claude/rules/a/b.md"], [".claude/rules/r.md"]),
    "codex": (["AGENTS.override.md"], [".codex/AGENTS.md"]),
    "gemini": (["GEMINI.md", ".gemini/GEMINI.md"], [".gemini/GEMINI.md"]),
    "opencode": (["CONTEXT.md", ".opencode/AGENTS.md"], [".config/opencode/AGENTS.md"]),
    "copilot-cli": ([".github/copilot-instructions.md", ".github/instructions/a.instructions.md", ".github/instructions/b/c.instructions.md"],
                    [".copilot/copilot-instructions.md", ".copilot/instructions/u.instructions.md"]),
    "cline-cli": ([".clinerules/a.md", ".clinerules/b/c.md", ".cline/rules/d.md", ".cursorrules"],
                  [".cline/rules/u.md", "Documents/Cline/Rules/v.md"]),
    "qwen": (["QWEN.md", "QWEN.md", ".qwen/QWEN.md", ".qwen/QWEN.local.md", ".qwen/rules/a.md"], [".qwen/QWEN.md", ".qwen/rules/u.md"]),
    "continue": ([".continue/rules/a.md", ".continue/rules/b/c.md", "CODEX.md", ".continuerules"], [".continue/rules/u.md"]),
    "kilo": ([".kilocode/rules/a.md", ".kilo/rules/b.md", ".kilocoderules", "CONTEXT.md"], [".config/kilo/AGENTS.md", ".kilocode/rules/u.md"]),
}
HEADERS = ["", "", "---\n{key}: \"**/*.ts\"\n---\n", "---\n{key}: \"docs/**\"\n---\n", "---\ndescription: A rule\n---\n"]
SCOPE_KEYS = {"copilot-cli": "applyTo", "continue": "globs"}


def random_case(agent: str, draw: random.Random) -> Case:
    in_project, in_home = OWN[agent]
    names = {f"{draw.choice(DIRECTORIES)}/{draw.choice(draw.choice([COMMON, in_project]))}" for _ in range(draw.randint(4, 9))}
    names |= {f"home/{draw.choice(draw.choice([COMMON_IN_HOME, in_home]))}" for _ in range(draw.randint(0, 2))}
    files: dict[str, str] = {}
    for name in sorted(names):
        is_rule = "rules/" in name.lower() or "instructions/" in name
        header = draw.choice(HEADERS).format(key=SCOPE_KEYS.get(agent, "paths")) if is_rule else ""
        files[name] = header + "{{mark}}\n"
        if draw.random() < 0.2:
            imported = f"{draw.choice(DIRECTORIES)}/docs/more{len(files)}.md"
            files[name] += f"\n@{os.path.relpath(imported, os.path.dirname(name))}\n"
            files[imported] = "{{mark}}\n"
    case = Case(agent=agent, files=files, git=draw.choice([["home/work/p"]] * 4 + [[]]),
                cwd=draw.choice(["home/work/p", "home/work/p", "home/work/p/app"]))
    if AGENTS[agent].read_call and draw.random() < 0.6:
        case["file"] = "home/work/p/app/src/main.ts"
        files[case["file"]] = "x\n"
    return case


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("agent", choices=sorted(AGENTS))
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--count", type=int, default=12)
    args = parser.parse_args()
    draw = random.Random(f"{args.agent} {args.seed}")
    args.folder.mkdir(parents=True, exist_ok=True)
    for number in range(args.count):
        case = random_case(args.agent, draw)
        (args.folder / f"{args.agent}-random-{args.seed}-{number:02}.json").write_text(json.dumps(case, indent=1))


if __name__ == "__main__":
    main()
