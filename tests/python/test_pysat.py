"""One program, run on PySAT's CaDiCaL and on Graft."""

import itertools
import random
import threading
from collections.abc import Callable
from typing import Any

import pysat.engines
import pysat.formula
import pysat.solvers
import pytest

import graft.pysat
from support import all_models, pigeons, random_cnf, random_literals


def plain_program(module: Any, seed: int) -> list[object]:
    rng = random.Random(seed)
    clauses = random_cnf(rng, 12, 40)
    answers: list[object] = []
    with module.Solver(name="cadical195", bootstrap_with=pysat.formula.CNF(from_clauses=clauses)) as solver:
        answers += [solver.get_model(), solver.get_status(), solver.nof_vars()]
        for _ in range(6):
            assumptions = random_literals(rng, 12, 3)
            answers.append(solver.solve(assumptions=assumptions))
            if solver.get_status():
                assert all(set(clause) & set(solver.get_model()) for clause in clauses)
            else:
                core = solver.get_core() or []
                assert set(core) <= set(assumptions) and not solver.solve(core) and solver.get_model() is None
        answers.append(sorted(solver.enum_models()))
    return answers


def test_a_plain_program_gets_the_same_answers() -> None:
    for seed in range(10):
        assert plain_program(graft.pysat, seed) == plain_program(pysat.solvers, seed)


@pytest.mark.parametrize("adaptive", [False, True])
def test_pysats_own_engine_runs_unchanged(adaptive: bool) -> None:
    for rng in map(random.Random, range(25)):
        clauses = random_cnf(rng, 9, 14)
        sums = [(random_literals(rng, 9, 6), rng.randint(2, 3)) for _ in range(2)]
        odd = rng.sample(range(1, 10), 4)
        constraints = [("linear", [list(literals), bound]) for literals, bound in sums]
        engine = pysat.engines.BooleanEngine([*constraints, ("parity", [list(odd), 1])], adaptive=adaptive)
        with graft.pysat.Cadical195(bootstrap_with=clauses) as solver:
            solver.connect_propagator(engine)
            engine.setup_observe(solver)
            found = sorted(map(sorted, solver.enum_models(projection=range(1, 10))))
        assert found == sorted(
            sorted(model) for model in all_models(9, clauses)
            if all(len(model.intersection(lits)) <= k for lits, k in sums) and len(model.intersection(odd)) % 2
        )


class NoTwo(graft.pysat.Propagator):
    """At most one variable is true. It checks that what it hears is a stack."""

    def __init__(self, lazy: bool) -> None:
        self.is_lazy = lazy
        self.levels: list[list[int]] = [[]]
        self.clause: list[int] = []

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        assert not self.is_lazy and not any(lit in level or -lit in level for level in self.levels)
        self.levels[-1].append(lit)

    def on_new_level(self) -> None:
        self.levels.append([])

    def on_backtrack(self, to: int) -> None:
        assert to < len(self.levels) - 1
        del self.levels[to + 1:]

    def check_model(self, model: list[int]) -> bool:
        self.heard_all = sorted(sum(self.levels, [])) == sorted(model)
        true = [lit for lit in model if lit > 0]
        self.clause = [-lit for lit in true[:2]] if len(true) > 1 else []
        return not self.clause

    def add_clause(self) -> list[int]:
        clause, self.clause = self.clause, []
        return clause


@pytest.mark.parametrize("lazy", [False, True])
def test_a_propagator_can_be_lazy_or_passive(lazy: bool) -> None:
    solver, theory = graft.pysat.Solver(), NoTwo(lazy)
    solver.connect_propagator(theory)
    for var in range(1, 7):
        solver.observe(var)
    for switch in (solver.enable_propagator, solver.disable_propagator, solver.enable_propagator):
        switch()
        assert not solver.solve([1, 2]) and solver.solve([3]) and solver.is_decision(3)
        assert theory.heard_all == solver.propagator_active()
    solver.disconnect_propagator()
    assert len(theory.levels) == 1 and solver.solve([4, 5])


def test_budgets_and_interrupts_give_none() -> None:
    solver = graft.pysat.Solver(bootstrap_with=pigeons(13), use_timer=True)
    for budget in (solver.conf_budget, solver.dec_budget, solver.prop_budget):
        budget(20)
        assert solver.solve_limited() is None
        budget(-1)
    threading.Timer(0.02, solver.interrupt).start()
    assert solver.solve_limited(expect_interrupt=True) is None
    assert solver.solve_limited([1, 14]) is None
    solver.clear_interrupt()
    assert solver.solve_limited([1, 14]) is False and solver.accum_stats()["conflicts"] >= 20
    assert solver.time_accum()


def test_at_most_propagation_and_proofs() -> None:
    formula = pysat.formula.CNFPlus()
    formula.append([-4, 1])
    formula.append([[1, 2, 3], 1], is_atmost=True)
    solver = graft.pysat.Solver(name="minicard", bootstrap_with=formula)
    consistent, literals = solver.propagate([4])
    assert consistent and sorted(literals) == [-3, -2, 1, 4]
    assert solver.add_clause([2], no_return=False) and solver.add_clause([4], no_return=False) is False
    proving = graft.pysat.Solver(bootstrap_with=pigeons(3), with_proof=True)
    assert not proving.solve() and (proving.get_proof() or [])[-1] == "0"


def test_a_projection_keeps_its_order() -> None:
    solver = graft.pysat.Solver(bootstrap_with=[[1], [-2], [3]])
    assert list(solver.enum_models(projection=[3, 1, 2])) == [[3, 1, -2]]


@pytest.mark.parametrize("assumptions, answer", [([1], (True, [1, -2, 3], None)), ([1, 2], (False, None, [1, 2]))])
def test_the_last_answer_lasts_until_the_next_solve(assumptions: list[int], answer: object) -> None:
    calls: list[Callable[[graft.pysat.Solver], object]] = [
        lambda solver: solver.propagate([2]),
        lambda solver: solver.propagate([-1, -2]),
        lambda solver: solver.add_clause([-1, 4]),
        lambda solver: solver.add_clause([-1], no_return=False),
        lambda solver: solver.add_atmost([1, 3], 1),
        lambda solver: solver.set_phases([-1, 2]),
        lambda solver: solver.connect_propagator(graft.pysat.Propagator()),
    ]
    for sequence in itertools.product(calls, repeat=2):
        solver = graft.pysat.Solver(bootstrap_with=[[1, 2], [-1, 3], [-2, -3]])
        solver.solve(assumptions)
        for call in sequence:
            call(solver)
        assert (solver.get_status(), solver.get_model(), sorted(solver.get_core() or ()) or None) == answer
        assert solver.solve([2]) and (solver.get_model() or [])[:3] == [-1, 2, -3]
