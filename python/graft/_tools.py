"""What looks at a solver's run: the meter, replay, proof files, cores and enumeration."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from . import _native
from ._choices import Choice, Result, choice_at, position
from ._solver import Solver, checked_solver
from ._values import Counters, FilePath, file_name, no_hook


class SyncAt(Choice):
    """When a measured client catches up: before each `decision`, at each `notification`, or at `end_of_solve`."""

    decision = "decision"
    notification = "notification"
    end_of_solve = "end_of_solve"


class SyncMeter(_native.SyncMeter):
    """Counts syncs and retractions under any weight. Its weights only measure; `Solver.set_weight` steers.

    Choose the variables with `observe` or `observe_all`, and attach the meter to one solver.
    """

    def __init__(self, when: str = SyncAt.decision, weight: Callable[[int], float] | None = None) -> None:
        """A literal weighs what `set_weight` gave it, or else what `weight` says each time, or else 1."""
        self._weight = no_hook if weight is None else weight
        super().__init__(position(SyncAt, when), self)

    def observe(self, var: int | Iterable[int]) -> None:
        """Measures a variable, or several."""
        for each in var if isinstance(var, Iterable) else (var,):
            self._observe(each)


def read_weights(path: FilePath) -> dict[int, float]:
    """The weights of a file with lines of `LITERAL WEIGHT`."""
    return _native.read_weights(file_name(path))


class Check(Choice):
    """How an answer stands to the recorded one.

    The search was `repeated`; or it differed, and the recorded clauses `confirmed` or `contradicted` the verdict,
    or left it `open`.
    """

    repeated = "repeated"
    confirmed = "confirmed"
    contradicted = "contradicted"
    open = "open"


class ReplayedSolve(NamedTuple):
    """One solve of a trace: its line, its result, the message if it ended in an exception, and its check."""

    line: int
    result: Result
    error: str
    check: Check


class Replay(NamedTuple):
    """What became of a trace. `divergence` says where the run first differed from it, or is empty."""

    solves: list[ReplayedSolve]
    statistics: Counters
    divergence: str


def replay(trace: FilePath) -> Replay:
    """Runs a file from `Solver(trace=...)` again, with the recorded answers in place of the theories."""
    solves, statistics, divergence = _native.replay(file_name(trace))
    replayed = [
        ReplayedSolve(line, result, error, choice_at(Check, check))
        for line, result, error, check in solves
    ]
    return Replay(replayed, Counters(statistics), divergence)


class ProofFormat(Choice):
    """The formats of the SAT competitions."""

    drat = "drat"
    binary_drat = "binary_drat"
    lrat = "lrat"
    binary_lrat = "binary_lrat"


class ProofWriter(_native.ProofWriter):
    """Writes a solver's proof to a file. Make it before the first clause.

    With theories, the proof refutes the input clauses followed by those of `write_lemmas`.

    A file replaces only an empty one or one of its kind, at the first `flush` or when the solver is closed. A name
    that ends in `.gz`, `.xz` or `.bz2` gets that compression.
    """

    def __init__(
        self, solver: Solver, path: FilePath, format: str = ProofFormat.drat, *, inputs: int = 0, lemmas: int = 0
    ) -> None:
        """LRAT needs the exact number of `inputs`, and the most `lemmas` to leave numbers for."""
        settings = (position(ProofFormat, format), inputs, lemmas)
        super().__init__(checked_solver(solver), file_name(path), settings)

    def write_lemmas(self, path: FilePath) -> None:
        """Writes the theories' lemmas so far as a CNF file."""
        self._write_lemmas(file_name(path))


class Core(NamedTuple):
    """If `result` is `unsat`, the clauses with these `tags` and the untagged ones have no model."""

    result: Result
    tags: list[int]


class ProofStep(NamedTuple):
    """One clause of a proof. An input may have a `tag`; the others follow from the steps at `premises`."""

    clause: list[int]
    tag: int | None
    premises: list[int]


class Refutation(NamedTuple):
    """If `result` is `unsat`, a resolution proof that ends in the empty clause."""

    result: Result
    steps: list[ProofStep]


class CoreTracker(_native.CoreTracker):
    """Finds unsatisfiable cores over tagged clauses, without adding selectors to the search."""

    def __init__(self, solver: Solver) -> None:
        """Logs the solver's clauses and lemmas from now on, so make it before the first clause."""
        super().__init__(checked_solver(solver))
        self._solver = solver


class Enumeration(NamedTuple):
    """How many `models` were visited, and whether those are known to be all."""

    models: int
    complete: bool


def enumerate_models(
    solver: Solver,
    projection: Iterable[int],
    visit: Callable[[list[int]], bool | None],
    assumptions: Iterable[int] = (),
    *,
    conflicts: int | None = None,
    seconds: float | None = None,
) -> Enumeration:
    """Calls `visit` with each assignment of the variables `projection` that extends to a model.

    It ends early if `visit` returns False. The solver keeps all its models, and gains one variable.
    """
    limits = (conflicts, seconds, None)
    return Enumeration(*_native.enumerate_models(checked_solver(solver), projection, visit, assumptions, limits))
