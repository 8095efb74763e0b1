#!/usr/bin/env python3
"""Runs graft-prove without splitting and with AVATAR in each backtracking mode, side by side with E."""

import argparse
import random
import re
import shutil
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from harness import DEFAULT_BIN, Run, mean_ratio, print_table, read_expected, run  # noqa: E402

UNSPLIT, BASELINE, DEFAULT = "No splitting", "AVATAR, NCB", "AVATAR, GB weighted"
MODES: dict[str, list[str]] = {
    UNSPLIT: ["--avatar", "off"],
    BASELINE: ["--backtrack", "ncb"],
    "AVATAR, GB blind": ["--steer", "off"],
    DEFAULT: [],
}
OTHER_WEIGHTS = {f"GB, weight `{name}`": ["--component-weight", name] for name in ("live", "squared", "uniform")}
REFUTED = {"Theorem", "Unsatisfiable", "ContradictoryAxioms"}
SATURATED = {"CounterSatisfiable", "Satisfiable"}
MIN_MODEL_CHANGES = 10

Results = dict[str, dict[Path, Run]]


def generate(folder: Path) -> None:
    """Random clauses of three components each, over unary predicates that Horn rules connect."""
    for seed in range(12):
        rng = random.Random(seed)

        def literal(term: str) -> str:
            return f"{rng.choice(['', '~'])}p{rng.randrange(24)}({term})"

        def component(variable: str) -> str:
            if rng.random() < 0.4:
                return literal(f"c{rng.randrange(4)}")
            return f"{literal(variable)} | {literal(variable)}"

        clauses = [" | ".join(component(variable) for variable in "XYZ") for _ in range(230 + 4 * seed)]
        clauses += ["~p{}(X) | ~p{}(X) | p{}(X)".format(*rng.sample(range(24), 3)) for _ in range(20)]
        text = "".join(f"cnf(c{number},axiom,{clause}).\n" for number, clause in enumerate(clauses))
        (folder / f"random{seed}.p").write_text(text)


def refutes(status: str) -> bool | None:
    return True if status in REFUTED else False if status in SATURATED else None


def verdict(result: Run) -> bool | None:
    match = re.search(r"SZS status (\w+)", result.output)
    return refutes(match[1]) if match else None


def is_solved(result: Run) -> bool:
    return verdict(result) is not None


def find_disagreements(results: Results, folder: Path) -> list[str]:
    expected = {path: refutes(row["expected"]) for path, row in read_expected(folder).items()}
    each = {path: [runs[path] for runs in results.values() if path in runs] for path in results[DEFAULT]}
    return [path.name for path, runs in each.items() if {True, False} <= {expected.get(path), *map(verdict, runs)}]


def print_solved(results: Results) -> None:
    common = [path for path in results[BASELINE] if all(is_solved(runs[path]) for runs in results.values())]
    rows = [
        (name, sum(map(is_solved, runs.values())), sum(runs[path].cpu_seconds for path in common))
        for name, runs in results.items()
    ]
    header = ["Configuration", "Solved", f"Seconds on the {len(common)} that all solve"]
    print_table(f"{len(results[DEFAULT])} problems", header, rows)


def print_churn(results: Results, problems: list[Path]) -> None:
    rows: list[list[str | float]] = []
    for name, runs in results.items():
        solved = [path for path in problems if is_solved(runs[path])]
        row: list[str | float] = [name, len(solved)]
        for key in ("deactivations", "clauses_withdrawn"):
            ours = [runs[path].stats[key] for path in solved]
            row += [int(sum(ours)), mean_ratio(ours, [results[BASELINE][path].stats[key] for path in solved])]
        rows.append([*row, sum(runs[path].cpu_seconds for path in solved)])
    header = ["Configuration", "Solved", "Deactivations", "Of NCB's", "Withdrawn", "Of NCB's", "Seconds"]
    print_table(f"Problems with {MIN_MODEL_CHANGES}+ model changes; ratios are geometric means", header, rows)


def compare(folder: Path, program: Path, seconds: int, with_e: bool) -> int:
    problems = sorted(folder.glob("*.p"))
    if not problems:
        sys.exit(f"no .p files in {folder}")

    def prove(flags: list[str], paths: list[Path]) -> dict[Path, Run]:
        return {path: run([program, path, *flags], seconds, with_stats=True) for path in paths}

    results = {name: prove(MODES[name], problems) for name in (UNSPLIT, DEFAULT)}
    if with_e:
        results["E"] = {path: run(["eprover", "--auto", "--silent", path], seconds) for path in problems}
    # Time-outs take most of the time, so the other modes skip what none of these has solved.
    feasible = [path for path in problems if any(is_solved(runs[path]) for runs in results.values())]
    results = {name: results.get(name) or prove(flags, feasible) for name, flags in MODES.items()} | results
    avatar = {name: runs for name, runs in results.items() if name.startswith("AVATAR")}
    busy = [
        path
        for path in feasible
        if all(is_solved(runs[path]) for runs in avatar.values())
        and any(runs[path].stats["model_changes"] >= MIN_MODEL_CHANGES for runs in avatar.values())
    ]
    avatar |= {name: prove(flags, busy) for name, flags in OTHER_WEIGHTS.items()}
    print_churn(avatar, busy)
    print_solved(results)
    disagreements = find_disagreements(results | avatar, folder)
    print("Wrong or conflicting statuses:", ", ".join(disagreements) or "none")
    return 1 if disagreements else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="TPTP problems (*.p); without it, some are generated")
    parser.add_argument("--seconds", type=int, default=5, help="CPU seconds per run")
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN, help="the folder of graft-prove")
    parser.add_argument("--no-e", action="store_true", help="leave E out")
    arguments = parser.parse_args()
    with_e = not arguments.no_e and shutil.which("eprover") is not None
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.folder is None:
            generate(Path(scratch))
        return compare(arguments.folder or Path(scratch), arguments.bin / "graft-prove", arguments.seconds, with_e)


if __name__ == "__main__":
    sys.exit(main())
