"""Formulas, a theory and an oracle that several test files share."""

import itertools
import os
import random
import subprocess
import sys
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path

import graft

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("GRAFT_BIN_DIR", ROOT / "build" / "release" / "bin"))
MODES = ["graph", "ncb", "cb", "lscb", "auto"]


def random_literals(rng: random.Random, variables: int, count: int) -> list[int]:
    return [var * rng.choice((1, -1)) for var in rng.sample(range(1, variables + 1), count)]


def random_cnf(rng: random.Random, variables: int, clauses: int) -> list[list[int]]:
    return [random_literals(rng, variables, 3) for _ in range(clauses)]


def pigeons(holes: int) -> list[list[int]]:
    """Unsatisfiable; with 12 holes or more, no test waits for the proof."""
    rows = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    return rows + [[-a, -b] for hole in zip(*rows) for a, b in itertools.combinations(hole, 2)]


def solver_with(clauses: Iterable[Iterable[int]], mode: str = "graph") -> graft.Solver:
    solver = graft.Solver(backtrack=mode)
    solver.add_clauses(clauses)
    return solver


def all_models(variables: int, clauses: list[list[int]]) -> Iterator[set[int]]:
    """By brute force."""
    for model in map(set, itertools.product(*((var, -var) for var in range(1, variables + 1)))):
        if all(not model.isdisjoint(clause) for clause in clauses):
            yield model


def run_python(code: str) -> str:
    """The output of a new interpreter, which must end well."""
    command = [sys.executable, "-X", "dev", "-c", textwrap.dedent(code)]
    done = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


class AtMostTwo(graft.Propagator):
    """The twin of the theory in reference.cpp."""

    def __init__(self, literals: list[int]) -> None:
        super().__init__()
        self.literals = literals
        self.true: set[int] = set()
        self.observe(literals)

    def notify_assignment(self, literals: list[int]) -> None:
        self.true.update(literals)

    def notify_backtrack(self, chunks: frozenset[int], literals: list[int]) -> None:
        self.true.difference_update(literals)

    def propagate(self, context: graft.PropagationContext) -> None:
        premises = [literal for literal in self.literals if literal in self.true][:2]
        if len(premises) == 2:
            context.imply_all((-literal for literal in self.literals if literal not in premises), premises)

    def weight(self, literal: int) -> float:
        return 1 + (abs(literal) - 1) % 5

    def choose_sign(self, proposed: int) -> int:
        return -proposed if abs(proposed) % 3 == 1 else proposed


def crowded(holes: int, trial: graft.Trial) -> None:
    """A problem for `compare`. It is here so that a worker process has little to import."""
    trial.solver().add_clauses(pigeons(holes))
    trial.solver().attach(AtMostTwo([1, 2, 3, 4]))
    trial.solve()
    trial.count("holes", holes * len(trial.weights or "x"))
