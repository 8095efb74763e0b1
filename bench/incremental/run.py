#!/usr/bin/env python3
"""Times one update of a large formula through IPASIR: Graft at two sizes, and CaDiCaL if it was built."""

import argparse
import json
import statistics
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import harness  # noqa: E402

SMALL, LARGE = 100_000, 1_000_000
KEYS = ["first_solve", "early", "mean", "slowest"]
CPU_LIMIT = 300


def measure(program: Path, variables: int, updates: int, kind: str, seeds: int) -> dict[str, float]:
    """The median over the seeds of each figure, in seconds."""
    reports = []
    for seed in range(1, seeds + 1):
        run = harness.run([program, str(variables), str(updates), kind, str(seed)], CPU_LIMIT)
        if run.exit_code != 0:
            sys.exit(f"{program} {variables} {updates} {kind} {seed} ended with {run.exit_code}")
        reports.append(json.loads(run.output))
    return {key: statistics.median(report[key] for report in reports) for key in KEYS}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN, help="folder of the built programs")
    parser.add_argument("--updates", type=int, default=300, help="updates per run")
    parser.add_argument("--seeds", type=int, default=3, help="runs per figure")
    args = parser.parse_args()

    graft, cadical = args.bin / "bench-updates-graft", args.bin / "bench-updates-cadical"
    if not graft.exists():
        sys.exit(f"{graft} is missing: build the release preset first")
    runs = [("Graft", graft, SMALL), ("Graft", graft, LARGE)]
    runs += [("CaDiCaL", cadical, SMALL)] if cadical.exists() else []

    times: list[list[str | float]] = []
    ratios: list[list[str | float]] = []
    for kind in ["any", "true"]:
        results = [measure(program, size, args.updates, kind, args.seeds) for _, program, size in runs]
        for (name, _, size), result in zip(runs, results):
            microseconds = [1e6 * result[key] for key in KEYS[1:]]
            times.append([kind, name, f"{size:,}", 1e3 * result["first_solve"], *microseconds])
        for (name, _, size), result in list(zip(runs, results))[1:]:
            ratios.append([kind, f"{name} at {size:,}", *(result[k] / results[0][k] for k in ["early", "mean"])])

    harness.print_table("CPU time", ["Clause over", "Solver", "Variables", "First solve, ms",
                                     "First 10 updates, µs", "All updates, µs", "Slowest, µs"], times)
    harness.print_table(f"Time of an update, relative to Graft at {SMALL:,} variables",
                        ["Clause over", "Run", "First 10 updates", "All updates"], ratios)


if __name__ == "__main__":
    main()
