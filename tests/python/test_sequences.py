"""Seeded random sequences of calls give the answers and counters that they give in C++."""

import random
import subprocess
from collections.abc import Iterator

import graft
from support import BIN, MODES, AtMostTwo, random_literals

SIZES = {"clause": 3, "solve": 3, "limited": 2, "propagate": 2, "weight": 1, "phase": 1, "value": 1, "attach": 6,
         "detach": 0}


def script(seed: int) -> Iterator[str]:
    rng = random.Random(seed)
    yield f"new backtrack {MODES[seed % 4]} merge {rng.choice(['none', 'eager', 'lazy'])} seed {seed}"
    for name in rng.choices(list(SIZES), weights=[60, 10, 3, 3, 3, 3, 6, 3, 1], k=200):
        yield " ".join([name, *map(str, random_literals(rng, 40, SIZES[name]))])


class Session:
    def __init__(self, words: list[str]) -> None:
        self.solver = graft.Solver(trace=None, **dict(zip(words[::2], words[1::2])))
        self.theories: list[AtMostTwo] = []

    def call(self, name: str, literals: list[int]) -> list[object]:
        solver = self.solver
        match name:
            case "clause":
                return [list(graft.ClauseStatus).index(solver.add_clause(literals))]
            case "solve" | "limited":
                result = solver.solve(literals, conflicts=2 if name == "limited" else None)
                unsat = result is graft.Result.unsat
                detail = solver.changed_literals() if result else solver.failed_assumptions() if unsat else []
                return [result, solver.statistics().conflicts, solver.statistics().propagations, *detail]
            case "propagate":
                return list(solver.propagate(literals) or [])
            case "value":
                return [int(solver.value(literals[0]))]
            case "weight":
                solver.set_weight(literals[0], 7.5)
            case "phase":
                solver.set_phase(literals[0])
            case "attach":
                self.theories.append(AtMostTwo(literals))
                solver.attach(self.theories[-1])
            case "detach" if self.theories:
                solver.detach(self.theories.pop())
        return []


def answers(lines: list[str]) -> Iterator[str]:
    for name, *words in map(str.split, lines):
        answer: list[object] = []
        try:
            if name == "new":
                session = Session(words)
            else:
                answer = session.call(name, list(map(int, words)))
        except graft.UsageError:
            answer = ["refused"]
        yield " ".join(map(str, [name, *answer]))


def test_python_answers_as_cpp_does() -> None:
    lines = [line for seed in range(60) for line in script(seed)]
    reference = subprocess.run(
        [BIN / "python-reference"], input="\n".join(lines), capture_output=True, text=True, check=True
    ).stdout
    assert all(word in reference for word in (" sat ", " unsat ", " unknown ", " refused"))
    for number, (ours, theirs) in enumerate(zip(answers(lines), reference.splitlines(), strict=True)):
        assert ours == theirs, f"line {number}: {lines[number]}"
