#!/usr/bin/env python3
"""Graft's default beside its own NCB, MiniSat and CaDiCaL: on colouring, at scale, and on folders of real files."""

import bz2
import gzip
import lzma
import re
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import families
import instances
from instances import counter, seconds

import harness

PEERS = {
    "minisat": ["minisat", "-verb=0"],
    "minisat -no-pre": ["minisat", "-verb=0", "-no-pre"],
    "cadical": ["cadical", "-q", "-n"],
}
MODES = {"Graft": "", "Graft NCB": "--backtrack ncb"}
STEERING = ("--steer off", "", "--lookahead off", "--backtrack ncb")
DECOMPRESS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.decompress,
    ".xz": lzma.decompress,
    ".bz2": bz2.decompress,
}

Row = dict[str, harness.Run]


def run_side_by_side(folder: Path, path: Path, limit: float) -> Row:
    row = {name: instances.solve(folder, path, flags, limit) for name, flags in MODES.items()}
    row |= {name: harness.run([*command, path], limit) for name, command in PEERS.items()}
    instances.require_agreement(path, list(row.values()))
    return row


def print_comparison(title: str, rows: Sequence[Row]) -> None:
    """A run that timed out counts at the limit."""
    column = {name: [row[name] for row in rows] for name in [*MODES, *PEERS]}
    table: list[Sequence[str | float]] = [
        (
            name,
            sum(map(instances.solved, runs)),
            sum(seconds(runs)),
            *(harness.mean_ratio(seconds(column[mode]), seconds(runs), 1e-3) for mode in MODES),
        )
        for name, runs in column.items()
    ]
    harness.print_table(
        f"{title}, {len(rows)} instances",
        ["Solver", "Solved", "Seconds", "Graft's time / this", "Graft NCB's time / this"],
        table,
    )
    both = [row for row in rows if all(instances.solved(row[mode]) for mode in MODES)]
    graph, stack = ([row[mode] for row in both] for mode in MODES)
    for key in "retractions", "syncs", "propagations", "conflicts":
        print(f"{key} / NCB's: {harness.mean_ratio(counter(graph, key), counter(stack, key)):.2f}")
    print(f"trail_visits per unassignment: {visits_per_unassignment(graph):.2f}")


def visits_per_unassignment(runs: Sequence[harness.Run]) -> float:
    return harness.mean_ratio(counter(runs, "trail_visits"), counter(runs, "unassignments"))


def plain_copy(path: Path, target: Path) -> Path:
    """The peers read neither every compression nor SATLIB's trailers, so all get the same plain file."""
    text = DECOMPRESS.get(path.suffix, bytes)(path.read_bytes())
    target.write_bytes(re.sub(rb"(\s0\s+)0\s*\Z", rb"\1", re.split(rb"(?m)^%", text)[0]))
    return target


def compare_on_folder(folder: Path, files: Path, limit: float) -> None:
    expected = harness.read_expected(files)
    rows = {}
    with tempfile.TemporaryDirectory() as scratch:
        for path in sorted(p for p in files.rglob("*") if ".cnf" in p.suffixes):
            row = rows[path] = run_side_by_side(folder, plain_copy(path, Path(scratch, "plain.cnf")), limit)
            verdict = {instances.SAT: "sat", instances.UNSAT: "unsat"}.get(row["Graft"].exit_code)
            if verdict and path in expected and verdict != expected[path]["expected"]:
                sys.exit(f"the verdict on {path} is wrong")
            print(path.name, *(f"{run.cpu_seconds:.2f}" for run in row.values()), file=sys.stderr)
    print(f"\nGraft solves {sum(instances.solved(row['Graft']) for row in rows.values())} of {len(rows)} files")
    print_comparison(
        "Where CaDiCaL needs 0.1 s or more", [r for r in rows.values() if r["cadical"].cpu_seconds >= 0.1]
    )
    for family in sorted({path.parent for path in rows}):
        runs = [
            row["Graft"] for path, row in rows.items() if path.parent == family and instances.solved(row["Graft"])
        ]
        print(f"  {family.name}: {visits_per_unassignment(runs):.2f}")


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
        minisat = harness.run([*PEERS["minisat -no-pre"], path], 30)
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


def compare_steering(folder: Path, paths: Sequence[Path]) -> None:
    weights: list[str | Path] = ["--weights", families.write_heavy_vertices(instances.CACHE / "heavy.weights", 400)]
    keys = "weighted_syncs", "weighted_retractions", "conflicts", "propagations"
    runs = {flags: [instances.solve(folder, path, flags, 60, weights) for path in paths] for flags in STEERING}
    blind = runs["--steer off"]
    harness.print_table(
        f"One vertex in 20 weighs 100, {len(paths)} instances, relative to --steer off",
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


def main() -> None:
    parser = instances.argument_parser(__doc__)
    parser.add_argument("folders", type=Path, nargs="*", help="folders of DIMACS files")
    parser.add_argument("--limit", type=float, default=60, help="CPU seconds per run")
    parser.add_argument("--only", choices=["colouring", "steering", "scale", "folders"])
    arguments = parser.parse_args()
    if arguments.only in (None, "colouring"):
        paths = instances.small_colourings(arguments.count)
        print_comparison(
            "Colouring 400/920", [run_side_by_side(arguments.bin, path, arguments.limit) for path in paths]
        )
    if arguments.only in (None, "steering"):
        compare_steering(arguments.bin, instances.small_colourings(arguments.count))
    if arguments.only in (None, "scale"):
        compare_at_scale(arguments.bin)
    for files in arguments.folders:
        compare_on_folder(arguments.bin, files, arguments.limit)


if __name__ == "__main__":
    main()
