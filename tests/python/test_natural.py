"""Theories as a newcomer writes them: right in every mode, or refused."""

import itertools
import random

import pytest

import graft
import graft.pysat
from support import MODES


def rule_theory(kind, rules, drops_batch):
    def work(todo, context):
        while todo:
            premise = todo.pop()
            conclusions = rules.get(premise, [])
            context.imply_all(conclusions, [premise])
            if drops_batch and any(map(context.is_false, conclusions)):
                todo.clear()

    class Plain(graft.Propagator):
        todo = []

        def notify_assignment(self, literals):
            self.todo = list(literals)

        def propagate(self, context):
            work(self.todo, context)

    class Stateful(graft.StatefulPropagator):
        todo = []

        def on_assignment(self, literal):
            self.todo.append(literal)

        def on_propagate(self, context):
            work(self.todo, context)

    theory = {"plain": Plain, "stateful": Stateful}[kind]()
    theory.observe({abs(premise) for premise in rules})
    return theory


class PysatRules(graft.pysat.Propagator):
    def __init__(self, rules):
        self.rules, self.todo, self.reasons, self.levels = rules, [], {}, [set()]

    def on_assignment(self, lit, fixed=False):
        self.levels[0 if fixed else -1].add(lit)
        self.todo.append(lit)

    def on_new_level(self):
        self.levels.append(set())

    def on_backtrack(self, to):
        del self.levels[to + 1:]
        self.todo = []

    def propagate(self):
        todo, self.todo = self.todo, []
        due = [(lit, premise) for premise in todo for lit in self.rules.get(premise, [])]
        due = [(lit, premise) for lit, premise in due if not any(lit in level for level in self.levels)]
        self.reasons.update((lit, [lit, -premise]) for lit, premise in due)
        return [lit for lit, _ in due]

    def provide_reason(self, lit):
        return self.reasons[lit]


def random_problem(rng):
    def literals(count):
        return [var * rng.choice((1, -1)) for var in rng.sample(range(1, 7), count)]

    rules = {}
    for premise, conclusion in (literals(2) for _ in range(5)):
        rules.setdefault(premise, []).append(conclusion)
    clauses = [literals(rng.choice((1, 2, 2, 2, 3, 3))) for _ in range(6)]
    as_clauses = [[-premise, lit] for premise, conclusions in rules.items() for lit in conclusions]
    return rules, clauses, as_clauses


def check_each_step(clauses, known, add_and_solve):
    models = [set(model) for model in itertools.product(*((var, -var) for var in range(1, 7)))]
    models = [model for model in models if all(model.intersection(clause) for clause in known)]
    for clause in clauses:
        models = [model for model in models if model.intersection(clause)]
        found = add_and_solve(clause)
        assert found in models if models else found is None


@pytest.mark.parametrize("kind", ["plain", "stateful"])
@pytest.mark.parametrize("drops_batch", [False, True])
def test_one_way_rules_without_a_final_check(kind, drops_batch):
    for seed, mode in zip(range(400), itertools.cycle(MODES)):
        rules, clauses, known = random_problem(random.Random(seed))
        solver = graft.Solver(backtrack=mode, upkeep_interval=seed % 3)
        solver.ensure_vars(6)
        solver.attach(rule_theory(kind, rules, drops_batch))

        def add_and_solve(clause):
            solver.add_clause(clause)
            return {var if solver.value(var) else -var for var in range(1, 7)} if solver.solve() else None

        check_each_step(clauses, known, add_and_solve)


def test_one_way_rules_in_pysat():
    for seed in range(300):
        rules, clauses, known = random_problem(random.Random(seed))
        solver = graft.pysat.Cadical195()
        solver.connect_propagator(PysatRules(rules))
        for var in range(1, 7):
            solver.observe(var)

        def add_and_solve(clause):
            solver.add_clause(clause)
            return set(solver.get_model()) if solver.solve() else None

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
def test_a_hook_with_a_wrong_name_is_refused(base, name, meant):
    theory = type("Mine", (base,), {name: lambda self, *arguments: None, "weight": lambda self, literal: 1})()
    with pytest.raises(graft.UsageError, match=f"Mine.{name} .* did you mean {meant}"):
        graft.Solver().attach(theory)


def test_a_hook_of_z3_on_a_term_theory_is_refused():
    theory = type("Mine", (graft.smt.Theory,), {"final": lambda self: None})()
    with pytest.raises(graft.UsageError, match="did you mean check_model"):
        graft.smt.Context().attach(theory)


def test_a_helper_may_have_such_a_name():
    class Mine(graft.Propagator):
        def propagate(self, context):
            self.check(context)

        def check(self, context):
            context.conflict([])

    solver = graft.Solver()
    solver.attach(Mine())
    assert solver.solve() == "unsat"


def test_a_theory_without_hooks_is_refused():
    with pytest.raises(graft.UsageError, match="overrides no hook"):
        graft.Solver().attach(graft.Propagator())


def test_a_clause_in_propagate_says_where_it_belongs():
    class Mine(graft.Propagator):
        def propagate(self, context):
            context.add_clause([1])

    solver = graft.Solver()
    solver.attach(Mine())
    with pytest.raises(graft.UsageError, match="from the hook add_clause"):
        solver.solve()


def test_a_forgotten_attach_is_refused():
    solver = graft.Solver()
    euf = graft.Euf(solver)
    solver.add_clause([euf.equality(euf.new_constant(), euf.new_constant())])
    with pytest.raises(graft.UsageError, match="'euf' .* never attached"):
        solver.solve()


def test_a_final_check_can_follow_changes_of_one_sign():
    class Follower(graft.Propagator):
        seen = []

        def check_model(self, context):
            self.seen.append(context.changes())
            return True

    solver, theory = graft.Solver(default_phase=True), Follower()
    theory.observe_literal([1, 2])
    solver.attach(theory)
    assert solver.solve() and solver.solve([-1])
    assert theory.seen == [([], [1, 2]), ([1], [])]
