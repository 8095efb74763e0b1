"""Tests a theory against a plain, stateless check of its constraint, under undos in any order."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._choices import Choice, choice_at, position
from ._solver import Solver, borrowed_solver
from ._values import OptionValue, option_texts, option_values
from .smt import Context, Term, Theory

__all__ = [
    "Case", "Failure", "Fault", "Step", "StepKind", "Strength", "Subject", "TermFailure", "TermSubject", "check",
    "check_terms", "run",
]


@dataclass(frozen=True)
class Subject:
    """One small instance of a theory: at most 16 `atoms`, and whether its constraint `holds` for their values."""

    atoms: Sequence[int]
    holds: Callable[[list[bool]], bool]


MakeSubject = Callable[[Solver, int], Subject]


class Strength(Choice):
    """What a theory has done before each decision: nothing, found all `conflicts`, or all `propagation` too."""

    final_check = "final_check"
    conflicts = "conflicts"
    propagation = "propagation"


class StepKind(Choice):
    """`decide` a literal, `undo` its decision or `fix` it; `solve`; or solve, and again to `assume` literals."""

    decide = "decide"
    undo = "undo"
    fix = "fix"
    solve = "solve"
    assume = "assume"


@dataclass(frozen=True)
class Step:
    """One move of a script. A move that is impossible when its turn comes is skipped."""

    kind: str
    literals: Sequence[int] = ()


@dataclass(frozen=True)
class Case:
    """Everything that one run depends on."""

    seed: int = 0
    options: Mapping[str, OptionValue] = field(default_factory=dict)
    strength: str = Strength.final_check
    check_lemmas: bool = True
    steps: Sequence[Step] = ()


class Fault(Choice):
    """What went wrong. `stale_state` is a fault that a fresh instance does not show on the same assignment."""

    unsound = "unsound"
    missed_conflict = "missed_conflict"
    missed_implication = "missed_implication"
    stale_state = "stale_state"
    exception = "exception"
    no_progress = "no_progress"


@dataclass(frozen=True, repr=False)
class Failure:
    """A fault, and a shrunk case that shows it. Printing it gives the whole `report`."""

    fault: Fault
    message: str
    report: str
    witness: Case

    def __repr__(self) -> str:
        return self.report


def _lend(make: MakeSubject) -> "_native.MakeSubject":
    def make_on(native: _native.Solver, seed: int) -> tuple[Sequence[int], Callable[[list[bool]], bool], Solver]:
        solver = borrowed_solver(native)
        subject = make(solver, seed)
        if not isinstance(subject, Subject):
            raise TypeError(f"make must return a conformance.Subject, not {type(subject).__name__}")
        return subject.atoms, subject.holds, solver

    return make_on


def _failure(found: "_native.Failure | None") -> Failure | None:
    if found is None:
        return None
    fault, message, report, (seed, options, strength, check_lemmas, steps) = found
    script = [Step(choice_at(StepKind, kind), literals) for kind, literals in steps]
    witness = Case(seed, option_values(options), choice_at(Strength, strength), check_lemmas, script)
    return Failure(choice_at(Fault, fault), message, report, witness)


def check(
    make: MakeSubject,
    *,
    seed: int = 1,
    runs: int = 200,
    steps: int = 60,
    strength: str = Strength.final_check,
    solvers: Iterable[Mapping[str, OptionValue]] = (),
) -> Failure | None:
    """Drives instances of a theory through seeded scripts. Returns the first failure, shrunk, or None.

    `make(solver, seed)` attaches a new instance to the empty solver; the same seed must give the same instance.
    `solvers` are options, taken in turn; by default, each kind of merging and the stack modes.
    """
    settings = (seed, runs, steps, position(Strength, strength), [option_texts(options) for options in solvers])
    return _failure(_native.check_conformance(_lend(make), settings))


def run(make: MakeSubject, case: Case) -> Failure | None:
    """Runs one case, say a failure's witness under a debugger."""
    steps = [(position(StepKind, step.kind), step.literals) for step in case.steps]
    settings = (case.seed, option_texts(case.options), position(Strength, case.strength), case.check_lemmas, steps)
    return _failure(_native.run_conformance(_lend(make), settings))


@dataclass(frozen=True)
class TermSubject:
    """One small instance of a `theory` on terms, not attached. With the `axioms`, the `atoms` need no theory."""

    theory: Theory
    atoms: Sequence[Term]
    axioms: Sequence[Term]


@dataclass(frozen=True, repr=False)
class TermFailure:
    """A fault, the `seed` and `options` that repeat it, and its steps as a `script`. It prints as `report`."""

    fault: Fault
    message: str
    report: str
    seed: int
    options: Mapping[str, OptionValue]
    script: str

    def __repr__(self) -> str:
        return self.report


def check_terms(
    make: Callable[[Context, int], TermSubject],
    *,
    seed: int = 1,
    runs: int = 200,
    steps: int = 60,
    solvers: Iterable[Mapping[str, OptionValue]] = (),
) -> TermFailure | None:
    """Compares the answers on random clauses over the atoms with those of a context that has the axioms instead.

    `make(context, seed)` builds an instance in a new context. The rest is as in `check`.
    """

    def make_on(native: "_native.SmtContext", seed: int) -> tuple[Any, ...]:
        context = Context.__new__(Context)
        context._adopt(native)
        subject = make(context, seed)
        if not isinstance(subject, TermSubject) or not isinstance(subject.theory, Theory):
            raise TypeError("make must return a conformance.TermSubject with an smt.Theory")
        theory = subject.theory
        return theory, theory._peer(context), context._natives(subject.atoms), context._natives(subject.axioms)

    found = _native.check_terms(make_on, (seed, runs, steps, [option_texts(options) for options in solvers]))
    if found is None:
        return None
    fault, message, report, seed, options, script = found
    return TermFailure(choice_at(Fault, fault), message, report, seed, option_values(options), script)
