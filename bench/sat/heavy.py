#!/usr/bin/env python3
"""What weights save: steering on uncolourable graphs, and a few costly literals inside a large, cheap problem."""

import subprocess
from collections.abc import Sequence
from pathlib import Path

import families
import instances
from instances import counter, seconds

import harness

VERTICES, EDGES = 200, 490
BLIND = "--backtrack graph --steer off"
STEERING = (BLIND, "--backtrack graph --lookahead off", "--backtrack graph", "",
            "--backtrack ncb", "--backtrack cb")
ONE_VARIABLE_IN = 100
MICROSECONDS = 100
# A weight counts propagations, which take about a tenth of a microsecond.
TRUE_WEIGHT = 10 * MICROSECONDS


def compare_steering(folder: Path, paths: Sequence[Path]) -> None:
    weights: list[str | Path] = [
        "--weights",
        families.write_heavy_vertices(instances.CACHE / f"heavy-{VERTICES}.weights", VERTICES),
    ]
    keys = "weighted_syncs", "weighted_retractions", "conflicts", "propagations"
    runs = {flags: [instances.solve(folder, path, flags, 60, weights) for path in paths] for flags in STEERING}
    blind = runs[BLIND]
    harness.print_table(
        f"One vertex in 20 weighs 100, {len(paths)} uncolourable graphs, relative to {BLIND}",
        ["Flags", *keys, "seconds"],
        [
            (
                flags or "none",
                *(harness.mean_ratio(counter(steered, key), counter(blind, key)) for key in keys),
                harness.mean_ratio(seconds(steered), seconds(blind), 1e-3),
            )
            for flags, steered in runs.items()
        ],
    )


def seconds_with_theory(folder: Path, path: Path, mode: str, weight: int) -> float:
    """The search does not depend on what the theory spends, so that is added per event instead of being spent."""
    command = [str(folder / "bench-theory"), str(path), mode, "0", str(weight), str(ONE_VARIABLE_IN)]
    _, search, _, events = subprocess.check_output(command, text=True).split()
    return float(search) + 1e-6 * MICROSECONDS * int(events)


def compare_stated_weights(folder: Path, paths: Sequence[Path]) -> None:
    modes = "auto", "graph", "ncb", "cb"
    harness.print_table(
        f"One variable in {ONE_VARIABLE_IN} costs {MICROSECONDS} us per event: seconds for {len(paths)} graphs",
        ["Stated weight", *modes],
        [
            [weight, *(sum(seconds_with_theory(folder, path, mode, weight) for path in paths) for mode in modes)]
            for weight in (1, TRUE_WEIGHT)
        ],
    )


def main() -> None:
    arguments = instances.argument_parser(__doc__).parse_args()
    paths = instances.uncolourable(VERTICES, EDGES, arguments.count)
    compare_steering(arguments.bin, paths)
    compare_stated_weights(arguments.bin, paths)


if __name__ == "__main__":
    main()
