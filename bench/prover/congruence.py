#!/usr/bin/env python3
"""Runs graft-prove with and without congruence closure on the problems that have an equation."""

import argparse
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from harness import DEFAULT_BIN, print_table, run  # noqa: E402
from run import DEFAULT, find_disagreements, is_solved  # noqa: E402


def may_have_equation(path: Path) -> bool:
    return re.search(r"[^<]=[^>]|include\(", re.sub(r"%.*", "", path.read_text(errors="replace"))) is not None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="TPTP problems (*.p)")
    parser.add_argument("--seconds", type=int, default=1, help="CPU seconds per run")
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN, help="the folder of graft-prove")
    arguments = parser.parse_args()
    problems = [path for path in sorted(arguments.folder.glob("*.p")) if may_have_equation(path)]
    program = arguments.bin / "graft-prove"
    results = {
        setting: {path: run([program, path, "--congruence", setting], arguments.seconds) for path in problems}
        for setting in ("off", "on")
    }
    solved = {setting: {path for path in problems if is_solved(runs[path])} for setting, runs in results.items()}
    both = solved["off"] & solved["on"]
    rows = [
        (setting, len(solved[setting]), len(solved[setting] - both), sum(runs[path].cpu_seconds for path in both))
        for setting, runs in results.items()
    ]
    print_table(f"{len(problems)} problems", ["Congruence", "Solved", "Alone", "Seconds on those of both"], rows)
    disagreements = find_disagreements({DEFAULT: results["off"], "on": results["on"]}, arguments.folder)
    print("Wrong or conflicting statuses:", ", ".join(disagreements) or "none")
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
