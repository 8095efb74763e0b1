#!/usr/bin/env python3
"""The paper's tables for Graft: syncs on colouring 400/920, and propagations and time on 650/1469."""

import time
from collections.abc import Iterable
from pathlib import Path

import instances
from instances import counter, seconds

import harness

GRAPH = "--backtrack graph"
PLAIN = f"{GRAPH} --best-chunk off"
CONFIGURATIONS = {
    "NCB": "--backtrack ncb",
    "CB": "--backtrack cb",
    "LSCB": "--backtrack lscb",
    "GB": PLAIN,
    "GB+BB": GRAPH,
    "GB+ECM": f"--merge eager {PLAIN}",
    "GB+ECM+BB": f"--merge eager {GRAPH}",
    "GB+LCM": f"--merge lazy {PLAIN}",
    "GB+LCM+BB": f"--merge lazy {GRAPH}",
}
RESTARTS = ("off", "on")

# Percentages of NCB in the paper's tables 1 to 4, with restarts off and on: ratios of arithmetic means.
PAPER_SYNCS = {
    "NCB": (100, 100),
    "CB": (87, 98),
    "GB": (58, 74),
    "GB+BB": (63, 75),
    "GB+ECM": (65, 78),
    "GB+ECM+BB": (61, 78),
    "GB+LCM": (64, 78),
    "GB+LCM+BB": (66, 78),
}
PAPER_PROPAGATIONS = {
    "NCB": (100, 100),
    "CB": (96, 100),
    "LSCB": (93, 95),
    "GB": (60, 73),
    "GB+BB": (53, 63),
    "GB+ECM": (53, 71),
    "GB+ECM+BB": (55, 68),
    "GB+LCM": (66, 85),
    "GB+LCM+BB": (59, 69),
}

Results = dict[tuple[str, str], list[harness.Run]]


def run_all(folder: Path, paths: Iterable[Path], settings: dict[tuple[str, str], str], limit: float) -> Results:
    """Keeps the instances that every configuration solves, and says how many it dropped."""
    results: Results = {key: [] for key in settings}
    dropped = 0
    for path in paths:
        runs = []
        for flags in settings.values():
            runs.append(instances.solve(folder, path, f"--simplify off {flags}", limit))
            if not instances.solved(runs[-1]):
                dropped += 1
                break
        else:
            instances.require_agreement(path, runs)
            for key, run in zip(settings, runs):
                results[key].append(run)
    print(f"\n{dropped} instances dropped for a time-out of {limit:g} s")
    return results


def with_restarts() -> dict[tuple[str, str], str]:
    return {(name, r): f"{flags} --restarts {r}" for name, flags in CONFIGURATIONS.items() for r in RESTARTS}


def print_ratios(title: str, results: Results, key: str, paper: dict[str, tuple[int, int]]) -> None:
    base = results["NCB", "on"]
    if not base:
        return
    rows = []
    for name in CONFIGURATIONS:
        row: list[str | float] = [name]
        for i, restarts in enumerate(RESTARTS):
            runs, ncb = results[name, restarts], results["NCB", restarts]
            row += [
                paper[name][i] / 100 if name in paper else "",
                sum(counter(runs, key)) / sum(counter(ncb, key)),
                harness.mean_ratio(counter(runs, key), counter(base, key)),
                harness.mean_ratio(seconds(runs), seconds(base), 1e-3),
            ]
        rows.append(row)
    header = [f"{restarts}: {what}" for restarts in RESTARTS for what in ("paper", "sum", "mean", "time")]
    harness.print_table(f"{title}, {len(base)} instances: {key}", ["Restarts", *header], rows)


def print_against_best_stack(results: Results) -> None:
    stack = [(name, restarts) for name in ("NCB", "CB") for restarts in RESTARTS]
    rows = []
    for key in "syncs", "propagations", "retractions", "conflicts":
        best = min(stack, key=lambda setting: harness.geometric_mean(counter(results[setting], key)))
        ratio = harness.mean_ratio(counter(results["GB+BB", "on"], key), counter(results[best], key))
        rows.append((key, f"{best[0]}, restarts {best[1]}", ratio))
    harness.print_table("GB+BB against the best stack configuration", ["Measure", "Best", "Ratio"], rows)


def print_repairs(folder: Path, paths: list[Path]) -> None:
    names, repairs = ("NCB", "CB", "GB+BB"), ("immediate", "partial", "exhaustive")
    settings = {(name, repair): f"{CONFIGURATIONS[name]} --repair {repair}" for name in names for repair in repairs}
    results = run_all(folder, paths, settings, 60)
    base = results["NCB", "immediate"]
    rows = [
        (
            f"{name}, {repair}",
            harness.mean_ratio(counter(runs, "syncs"), counter(base, "syncs")),
            harness.mean_ratio(seconds(runs), seconds(base), 1e-3),
        )
        for (name, repair), runs in results.items()
    ]
    harness.print_table(f"Conflict repair, {len(base)} instances", ["Configuration", "Syncs", "Time"], rows)


def until(deadline: float, paths: Iterable[Path]) -> Iterable[Path]:
    for path in paths:
        if time.monotonic() > deadline:
            return
        yield path


def main() -> None:
    parser = instances.argument_parser(__doc__)
    parser.add_argument("--repair-count", type=int, default=10, help="instances for partial and exhaustive repair")
    parser.add_argument("--minutes", type=float, default=30, help="time to spend on 650/1469")
    parser.add_argument("--limit", type=float, default=30, help="CPU seconds per run on 650/1469")
    arguments = parser.parse_args()

    if arguments.count > 0:
        results = run_all(arguments.bin, instances.small_colourings(arguments.count), with_restarts(), 60)
        print_ratios("Colouring 400/920", results, "syncs", PAPER_SYNCS)
        print_against_best_stack(results)
    if arguments.repair_count > 0:
        print_repairs(arguments.bin, instances.small_colourings(arguments.repair_count))
    if arguments.minutes > 0:
        large = until(time.monotonic() + 60 * arguments.minutes, instances.satisfiable_colourings(650, 1469, 10))
        results = run_all(arguments.bin, large, with_restarts(), arguments.limit)
        print_ratios("Colouring 650/1469", results, "propagations", PAPER_PROPAGATIONS)


if __name__ == "__main__":
    main()
