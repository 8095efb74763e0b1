"""The instances that the SAT benchmarks share, and how Graft is run on them."""

import argparse
import itertools
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import families  # noqa: E402
import harness  # noqa: E402

SAT, UNSAT = 10, 20
CACHE = harness.DEFAULT_BIN.parent.parent / "instances"


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN, help="folder of the built programs")
    parser.add_argument("--count", type=int, default=100, help="colouring instances")
    return parser


def colourings(vertices: int, edges: int, limit: float, answer: int) -> Iterator[Path]:
    """From seed 1 on, those that get `answer` from MiniSat within `limit` seconds. No mode of Graft picks them."""
    for seed in itertools.count(1):
        path = CACHE / f"kcolor-{vertices}-{edges}-{seed}.cnf"
        verdict = path.with_suffix(".verdict")
        if not verdict.exists():
            families.write_cnf(path, 3 * vertices, families.colouring(vertices, edges, seed))
            verdict.write_text(str(harness.run(["minisat", "-no-pre", path], limit).exit_code))
        if verdict.read_text() == str(answer):
            yield path


def satisfiable_colourings(vertices: int, edges: int, limit: float) -> Iterator[Path]:
    return colourings(vertices, edges, limit, SAT)


def uncolourable(vertices: int, edges: int, count: int) -> list[Path]:
    return list(itertools.islice(colourings(vertices, edges, 60, UNSAT), count))


def small_colourings(count: int) -> list[Path]:
    return list(itertools.islice(satisfiable_colourings(400, 920, 60), count))


def solve(folder: Path, path: Path, flags: str, limit: float, extra: Sequence[str | Path] = ()) -> harness.Run:
    return harness.run(
        [folder / "graft", "solve", "--no-model", path, *flags.split(), *extra], limit, with_stats=True
    )


def solved(run: harness.Run) -> bool:
    return run.exit_code in (SAT, UNSAT)


def require_agreement(path: Path, runs: Sequence[harness.Run]) -> None:
    if len({run.exit_code for run in runs if solved(run)}) > 1:
        sys.exit(f"the verdicts on {path} disagree")


def counter(runs: Sequence[harness.Run], key: str) -> list[float]:
    return [run.stats[key] for run in runs]


def seconds(runs: Sequence[harness.Run]) -> list[float]:
    return [run.cpu_seconds for run in runs]
