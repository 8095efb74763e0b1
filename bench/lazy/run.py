#!/usr/bin/env python3
"""The lazy adapter against eager push and pop, with COIN-OR CLP as the engine."""

import argparse
import json
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from harness import DEFAULT_BIN, geometric_mean, mean_ratio, print_table, run  # noqa: E402

# Depots, customers, and further variables of the Boolean rules.
FAMILIES = {
    "No rules": (14, 80, 0),
    "Rules over 120 more variables": (24, 80, 120),
    "Rules over 160 more variables": (24, 80, 160),
}
STACK_MODES = ["ncb", "cb", "lscb"]

Runs = list[dict[str, float]]


def measure(arguments: argparse.Namespace, family: tuple[int, int, int], mode: str, adapter: str) -> Runs:
    runs = []
    for seed in range(1, arguments.seeds + 1):
        command = [arguments.bin / "bench-lazy", *map(str, family), str(seed), mode, adapter]
        finished = run(command, arguments.limit)
        if finished.exit_code != 0:
            sys.exit(f"{' '.join(map(str, command))} failed, or took more than {arguments.limit} s")
        runs.append(json.loads(finished.output))
    return runs


def column(runs: Runs, key: str) -> list[float]:
    return [one[key] for one in runs]


def compare(arguments: argparse.Namespace, title: str, family: tuple[int, int, int]) -> None:
    results = {("eager", mode): measure(arguments, family, mode, "eager") for mode in STACK_MODES}
    baseline = min(results, key=lambda key: geometric_mean(column(results[key], "seconds")))
    stack = baseline[1]
    for adapter, mode in [("eager", "graph"), ("parked", stack), ("unparked", stack), ("parked", "graph"),
                          ("unparked", "graph"), ("always", "graph"), ("final", "graph")]:
        results[adapter, mode] = measure(arguments, family, mode, adapter)
    rows: list[list[str | float]] = []
    for (adapter, mode), runs in results.items():
        if column(runs, "cost") != column(results[baseline], "cost"):
            sys.exit(f"{adapter} under {mode} finds another optimum than the baseline")
        rows.append([
            f"{adapter}, {mode}",
            geometric_mean(column(runs, "seconds")),
            mean_ratio(column(runs, "seconds"), column(results[baseline], "seconds"), floor=0.001),
            mean_ratio(column(runs, "checks"), column(results[baseline], "checks")),
            mean_ratio(column(runs, "assertions"), column(results[baseline], "assertions")),
            mean_ratio(column(runs, "assertions"), column(runs, "flips")),
            mean_ratio(column(runs, "assertions"), column(runs, "syncs")),
        ])
    header = ["Adapter, mode", "CPU seconds", "Time", "Checks", "Assertions", "per sign flip", "per sync"]
    print_table(f"{title}; ratios to eager under {stack}, the fastest stack mode", header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN, help="the folder with bench-lazy")
    parser.add_argument("--seeds", type=int, default=3, help="instances in each family")
    parser.add_argument("--limit", type=float, default=120, help="CPU seconds for one run")
    arguments = parser.parse_args()
    if not (arguments.bin / "bench-lazy").exists():
        print("Skipped: bench-lazy is built only where COIN-OR CLP is installed.")
        return
    for title, family in FAMILIES.items():
        compare(arguments, title, family)


if __name__ == "__main__":
    main()
