"""The ready theories, against brute force and z3."""

import itertools
import operator
import random
from fractions import Fraction
from typing import Any

import pytest
import z3

import graft
from support import all_models, random_literals

RELATIONS = {"<": operator.lt, "<=": operator.le, ">=": operator.ge, ">": operator.gt}


def count_models(solver: graft.Solver, variables: int) -> int:
    return graft.enumerate_models(solver, range(1, variables + 1), lambda model: True).models


def test_pseudo_boolean_counts_as_brute_force_does() -> None:
    for rng in map(random.Random, range(10)):
        terms = [(rng.randint(-5, 9), literal) for literal in random_literals(rng, 8, 6)]
        some = random_literals(rng, 8, 5)
        solver, theory = graft.Solver(), graft.PseudoBoolean()
        constraint = theory.sum_at_most(terms, 6)
        solver.attach(theory)
        theory.at_least(iter(some), 2)
        wanted = [
            model for model in all_models(8, [])
            if sum(factor for factor, lit in terms if lit in model) <= 6 and len(model.intersection(some)) >= 2
        ]
        assert count_models(solver, 8) == len(wanted) and solver.solve()
        assert theory.value(constraint) == sum(factor for factor, lit in terms if solver.value(lit))


def test_a_sum_is_minimised_under_a_guarded_constraint() -> None:
    solver, theory, costs = graft.Solver(), graft.PseudoBoolean(), list[int]()
    solver.attach(theory)
    theory.at_least([1, 2, 3, 4], 2, guard=5)
    terms = [(7, 1), (2, 2), (9, 3), (3, 4)]
    best = graft.minimize(solver, terms, [5], on_model=costs.append)
    assert best == (graft.Result.sat, 5, 5, [-1, 2, -3, 4, 5]) and costs[-1] == 5
    assert graft.minimize(solver, terms).cost == 0


def test_acyclicity_counts_the_labelled_dags() -> None:
    solver, graph = graft.Solver(), graft.Acyclicity()
    edges = list(itertools.permutations([graph.new_node() for _ in range(4)], 2))
    for literal, (source, target) in enumerate(edges, 1):
        graph.add_edge(source, target, literal)
    solver.attach(graph)
    assert count_models(solver, len(edges)) == 543
    assert solver.solve([edges.index(edge) + 1 for edge in [(3, 1), (1, 0), (0, 2)]])
    assert graph.order() == [3, 1, 0, 2] and graph.statistics().assertions > 0


def test_a_python_theory_builds_on_euf() -> None:
    solver = graft.Solver()
    euf = graft.Euf(solver)
    a, b, f = euf.new_constant(), euf.new_constant(), euf.new_function()
    images, same = [euf.apply(f, [a]), euf.apply(f, [b])], euf.equality(a, b)
    watch = graft.Euf.Watch(euf)
    for image in images:
        watch.add(image)

    class ImagesDiffer(graft.Propagator):
        def propagate(self, context: graft.PropagationContext) -> None:
            for left, right, equal in watch.take_changes():
                if equal:
                    context.conflict(euf.explain_equal(left, right))

    solver.attach(euf)
    solver.attach(ImagesDiffer())
    assert not solver.solve([same]) and solver.solve()
    assert not euf.are_equal(a, b) and euf.explain_distinct(a, b) == [-same]
    with pytest.raises(graft.UsageError):
        euf.equality(a, 999)


@pytest.mark.parametrize("linear", [False, True])
def test_arithmetic_agrees_with_z3(linear: bool) -> None:
    verdicts = set()
    for rng in map(random.Random, range(20)):
        solver, peer = graft.Solver(), z3.Solver()
        theory = graft.LinearArithmetic(solver) if linear else graft.DifferenceLogic(solver, "rationals")
        solver.attach(theory)
        numbers = {theory.new_var(): z3.FreshReal() for _ in range(4)}
        atoms = []
        for _ in range(9):
            x, y = rng.sample(list(numbers), 2)
            factor, relation = rng.randint(1, 3) if linear else 1, rng.choice(list(RELATIONS))
            bound = Fraction(rng.randint(-9, 9) * 10**20, 7)
            if isinstance(theory, graft.LinearArithmetic):
                solver.add_clause([theory.atom([(factor, x), (-1, y)], relation, bound)])
            else:
                solver.add_clause([theory.atom(x, y, relation, bound)])
            peer.add(RELATIONS[relation](factor * numbers[x] - numbers[y], z3.RealVal(str(bound))))
            atoms.append((factor, x, y, RELATIONS[relation], bound))
            result = solver.solve()
            verdicts.add(result)
            assert result == str(peer.check())
            for factor, x, y, holds, bound in atoms if result else ():
                assert holds(factor * theory.value(x) - theory.value(y), bound)
    assert verdicts == {"sat", "unsat"}


def test_bounds_come_with_reasons_and_floats_are_refused() -> None:
    solver = graft.Solver()
    theory = graft.DifferenceLogic(solver)
    x, y = theory.new_var(), theory.new_var()
    atoms = [theory.atom(x, theory.zero, ">", 2), theory.atom(y, x, ">=", "4")]
    watch = graft.Arithmetic.Watch(theory)
    watch.add_bounds(y)
    solver.attach(theory)
    assert solver.solve(atoms) and watch.take_changed_bounds() == [y]
    assert theory.lower(y) == graft.Bound(Fraction(7), False) and theory.upper(y) is None
    assert theory.minimum(y, x) == graft.DeltaValue(Fraction(4), Fraction(0))
    assert sorted(theory.explain_lower(y)) == sorted(atoms)
    inexact: Any = 0.1
    with pytest.raises(TypeError, match="Fraction"):
        theory.atom(x, y, "<", inexact)
    with pytest.raises(graft.UsageError, match="one of <, <="):
        theory.atom(x, y, "==", 1)
