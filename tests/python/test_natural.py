"""Theories as a newcomer writes them: right in every mode, or refused."""

import itertools
import random
from collections.abc import Callable

import pytest

import graft
import graft.pysat
from support import MODES

Rules = dict[int, list[int]]
Clauses = list[list[int]]


def rule_theory(kind: str, rules: Rules, drops_batch: bool) -> graft.Propagator | graft.StatefulPropagator:
    def work(todo: list[int], context: graft.PropagationContext) -> None:
        while todo:
            premise = todo.pop()
            conclusions = rules.get(premise, [])
            context.imply_all(conclusions, [premise])
            if drops_batch and any(map(context.is_false, conclusions)):
                todo.clear()

    class Plain(graft.Propagator):
        todo: list[int] = []

        def notify_assignment(self, literals: list[int]) -> None:
            self.todo = list(literals)

        def propagate(self, context: graft.PropagationContext) -> None:
            work(self.todo, context)

    class Stateful(graft.StatefulPropagator):
        todo: list[int] = []

        def on_assignment(self, literal: int) -> None:
            self.todo.append(literal)

        def on_propagate(self, context: graft.PropagationContext) -> None:
            work(self.todo, context)

    theory = Plain() if kind == "plain" else Stateful()
    theory.observe({abs(premise) for premise in rules})
    return theory


class PysatRules(graft.pysat.Propagator):
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.todo: list[int] = []
        self.reasons: Rules = {}
        self.levels: list[set[int]] = [set()]

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        self.levels[0 if fixed else -1].add(lit)
        self.todo.append(lit)

    def on_new_level(self) -> None:
        self.levels.append(set())

    def on_backtrack(self, to: int) -> None:
        del self.levels[to + 1:]
        self.todo = []

    def propagate(self) -> list[int]:
        todo, self.todo = self.todo, []
        due = [(lit, premise) for premise in todo for lit in self.rules.get(premise, [])]
        due = [(lit, premise) for lit, premise in due if not any(lit in level for level in self.levels)]
        self.reasons.update((lit, [lit, -premise]) for lit, premise in due)
        return [lit for lit, _ in due]

    def provide_reason(self, lit: int) -> list[int]:
        return self.reasons[lit]


def random_problem(rng: random.Random) -> tuple[Rules, Clauses, Clauses]:
    def literals(count: int) -> list[int]:
        return [var * rng.choice((1, -1)) for var in rng.sample(range(1, 7), count)]

    rules: Rules = {}
    for premise, conclusion in (literals(2) for _ in range(5)):
        rules.setdefault(premise, []).append(conclusion)
    clauses = [literals(rng.choice((1, 2, 2, 2, 3, 3))) for _ in range(6)]
    as_clauses = [[-premise, lit] for premise, conclusions in rules.items() for lit in conclusions]
    return rules, clauses, as_clauses


def check_each_step(
    clauses: Clauses, known: Clauses, add_and_solve: Callable[[list[int]], set[int] | None]
) -> None:
    models = [set(model) for model in itertools.product(*((var, -var) for var in range(1, 7)))]
    models = [model for model in models if all(model.intersection(clause) for clause in known)]
    for clause in clauses:
        models = [model for model in models if model.intersection(clause)]
        found = add_and_solve(clause)
        assert found in models if models else found is None


@pytest.mark.parametrize("kind", ["plain", "stateful"])
@pytest.mark.parametrize("drops_batch", [False, True])
def test_one_way_rules_without_a_final_check(kind: str, drops_batch: bool) -> None:
    for seed, mode in zip(range(400), itertools.cycle(MODES)):
        rules, clauses, known = random_problem(random.Random(seed))
        solver = graft.Solver(backtrack=mode, upkeep_interval=seed % 3)
        solver.ensure_vars(6)
        solver.attach(rule_theory(kind, rules, drops_batch))

        def add_and_solve(clause: list[int]) -> set[int] | None:
            solver.add_clause(clause)
            return {var if solver.value(var) else -var for var in range(1, 7)} if solver.solve() else None

        check_each_step(clauses, known, add_and_solve)


def test_one_way_rules_in_pysat() -> None:
    for seed in range(300):
        rules, clauses, known = random_problem(random.Random(seed))
        solver = graft.pysat.Cadical195()
        solver.connect_propagator(PysatRules(rules))
        for var in range(1, 7):
            solver.observe(var)

        def add_and_solve(clause: list[int]) -> set[int] | None:
            solver.add_clause(clause)
            return set(solver.get_model() or ()) if solver.solve() else None

        check_each_step(clauses, known, add_and_solve)


@pytest.mark.parametrize(
    "base, name, meant",
    [
        (graft.Propagator, "on_propagate", "propagate"),
        (graft.Propagator, "propogate", "propagate"),
        (graft.Propagator, "final", "check_model"),
        (graft.Propagator, "check", "check_model"),
        (graft.Propagator, "fixed", "notify_assignment"),
        (graft.Propagator, "undo", "notify_backtrack"),
        (graft.StatefulPropagator, "fixed", "on_assignment"),
        (graft.LazyTheory, "final", "check"),
    ],
)
def test_a_hook_with_a_wrong_name_is_refused(base: type, name: str, meant: str) -> None:
    theory = type("Mine", (base,), {name: lambda self, *arguments: None, "weight": lambda self, literal: 1})()
    with pytest.raises(graft.UsageError, match=f"Mine.{name} .* did you mean {meant}"):
        graft.Solver().attach(theory)


def test_a_hook_of_z3_on_a_term_theory_is_refused() -> None:
    theory = type("Mine", (graft.smt.Theory,), {"final": lambda self: None})()
    with pytest.raises(graft.UsageError, match="did you mean check_model"):
        graft.smt.Context().attach(theory)


def test_a_helper_may_have_such_a_name() -> None:
    class Mine(graft.Propagator):
        def propagate(self, context: graft.PropagationContext) -> None:
            self.check(context)

        def check(self, context: graft.PropagationContext) -> None:
            context.conflict([])

    solver = graft.Solver()
    solver.attach(Mine())
    assert solver.solve() == "unsat"


def test_a_theory_without_hooks_is_refused() -> None:
    with pytest.raises(graft.UsageError, match="overrides no hook"):
        graft.Solver().attach(graft.Propagator())


def test_a_clause_in_propagate_says_where_it_belongs() -> None:
    class Mine(graft.Propagator):
        def propagate(self, context: graft.PropagationContext) -> None:
            context.add_clause([1])

    solver = graft.Solver()
    solver.attach(Mine())
    with pytest.raises(graft.UsageError, match="from the hook add_clause"):
        solver.solve()


def test_a_forgotten_attach_is_refused() -> None:
    solver = graft.Solver()
    euf = graft.Euf(solver)
    solver.add_clause([euf.equality(euf.new_constant(), euf.new_constant())])
    with pytest.raises(graft.UsageError, match="'euf' .* never attached"):
        solver.solve()


def test_a_final_check_can_follow_changes_of_one_sign() -> None:
    class Follower(graft.Propagator):
        seen: list[tuple[list[int], list[int]]] = []

        def check_model(self, context: graft.LemmaContext) -> bool:
            self.seen.append(context.changes())
            return True

    solver, theory = graft.Solver(default_phase=True), Follower()
    theory.observe_literal([1, 2])
    solver.attach(theory)
    assert solver.solve() and solver.solve([-1])
    assert theory.seen == [([], [1, 2]), ([1], [])]
