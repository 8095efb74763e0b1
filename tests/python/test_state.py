"""The containers and the lazy adapter."""

import gc
import operator
import random
import weakref

import pytest

import graft
from graft import conformance
from support import MODES, pigeons, solver_with


class Mirrored(graft.StatefulPropagator):
    """Fills every container from its literals, and compares them with a computation from scratch in each round."""

    def __init__(self, seed: int) -> None:
        rng = random.Random(seed)
        self.edges = {lit: (rng.randrange(6), rng.randrange(6)) for var in range(1, 9) for lit in (var, -var)}
        self.true: set[int] = set()
        self.greatest = graft.BestBounds[int, int](self, better=operator.gt)
        self.first = graft.FactMap[int, int](self)
        self.reached = graft.FactSet[int](self)
        self.total = graft.Sum(self)
        self.classes = graft.UnionFind(self, 6)
        self.agenda = graft.Agenda[int]()
        self.splits = 0
        self.reached.on_loss(self.agenda.push)
        self.classes.on_split(self.note_split)
        self.agenda.push(0)
        self.observe(range(1, 9))

    def note_split(self, a: int, b: int) -> None:
        assert self.total.total() == sum(self.true)
        self.splits += 1

    def on_assignment(self, literal: int) -> None:
        source, target = self.edges[literal]
        self.true.add(literal)
        self.greatest.insert(source, target - 1, [literal])
        self.greatest.insert(source, target, [literal])
        self.first.insert(source, literal, iter([literal]))
        self.total.add(literal, [literal])
        self.classes.merge(source, target, [literal])
        self.agenda.push(target)

    def on_unassignment(self, literal: int) -> None:
        assert literal not in self.total.premises()
        self.true.remove(literal)

    def closure(self, start: int, literals: set[int], both_ways: bool = False) -> set[int]:
        edges = [self.edges[literal] for literal in literals]
        edges += [(b, a) for a, b in edges if both_ways]
        nodes = {start}
        for _ in range(6):
            nodes |= {b for a, b in edges if a in nodes}
        return nodes

    def grow(self, node: int) -> None:
        if node == 0:
            self.reached.insert(0, [])
        for literal in self.true:
            source, target = self.edges[literal]
            if target == node and source in self.reached and node not in self.reached:
                self.reached.insert(node, [literal], [self.reached.id(source)])
        for source, target in map(self.edges.__getitem__, self.true):
            if source == node and node in self.reached and target not in self.reached:
                self.agenda.push(target)

    def on_propagate(self, context: graft.PropagationContext) -> None:
        while self.agenda:
            self.grow(self.agenda.pop())
        edges = [self.edges[literal] for literal in self.true]
        assert dict(self.greatest) == dict(sorted(edges))
        assert self.first.keys() == self.greatest.keys() and set(self.first.values()) <= self.true
        assert (self.total.total(), set(self.total.premises())) == (sum(self.true), self.true)
        assert set(self.reached) == self.closure(0, self.true)
        assert all(node in self.closure(0, set(self.reached.premises(node))) for node in self.reached)
        assert set(self.classes.members(1)) == self.closure(1, self.true, both_ways=True)
        if self.classes.same(1, 2):
            reason = self.reason(facts=self.classes.path(1, 2))
            assert 2 in self.closure(1, set(reason), both_ways=True) and set(reason) <= self.true


def test_containers_follow_undos_in_any_order() -> None:
    theories = []

    def make(solver: graft.Solver, seed: int) -> conformance.Subject:
        theories.append(Mirrored(seed))
        solver.attach(theories[-1])
        return conformance.Subject(range(1, 9), lambda values: True)

    assert conformance.check(make, runs=30) is None
    assert sum(theory.splits for theory in theories) > 30


def test_a_failing_take_back_loses_no_other() -> None:
    class Fragile(graft.StatefulPropagator):
        def on_assignment(self, literal: int) -> None:
            if literal > 0:
                for divisor in (1, 0, 1):
                    self.record([literal], lambda by=divisor: taken.append(1 // by))  # type: ignore[misc]

    taken: list[int] = []
    solver, theory = graft.Solver(), Fragile()
    theory.observe(1)
    solver.attach(theory)
    assert solver.solve([1]) and theory.weight(1) == 4
    with pytest.raises(ZeroDivisionError):
        solver.solve([-1])
    assert solver.solve([-1]) and taken == [1, 1] and theory.num_facts() == 0


def test_a_theory_with_facts_is_collected() -> None:
    solver, theory = solver_with([[1]]), Mirrored(1)
    setattr(theory, "solver", solver)
    solver.attach(theory)
    assert solver.solve() and theory.num_facts() > 0
    reference, classes = weakref.ref(theory), graft.UnionFind(theory, 2)
    del solver, theory
    gc.collect()
    assert reference() is None and not classes.same(0, 1)


def test_a_hook_that_the_base_has_taken_is_refused() -> None:
    for base, hook in [(graft.StatefulPropagator, "propagate"), (graft.LazyTheory, "check_model")]:
        with pytest.raises(TypeError, match="never be called"):
            type("Mistaken", (base,), {hook: lambda self, context: True})


def test_atoms_and_agendas() -> None:
    solver, agenda = solver_with([[1]]), graft.Agenda[str]()
    table = graft.AtomTable[str](graft.Propagator())
    assert [table.literal(atom, solver) for atom in "aba"] == [2, 3, 2]
    assert (table.atom(-3), table.find("c"), len(table)) == ("b", None, 2)
    for item in "abca":
        agenda.push(item)
    assert agenda.erase("b") and not agenda.erase("b") and [agenda.pop(), agenda.pop()] == ["a", "c"] and not agenda


class Knapsack(graft.LazyTheory):
    """The true variables add up to at most the capacity."""

    def __init__(self, variables: range, capacity: int, checking: str = "adaptive") -> None:
        super().__init__(checking=checking, check_cost=5)
        self.capacity = capacity
        self.held: set[int] = set()
        self.observe(variables)
        for var in variables:
            self.ignore(-var)

    def assert_literal(self, literal: int) -> None:
        assert literal > 0 and literal not in self.held
        self.held.add(literal)

    def retract_literal(self, literal: int) -> None:
        self.held.remove(literal)

    def check(self, context: graft.LazyContext) -> None:
        self.context = context
        assert all(map(self.is_asserted, self.held))
        if sum(self.held) > self.capacity:
            context.conflict(self.held)


@pytest.mark.parametrize("checking", graft.Checking)
def test_a_lazy_theory_conforms(checking: str) -> None:
    def make(solver: graft.Solver, seed: int) -> conformance.Subject:
        solver.attach(Knapsack(range(1, 8), 12, checking))
        return conformance.Subject(range(1, 8), lambda values: sum(i for i, on in enumerate(values, 1) if on) <= 12)

    assert conformance.check(make, runs=20) is None


@pytest.mark.parametrize("mode", MODES)
def test_a_lazy_theory_holds_the_model_and_can_tighten(mode: str) -> None:
    solver, theory = solver_with(pigeons(3)[:4], mode), Knapsack(range(1, 13), 99)
    solver.attach(theory)
    while solver.solve():
        assert theory.held == {literal for literal in solver.model() if literal > 0}
        theory.capacity = sum(theory.held) - 1
        theory.request_check()
    assert theory.capacity + 1 == 1 + 4 + 7 + 10 and theory.statistics().failed_checks > 0
    with pytest.raises(graft.UsageError, match="only during the callback"):
        theory.context.is_final()
