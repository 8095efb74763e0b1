#!/usr/bin/env python3
"""Runs one C++ host on graft::cadical and on the CaDiCaL 3.0.0 inside python-sat, side by side."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import harness  # noqa: E402

ON_CADICAL = Path(__file__).resolve().parents[2] / "tests" / "support" / "on_cadical.py"
PEER = "CaDiCaL"
CPU_LIMIT = 120
Report = dict[str, float]


def measure(folder: Path, solver: str, words: Sequence[str]) -> Report:
    """`solver` is the peer, or the value of GRAFT_OPTIONS."""
    on_peer: list[str | Path] = [sys.executable, ON_CADICAL, folder / "bench-host.so"]
    on_graft: list[str | Path] = ["env", f"GRAFT_OPTIONS={solver}", folder / "bench-host"]
    run = harness.run([*(on_peer if solver == PEER else on_graft), *words], CPU_LIMIT)
    if run.exit_code != 0:
        cause = "python-sat is missing" if run.exit_code == 77 else f"it ended with {run.exit_code}"
        sys.exit(f"{' '.join(words)} on {solver or 'Graft'}: {cause}")
    report: Report = json.loads(run.output)
    return report


def ratio(ours: Sequence[Report], theirs: Sequence[Report], key: str) -> float:
    if [report["answer"] for report in ours] != [report["answer"] for report in theirs]:
        sys.exit("the answers disagree")
    return harness.mean_ratio((report[key] for report in ours), (report[key] for report in theirs), floor=1e-3)


def job_shops(folder: Path, size: int, seeds: int) -> None:
    solvers = {PEER: PEER, "Default": "", "CB": "backtrack=cb lookahead=off", "GB": "backtrack=graph"}
    reports: dict[str, list[Report]] = {name: [] for name in solvers}
    for seed in range(1, seeds + 1):
        for name, solver in solvers.items():
            reports[name].append(measure(folder, solver, ["job-shop", str(size), str(size), str(seed)]))
    keys = ["seconds", "heard", "reasons"]
    rows: list[list[str | float]] = [
        [name, *(ratio(reports[name], reports[PEER], key) for key in keys)] for name in list(solvers)[1:]
    ]
    header = ["Mode", "CPU time", "Literals heard", "Reasons fetched"]
    harness.print_table(f"{seeds} job shops of {size} by {size}, relative to CaDiCaL", header, rows)


def idle_propagator(folder: Path, files: Sequence[Path], seeds: int) -> None:
    runs = [("idle", ""), ("plain", "backtrack=ncb"), ("plain", "")]
    reports: list[list[Report]] = [[] for _ in runs]
    for path in files:
        for seed in range(seeds):
            for (kind, options), results in zip(runs, reports):
                results.append(measure(folder, f"{options} seed={seed}", [kind, str(path)]))
    rows: list[list[str | float]] = [
        [name, ratio(reports[0], plain, "seconds")] for name, plain in zip(["NCB", "Default"], reports[1:])
    ]
    harness.print_table("CPU time with an idle propagator", ["Relative to no propagator in mode", "Ratio"], rows)


def constraints(folder: Path, solves: int) -> None:
    rows: list[list[str | float]] = []
    for kind in ["plain", "idle"]:
        ours, theirs = ([measure(folder, solver, ["constrain", str(solves), kind])] for solver in ["", PEER])
        growth = [reports[0]["last"] / reports[0]["first"] for reports in (ours, theirs)]
        rows.append([kind, *growth, ratio(ours, theirs, "last")])
    header = ["Host", "Last quarter, of the first", "The same for CaDiCaL", "Last quarter, of CaDiCaL's"]
    harness.print_table(f"CPU time of {solves:,} solves with a constraint", header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="*", help="CNF files for the idle propagator")
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN, help="folder of the built programs")
    parser.add_argument("--size", type=int, default=11, help="jobs and machines of a job shop")
    parser.add_argument("--shops", type=int, default=12, help="number of job shops")
    parser.add_argument("--seeds", type=int, default=2, help="runs of each CNF file")
    parser.add_argument("--solves", type=int, default=100_000, help="solves with a constraint")
    args = parser.parse_args()
    if args.shops > 0:
        job_shops(args.bin, args.size, args.shops)
    if args.solves > 0:
        constraints(args.bin, args.solves)
    if args.files:
        idle_propagator(args.bin, args.files, args.seeds)


if __name__ == "__main__":
    main()
