"""Hooks and contexts."""

import random
import sys
from dataclasses import dataclass, field
from types import FrameType

import pytest

import graft
from graft import conformance
from support import MODES, AtMostTwo, all_models, pigeons, random_cnf, solver_with

WATCHED = [1, -2, 3, 4, -5, 6]


class Deferred(AtMostTwo):
    def __init__(self, literals: list[int]) -> None:
        super().__init__(literals)
        self.reasons: dict[int, list[int]] = {}

    def propagate(self, context: graft.PropagationContext) -> None:
        premises = [literal for literal in self.literals if literal in self.true]
        if len(premises) > 2:
            return context.conflict(premises[:3])
        for literal in self.literals if len(premises) == 2 else ():
            if context.value(literal) is None:
                self.reasons[-literal] = premises
                context.imply_deferred(-literal, context.chunks(premises))

    def explain(self, literal: int, context: graft.ExplanationContext) -> None:
        context.because(self.reasons[literal])


@dataclass
class FinalCheck(graft.Propagator):
    """A dataclass calls no `__init__` of its base."""

    literals: list[int]

    def check_model(self, context: graft.LemmaContext) -> bool:
        true = [literal for literal in self.literals if context.is_true(literal)]
        if len(true) > 2:
            clause = [-literal for literal in true[:3]]
            assert context.add_clause(clause, graft.Lifetime.forgettable) is graft.ClauseStatus.falsified
        return len(true) <= 2


class OnStack(graft.StackFacade):
    def __init__(self, literals: list[int]) -> None:
        self.literals = literals
        self.levels: list[list[int]] = [[]]
        self.observe(literals)

    def push(self) -> None:
        self.levels.append([])

    def assign(self, literals: list[int]) -> None:
        self.levels[-1] += [literal for literal in literals if literal in self.literals]

    def pop(self, levels_kept: int) -> None:
        del self.levels[levels_kept + 1:]

    def propagate(self, context: graft.PropagationContext) -> None:
        true = sum(self.levels, [])
        if len(true) > 2:
            context.conflict(true[:3])


KINDS = [AtMostTwo, Deferred, FinalCheck, OnStack]
Kind = type[AtMostTwo] | type[FinalCheck] | type[OnStack]


@pytest.mark.parametrize("kind", KINDS)
def test_a_theory_leaves_exactly_its_models(kind: Kind) -> None:
    for seed in range(12):
        clauses = random_cnf(random.Random(seed), 8, 14)
        solver = solver_with(clauses, MODES[seed % 4])
        solver.attach(kind(WATCHED))
        found: list[list[int]] = []
        graft.enumerate_models(solver, range(1, 9), found.append)
        wanted = [model for model in all_models(8, clauses) if len(model.intersection(WATCHED)) <= 2]
        assert sorted(map(sorted, found)) == sorted(map(sorted, wanted))


def subject_of(kind: Kind) -> conformance.MakeSubject:
    def make(solver: graft.Solver, seed: int) -> conformance.Subject:
        solver.attach(kind(WATCHED))
        return conformance.Subject(WATCHED, lambda values: sum(values) <= 2)

    return make


@pytest.mark.parametrize("kind, strength", [
    (AtMostTwo, "propagation"), (Deferred, "propagation"), (FinalCheck, "final_check"), (OnStack, "conflicts")
])
def test_the_kit_passes_a_sound_theory(kind: Kind, strength: str) -> None:
    assert conformance.check(subject_of(kind), runs=24, strength=strength) is None


def test_the_kit_finds_a_theory_that_assumes_a_stack() -> None:
    class PopsTheLatest(AtMostTwo):
        def __init__(self, literals: list[int]) -> None:
            super().__init__(literals)
            self.stack: list[int] = []

        def notify_assignment(self, literals: list[int]) -> None:
            self.stack += literals
            self.true = set(self.stack)

        def notify_backtrack(self, chunks: frozenset[int], literals: list[int]) -> None:
            del self.stack[len(self.stack) - len(literals):]
            self.true = set(self.stack)

    failure = conformance.check(subject_of(PopsTheLatest))
    assert failure is not None and failure.message in str(failure)
    assert conformance.run(subject_of(PopsTheLatest), failure.witness) is not None
    assert conformance.run(subject_of(AtMostTwo), failure.witness) is None
    failure = conformance.check(subject_of(PopsTheLatest), solvers=[{"merge": "lazy"}])
    assert failure is not None and failure.witness.options["merge"] == "lazy"


def test_the_kit_reports_an_error_but_lets_ctrl_c_through() -> None:
    class Fails(AtMostTwo):
        error: type[BaseException] = ZeroDivisionError

        def propagate(self, context: graft.PropagationContext) -> None:
            raise self.error

    failure = conformance.check(subject_of(Fails))
    assert failure and failure.fault is conformance.Fault.exception and "in propagate" in failure.message
    assert "pytest" not in failure.message
    Fails.error = KeyboardInterrupt
    with pytest.raises(KeyboardInterrupt):
        conformance.check(subject_of(Fails))


def test_hooks_that_are_not_overridden_are_never_called() -> None:
    class OneHook(graft.Propagator):
        def notify_assignment(self, literals: list[int]) -> None:
            assert type(literals) is list

    called = set()

    def note(frame: FrameType, event: str, argument: object) -> None:
        if event == "call" and isinstance(frame.f_locals.get("self"), OneHook):
            called.add(frame.f_code.co_name)

    solver, theory = solver_with(pigeons(4)), OneHook()
    theory.observe(range(1, 21))
    solver.attach(theory)
    sys.setprofile(note)
    solver.solve()
    sys.setprofile(None)
    assert called == {"notify_assignment"}


def test_a_theory_decides_undoes_and_grows_the_problem() -> None:
    @dataclass
    class Steering(graft.Propagator):
        fixed: list[int] = field(default_factory=list)
        step: int = 0

        def add_clause(self, context: graft.LemmaContext) -> None:
            if context.num_vars() == 2:
                self.observe(context.new_var())
                context.add_clause([3])

        def notify_fixed(self, literals: list[int]) -> None:
            assert all(map(self.view().is_fixed, literals))
            self.fixed += literals

        def decide(self, context: graft.DecisionContext) -> int | None:
            self.step += 1
            if self.step == 2:
                assert context.is_decision(1) and context.stamp(3) < context.stamp(1)
                context.undo(1)
            return {1: 1, 3: -1, 4: 9}.get(self.step)

    solver, theory = graft.Solver(), Steering()
    solver.ensure_vars(2)
    solver.attach(theory)
    assert solver.solve() and {-1, 3, 9} <= set(solver.model()) and theory.fixed == [3]


def test_a_monitor_and_the_statistics_count_alike() -> None:
    class Monitor(graft.Propagator):
        def __init__(self) -> None:
            super().__init__("counting", role="monitor")
            self.observe(range(1, 21))
            self.points: list[graft.SyncPoint] = []
            self.gone = 0

        def notify_backtrack(self, chunks: frozenset[int], literals: list[int]) -> None:
            self.gone += len(literals)

        def notify_sync(self, point: graft.SyncPoint) -> None:
            self.points.append(point)

    solver, monitor = solver_with(pigeons(4)), Monitor()
    solver.attach(monitor)
    solver.set_profiling(seconds=True)
    assert not solver.solve()
    assert monitor.points == ["decision"] * solver.statistics().decisions + ["end_of_solve"]
    (counters,) = solver.propagator_statistics()
    assert counters == solver.statistics(monitor)
    assert (counters.name, counters.retractions) == ("counting", monitor.gone) and counters.seconds > 0


def test_a_broken_rule_is_named() -> None:
    class Careless(graft.Propagator):
        def propagate(self, context: graft.PropagationContext) -> None:
            context.imply(1, [2])

    solver = solver_with([[1, 2]])
    solver.attach(Careless())
    with pytest.raises(graft.ContractError, match="premise 2 is unassigned") as error:
        solver.solve()
    assert (error.value.propagator, error.value.literal) == ("Careless", 1)
