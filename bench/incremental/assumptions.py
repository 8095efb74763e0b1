#!/usr/bin/env python3
"""Times many assumptions, and many retired activation literals: Graft's default, its NCB, and CaDiCaL if built."""

import argparse
import json
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import harness  # noqa: E402
from sat import families  # noqa: E402

CACHE = harness.DEFAULT_BIN.parent.parent / "instances"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="*", help="plain, unsatisfiable DIMACS files to find cores of")
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN, help="folder of the built programs")
    parser.add_argument("--limit", type=float, default=30, help="CPU seconds per run")
    args = parser.parse_args()

    graft, cadical = args.bin / "bench-assumptions-graft", args.bin / "bench-assumptions-cadical"
    solvers = {"Graft": (graft, "auto"), "Graft NCB": (graft, "ncb")}
    solvers |= {"CaDiCaL": (cadical, "-")} if cadical.exists() else {}
    easy = families.write_cnf(CACHE / "kcolor-300-300-1.cnf", 900, families.colouring(300, 300, 1))
    hard = [families.write_cnf(CACHE / f"kcolor-120-300-{seed}.cnf", 360, families.colouring(120, 300, seed))
            for seed in (1, 2, 3)]
    jobs = [("mus", path, 200) for path in [*hard, *args.files]]
    jobs += [("cores", easy, 300), ("retire", easy, 100_000), ("scopes", easy, 100_000)]

    rows: list[list[str | float]] = []
    for workload, path, rounds in jobs:
        row: list[str | float] = [workload, path.name, rounds]
        reports = []
        for program, mode in solvers.values():
            run = harness.run([program, workload, path, str(rounds), mode], args.limit)
            if run.exit_code > 0:
                sys.exit(f"{program} {workload} {path} ended with {run.exit_code}")
            reports.append(json.loads(run.output.splitlines()[-1]) if run.exit_code == 0 else None)
            row.append(reports[-1]["seconds"] if reports[-1] else f"over {args.limit:g}")
        own = reports[0]
        rows.append([*row, own["last"] / own["first"] if own and workload in ("retire", "scopes") else ""])
    header = ["Workload", "File", "Solves", *solvers, "Graft's last tenth / first"]
    harness.print_table("CPU seconds", header, rows)
    cores = [[cell if isinstance(cell, float) else args.limit for cell in row[3:-1]]
             for row in rows if row[0] == "mus"]
    ours, *others = zip(*cores)
    ratios = [(name, harness.mean_ratio(ours, theirs, 1e-3)) for name, theirs in zip(list(solvers)[1:], others)]
    harness.print_table(f"Shrinking {len(cores)} cores; a time-out counts at the limit", ["Of", "Time"], ratios)


if __name__ == "__main__":
    main()
