#!/usr/bin/env python3
"""Times `minimize` on generated MaxSAT problems beside z3, and checks that the optima agree."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path
from random import Random

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import harness  # noqa: E402
import problems  # noqa: E402

FLOOR = 0.01


def optimum(run: harness.Run) -> int | None:
    """Both programs print it last, but z3 sometimes answers `sat` alone. Such a run still counts as solved."""
    last = run.output.split()[-1:]
    return int(last[0]) if run.exit_code == 0 and last and last[0].isdigit() else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN, help="folder of the built programs")
    parser.add_argument("--seeds", type=int, default=2, help="problems of each kind, with and without weights")
    parser.add_argument("--limit", type=int, default=5, help="CPU seconds per run")
    args = parser.parse_args()
    if not shutil.which("z3"):
        sys.exit("z3 is not on PATH: pip install z3-solver")

    results: dict[str, list[list[harness.Run]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.wcnf")
        for kind in problems.KINDS:
            for seed in range(2 * args.seeds):
                random = Random(seed)
                path.write_text(kind(random).wcnf(random, 100 if seed % 2 else 1))
                runs = [harness.run([program, path], args.limit) for program in [args.bin / "bench-minimize", "z3"]]
                if len({optimum(run) for run in runs} - {None}) > 1:
                    sys.exit(f"the optima of {kind.__name__} with seed {seed} differ")
                results.setdefault(kind.__name__, []).append(runs)
    results["all"] = [runs for rows in results.values() for runs in rows]

    table: list[list[str | float]] = []
    for name, rows in results.items():
        solved = [sum(run.exit_code == 0 for run in column) for column in zip(*rows)]
        ours, theirs = ([run.cpu_seconds for run in column] for column in zip(*rows))
        table.append([name, len(rows), *solved, harness.mean_ratio(ours, theirs, FLOOR)])
    harness.print_table(f"MaxSAT in {args.limit} s; a time-out counts as the limit",
                        ["Kind", "Problems", "Graft solves", "z3 solves", "Time, Graft / z3"], table)


if __name__ == "__main__":
    main()
