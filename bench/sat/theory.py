#!/usr/bin/env python3
"""What a theory costs and saves on colouring 400/920: the hooks, and time against cost per event."""

import math
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import instances

import harness

STACK_MODES = ("ncb", "cb", "lscb")
COSTS = (0, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10)
# A weight counts propagations, which take about a tenth of a microsecond.
WEIGHT_OF_5_US = 50


@dataclass(frozen=True)
class Timing:
    seconds: float
    conflicts: int
    events: int


def measure(folder: Path, path: Path, mode: str, cost: str, weight: int = 1) -> Timing:
    words = subprocess.check_output([folder / "bench-theory", path, mode, cost, str(weight)], text=True).split()
    return Timing(float(words[1]), int(words[2]), int(words[3]))


def per_conflict(timings: Sequence[Timing]) -> list[float]:
    return [timing.seconds / max(timing.conflicts, 1) for timing in timings]


def with_cost(timings: Sequence[Timing], microseconds: float) -> list[float]:
    """The times if the theory had spent that long on each event."""
    return [timing.seconds + 1e-6 * microseconds * timing.events for timing in timings]


def against_best_stack(times: dict[str, list[float]]) -> float:
    return max(harness.mean_ratio(times["graph"], times[mode], 1e-4) for mode in STACK_MODES)


def plot(ratios: Sequence[float]) -> str:
    """A line chart with a logarithmic axis for the cost; cost 0 is left out."""
    top = max(1.2, *ratios)
    xs = [60 + 480 * math.log(cost / COSTS[1]) / math.log(COSTS[-1] / COSTS[1]) for cost in COSTS[1:]]

    def y(ratio: float) -> float:
        return round(240 - 210 * ratio / top, 1)

    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 570 290" font-family="sans-serif" font-size="12">',
        '<rect width="570" height="290" fill="white"/>',
        '<text x="60" y="18">Time of graph backtracking / time of the best stack mode</text>',
        '<text x="300" y="280" text-anchor="middle">Microseconds per assertion and per retraction</text>',
    ]
    for tick in 0, 0.25, 0.5, 0.75, 1:
        parts.append(
            f'<path d="M60 {y(tick)}H540" stroke="{"#555" if tick == 1 else "#ddd"}"/>'
            f'<text x="52" y="{y(tick) + 4}" text-anchor="end">{tick}</text>'
        )
    for x, cost, ratio in zip(xs, COSTS[1:], ratios[1:]):
        parts.append(
            f'<text x="{x:.1f}" y="258" text-anchor="middle">{cost}</text>'
            f'<circle cx="{x:.1f}" cy="{y(ratio)}" r="3" fill="#1f6fb2"/>'
        )
    points = " ".join(f"{x:.1f},{y(ratio)}" for x, ratio in zip(xs, ratios[1:]))
    return "\n".join(
        [*parts, f'<polyline points="{points}" fill="none" stroke="#1f6fb2" stroke-width="2"/>', "</svg>\n"]
    )


def print_stated_cost(folder: Path, paths: Sequence[Path], silent: dict[str, list[Timing]]) -> None:
    """A theory that states its cost as its weight gets lookahead, in every mode."""
    stated = {mode: [measure(folder, path, mode, "0", WEIGHT_OF_5_US) for path in paths] for mode in silent}

    best = min((with_cost(silent[mode], 5) for mode in STACK_MODES), key=harness.geometric_mean)
    harness.print_table(
        "Time at 5 us / the best stack mode at weight 1",
        ["Weight", *silent],
        [
            [weight, *(harness.mean_ratio(with_cost(runs[mode], 5), best, 1e-4) for mode in runs)]
            for weight, runs in ((1, silent), (WEIGHT_OF_5_US, stated))
        ],
    )


def main() -> None:
    parser = instances.argument_parser(__doc__)
    parser.add_argument(
        "--spin-count", type=int, default=10, help="instances on which the theory really spends 5 us"
    )
    parser.add_argument(
        "--plot", type=Path, default=instances.CACHE.parent / "theory-cost.svg", help="where to draw"
    )
    arguments = parser.parse_args()
    paths = instances.small_colourings(arguments.count)

    bare: list[Timing] = []
    idle: dict[str, list[Timing]] = {mode: [] for mode in ("graph", *STACK_MODES)}
    for path in paths:
        bare.append(measure(arguments.bin, path, "graph", "none"))
        for mode, timings in idle.items():
            timings.append(measure(arguments.bin, path, mode, "0"))
    overhead = harness.mean_ratio(per_conflict(idle["graph"]), per_conflict(bare), floor=0)
    print(f"Time per conflict with a do-nothing propagator / without, {len(paths)} instances: {overhead:.2f}")

    # The search does not depend on the theory's cost, so one run per mode gives the whole curve.
    def derived(cost: float, count: int) -> float:
        return against_best_stack({mode: with_cost(timings[:count], cost) for mode, timings in idle.items()})

    ratios = [derived(cost, len(paths)) for cost in COSTS]
    harness.print_table(
        "Time / best stack mode", ["Microseconds per event", *map(str, COSTS)], [["Ratio", *ratios]]
    )
    arguments.plot.write_text(plot(ratios))

    print_stated_cost(arguments.bin, paths, idle)

    sample = paths[: arguments.spin_count]
    spun = against_best_stack({m: [measure(arguments.bin, path, m, "5").seconds for path in sample] for m in idle})
    print(f"At 5 us on {len(sample)} instances: {spun:.2f} really spent, {derived(5, len(sample)):.2f} derived")


if __name__ == "__main__":
    main()
