#!/usr/bin/env python3
"""The default mode against the better of NCB and CB, on applications with lazy constraints, in C++ and Python."""

import argparse
import itertools
import pickle
import random
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

BENCH = Path(__file__).resolve().parent.parent
sys.path.insert(1, str(BENCH))
sys.path.append(str(BENCH.parent / "build" / "release" / "python"))
import harness  # noqa: E402
from problems import APPLICATIONS  # noqa: E402

SIZES = {"C++": {"small": 2, "large": 16}, "Python": {"small": 2, "large": 8}}
STACKS = "ncb", "cb"


def write_problem(name: str, size: int, language: str, path: Path) -> None:
    """The name of the file is the seed."""
    problem = APPLICATIONS[name](size, random.Random(int(path.name)))
    problem.write(path) if language == "C++" else path.write_bytes(pickle.dumps(problem))


def solve_in_python(path: Path, way: str, mode: str) -> None:
    """Prints what bench-applications does."""
    import graft
    from theories import WAYS

    problem = pickle.loads(path.read_bytes())
    solver = graft.Solver(backtrack=mode)
    solver.ensure_vars(len(problem.numbers))
    solver.add_clauses(problem.clauses)
    solver.attach(WAYS[way](problem))
    start = time.thread_time()
    print(solver.solve(), time.thread_time() - start, solver.statistics().conflicts)


def measure(command: list[str | Path], limit: float, answers: set[str]) -> tuple[float, float]:
    """Seconds and megabytes. A run that the limit ends counts as the limit."""
    run = harness.run(command, limit)
    if run.exit_code > 0:
        raise RuntimeError(f"{command} failed")
    answer, seconds, _ = run.output.split() or ("", str(limit), "")
    answers |= {answer} - {""}
    if len(answers) > 1:
        raise RuntimeError(f"{command} disagrees with another run")
    return float(seconds), run.peak_megabytes


def compare(language: str, arguments: argparse.Namespace, folder: Path) -> None:
    program = [arguments.bin / "bench-applications"] if language == "C++" else [sys.executable, __file__, "--solve"]
    rows: list[list[str | float]] = []
    ratios = []
    for name, (label, size) in itertools.product(arguments.applications, SIZES[language].items()):
        paths = [folder / str(seed) for seed in range(arguments.first_seed, arguments.first_seed + arguments.seeds)]
        # A child starts with the peak memory of its parent, which must therefore stay small.
        with ProcessPoolExecutor(1) as writer:
            list(writer.map(partial(write_problem, name, size, language), paths))
        answers: dict[Path, set[str]] = {path: set() for path in paths}
        for way in "eager", "early", "final":
            runs = [
                [measure([*program, path, way, mode], arguments.limit, answers[path]) for mode in ("auto", *STACKS)]
                for path in paths
            ]
            seconds = [harness.geometric_mean(spent for spent, _ in mode) for mode in zip(*runs)]
            memory = [harness.geometric_mean(peak for _, peak in mode) for mode in zip(*runs)]
            best = min((1, 2), key=seconds.__getitem__)
            ratios.append(seconds[0] / seconds[best])
            milliseconds = [1000 * one for one in seconds]
            rows.append([f"{name}, {label}, {way}", *milliseconds, ratios[-1], memory[0] / memory[best]])
    header = ["Case", "auto, ms", *(f"{mode}, ms" for mode in STACKS), "Time / best", "Memory / best"]
    harness.print_table(f"{language}: {harness.geometric_mean(ratios):.2f} of the better stack mode", header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN)
    parser.add_argument("--languages", nargs="+", choices=SIZES, default=list(SIZES))
    parser.add_argument("--applications", nargs="+", choices=APPLICATIONS, default=list(APPLICATIONS))
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--limit", type=float, default=3, help="CPU seconds for each run")
    parser.add_argument("--solve", nargs=3, metavar=("PROBLEM", "WAY", "MODE"), help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.solve:
        return solve_in_python(Path(arguments.solve[0]), *arguments.solve[1:])
    with tempfile.TemporaryDirectory() as folder:
        for language in arguments.languages:
            compare(language, arguments, Path(folder))


if __name__ == "__main__":
    main()
