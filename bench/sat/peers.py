#!/usr/bin/env python3
"""Graft's default beside its stack modes and python-sat's CaDiCaL and Kissat, and at scale beside MiniSat."""

import bz2
import gzip
import lzma
import os
import re
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

import families
import instances
from instances import counter, seconds

import harness

PEERS = {"CaDiCaL 3.0.0": "cadical300", "Kissat 4.0.4": "kissat404"}
MODES = {"Graft": "", "Graft GB": "--backtrack graph", "Graft NCB": "--backtrack ncb", "Graft CB": "--backtrack cb"}
# CPU seconds that a peer gets on top of the limit, for Python to read the file.
READING = 5
DECOMPRESS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.decompress,
    ".xz": lzma.decompress,
    ".bz2": bz2.decompress,
}

Row = dict[str, harness.Run]


def run_peer(name: str, path: Path, limit: float) -> harness.Run:
    run = harness.run([sys.executable, Path(__file__).with_name("run_pysat.py"), name, path], limit + READING)
    if not instances.solved(run) and run.exit_code >= 0:
        sys.exit(f"{name} failed on {path}: is python-sat installed?")
    if instances.solved(run) and float(run.output) <= limit:
        return replace(run, cpu_seconds=float(run.output))
    return replace(run, exit_code=0, cpu_seconds=limit)


def run_side_by_side(folder: Path, path: Path, limit: float, seeds: int) -> list[Row]:
    """One row per seed of Graft. python-sat gives its solvers no seed, so they run once."""
    peers = {name: run_peer(solver, path, limit) for name, solver in PEERS.items()}
    rows = [
        {name: instances.solve(folder, path, f"{flags} --seed {seed}", limit) for name, flags in MODES.items()}
        | peers
        for seed in range(seeds)
    ]
    instances.require_agreement(path, [run for row in rows for run in row.values()])
    return rows


def print_comparison(title: str, rows: Sequence[Row]) -> None:
    """A run that timed out counts at the limit. Counts are compared where both modes finished."""
    table: list[Sequence[str | float]] = []
    keys = "retractions", "propagations", "conflicts"
    for name in [*MODES, *PEERS]:
        runs = [row[name] for row in rows]
        both = [row for row in rows if instances.solved(row["Graft"]) and instances.solved(row[name])]
        ours, theirs = ([row[side] for row in both] for side in ("Graft", name))
        counts: list[str | float] = [
            harness.mean_ratio(counter(ours, key), counter(theirs, key)) if name in MODES else "" for key in keys
        ]
        table.append(
            (
                name,
                sum(map(instances.solved, runs)),
                sum(seconds(runs)),
                harness.mean_ratio(seconds([row["Graft"] for row in rows]), seconds(runs), 1e-2),
                *counts,
            )
        )
    harness.print_table(
        f"{title}, {len(rows)} runs; the ratios are Graft's / this row's",
        ["Solver", "Solved", "Seconds", "Time", *keys],
        table,
    )
    solved = [row["Graft"] for row in rows if instances.solved(row["Graft"])]
    print(f"trail_visits per unassignment: {visits_per_unassignment(solved):.2f}")


def visits_per_unassignment(runs: Sequence[harness.Run]) -> float:
    return harness.mean_ratio(counter(runs, "trail_visits"), counter(runs, "unassignments"))


def plain_copy(path: Path, target: Path) -> Path:
    """The peers read neither every compression nor SATLIB's trailers, so all get the same plain file."""
    text = DECOMPRESS.get(path.suffix, bytes)(path.read_bytes())
    target.write_bytes(re.sub(rb"(\s0\s+)0\s*\Z", rb"\1", re.split(rb"(?m)^%", text)[0]))
    return target


def compare_on_folder(folder: Path, files: Path, limit: float, seeds: int) -> None:
    expected = harness.read_expected(files)
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for path in sorted(p for p in files.rglob("*") if ".cnf" in p.suffixes):
            for row in run_side_by_side(folder, plain_copy(path, Path(scratch, "plain.cnf")), limit, seeds):
                verdict = {instances.SAT: "sat", instances.UNSAT: "unsat"}.get(row["Graft"].exit_code)
                if verdict and path in expected and verdict != expected[path]["expected"]:
                    sys.exit(f"the verdict on {path} is wrong")
                print(path.name, *(f"{run.cpu_seconds:.2f}" for run in row.values()), file=sys.stderr)
                rows.append(row)
    print_comparison(files.name, rows)


def write_blocks(path: Path, variables: int) -> None:
    families.write_cnf(path, variables, families.chain_of_blocks(variables, 1))


def compare_at_scale(folder: Path) -> None:
    table: list[Sequence[str | float]] = []
    for variables in 10**5, 10**6:
        path = instances.CACHE / f"blocks-{variables}.cnf"
        if not path.exists():
            # A child's peak memory starts at its parent's, so this process must stay small.
            with ProcessPoolExecutor(1) as pool:
                pool.submit(write_blocks, path, variables).result()
        graft = instances.solve(folder, path, "", 120)
        minisat = harness.run(["minisat", "-verb=0", "-no-pre", path], 30)
        table.append(
            (
                variables,
                graft.cpu_seconds,
                round(1e9 * graft.cpu_seconds / graft.stats["propagations"]),
                round(graft.peak_megabytes),
                minisat.cpu_seconds if instances.solved(minisat) else "over 30",
                round(minisat.peak_megabytes),
            )
        )
    harness.print_table(
        "A chain of blocks",
        ["Variables", "Graft s", "ns per propagation", "Graft MB", "minisat -no-pre s", "minisat -no-pre MB"],
        table,
    )


def compare_on_random(folder: Path, seeds: int) -> None:
    """Large, easy random formulas, on which literals depend on hundreds of decisions."""
    modes = {"Graft": "", "GB": "--backtrack graph", "NCB": "--backtrack ncb"}
    table: list[Sequence[str | float]] = []
    for variables, density in (10_000, 3.2), (100_000, 3.0):
        paths = [
            families.write_cnf(instances.CACHE / f"random-{variables}-{seed}.cnf", variables,
                               families.random_3sat(variables, int(density * variables), seed))
            for seed in range(seeds)
        ]
        runs = [[instances.solve(folder, path, flags, 20) for path in paths] for flags in modes.values()]
        table.append((variables, density, *(harness.geometric_mean(seconds(mode)) for mode in runs)))
    harness.print_table("Random 3-SAT, seconds", ["Variables", "Clauses per variable", *modes], table)


def main() -> None:
    parser = instances.argument_parser(__doc__)
    parser.add_argument("folders", type=Path, nargs="*", help="folders of DIMACS files")
    parser.add_argument("--limit", type=float, default=60, help="CPU seconds per run")
    parser.add_argument("--only", choices=["colouring", "scale", "random", "folders"])
    parser.add_argument("--seeds", type=int, default=3, help="runs of each mode of Graft on a file of a folder")
    arguments = parser.parse_args()
    # The graft program asks for huge pages by itself, so the peers get them too.
    os.environ["GLIBC_TUNABLES"] = "glibc.malloc.hugetlb=1"
    if arguments.only in (None, "colouring"):
        paths = instances.small_colourings(arguments.count)
        print_comparison(
            "Colouring 400/920", [run_side_by_side(arguments.bin, path, arguments.limit, 1)[0] for path in paths]
        )
    if arguments.only in (None, "scale"):
        compare_at_scale(arguments.bin)
    if arguments.only in (None, "random"):
        compare_on_random(arguments.bin, arguments.seeds)
    for files in arguments.folders:
        compare_on_folder(arguments.bin, files, arguments.limit, arguments.seeds)


if __name__ == "__main__":
    main()
