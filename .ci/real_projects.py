"""Runs the main job over real repositories, and holds the index against what Git says of them.

usage: real_projects.py UNPACK_SCRIPT
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

STRAYCTL = str(Path(__file__).resolve().parent.parent / "bin" / "strayctl")
ALWAYS_INSTRUCTIONS = {"CLAUDE.md", "CLAUDE.local.md", "AGENTS.md", "GEMINI.md", ".cursorrules", ".windsurfrules"}


def unignored(project: Path, env: dict[str, str]) -> set[Path]:
    command = ["git", "ls-files", "-z", "--others", "--exclude-standard"]
    names = subprocess.run(command, cwd=project, env=env, check=True, capture_output=True, text=True).stdout
    return {project / name for name in names.split("\0") if name and not {"node_modules", "vendor"} & set(Path(name).parts)}


def differences(code: Path, env: dict[str, str]) -> dict[str, set[Path]]:
    def ask(*words: object) -> str:
        return subprocess.run([STRAYCTL, *map(str, words)], env=env, check=True, stdout=subprocess.PIPE, text=True).stdout

    print(ask("watch", code).splitlines()[-1])
    kinds = {Path(file["path"]): file["kind"] for file in json.loads(ask("files", "--json"))}
    warned = {Path(warning["path"]) for warning in json.loads(ask("warnings", "--json")) if warning["kind"] == "symlink"}
    by_git = set().union(*(unignored(project, env) for project in code.iterdir()))
    markdown = {path for path in by_git if path.suffix.lower() in (".md", ".mdx", ".markdown")}
    links = {path for path in markdown if path.is_symlink()}
    named = {path for path in by_git if path.name in ALWAYS_INSTRUCTIONS} - links

    targets = sorted(named)[:20]
    originals = [target.read_bytes() for target in targets]
    source = Path(env["HOME"], "context.md")
    source.write_text('<!-- strayfiles: {"enabled": true} -->\n\nShared.\n')
    mirrors = json.loads(ask("mirror", "add", "--json", source, *targets))
    not_copied = {target for target in targets if target.read_text() != "Shared.\n"}
    for mirror in mirrors:
        subprocess.run([STRAYCTL, "undo", str(mirror["write"]["id"])], env=env, check=True, capture_output=True)

    return {
        "every Markdown file that Git sees is indexed": markdown - links - kinds.keys(),
        "what Git ignores is indexed only as instructions": {p for p in kinds if kinds[p] == "markdown"} - markdown,
        "the well-known names are instructions": {path for path in named if kinds.get(path) != "instructions"},
        "no link is indexed": {path for path in kinds if path.is_symlink()},
        "each link is warned of": links - warned,
        "mirrors replace their targets": not_copied,
        "undo gives each target back": {t for t, original in zip(targets, originals) if t.read_bytes() != original},
    }


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="strayd-real") as home:
        code = Path(home).resolve() / "code"
        env = {name: os.environ[name] for name in ("PATH", "JAVA_HOME") if name in os.environ}
        env.update(HOME=home, STRAYD_HOME=f"{home}/state", STRAYD_PORT="0")
        subprocess.run([sys.executable, sys.argv[1], code], env=env, check=True)
        try:
            checks = differences(code, env)
        finally:
            subprocess.run([STRAYCTL, "daemon", "stop"], env=env, check=True)
    failed = {claim: paths for claim, paths in checks.items() if paths}
    for claim, paths in failed.items():
        print(f"Not true that {claim}:", *sorted(paths)[:10], sep="\n    ")
    print(f"projects: {len(checks) - len(failed)} passed, {len(failed)} failed")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
