"""The ready theories over numbers. Those are exact: ints, `Fraction`s, or text like "0.1".

The values and bounds of an integer variable are ints.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from . import _native
from ._choices import Choice, position
from ._native import ArithmeticWatch, Attachable
from ._numbers import Number, fraction_from, number_from, rational_text
from ._propagator import Peered
from ._solver import Solver, checked_solver
from ._values import Counters


class Domain(Choice):
    """The numbers that a variable ranges over."""

    integers = "integers"
    rationals = "rationals"


class Relation(Choice):
    """How an atom compares its term with its bound: "<", "<=", ">=" or ">". An equality takes two atoms."""

    less = "<"
    less_equal = "<="
    greater_equal = ">="
    greater = ">"


class DeltaValue(NamedTuple):
    """`real + delta * d` for a positive infinitesimal d, which turns `x < c` into `x <= c - d`."""

    real: int | Fraction
    delta: Fraction


class Bound(NamedTuple):
    """One end of a range. If it is `strict`, the `value` itself is excluded."""

    value: int | Fraction
    strict: bool


def bound_from(found: tuple[str, bool] | None, is_integer: bool) -> Bound | None:
    """A bound as the extension gives it."""
    return None if found is None else Bound(number_from(found[0], is_integer), found[1])


def _delta_value(found: tuple[str, str], is_integer: bool = False) -> DeltaValue:
    return DeltaValue(number_from(found[0], is_integer), fraction_from(found[1]))


class Arithmetic(Peered):
    """What `DifferenceLogic` and `LinearArithmetic` share. Their numeric variables are numbered from 0.

    It still has to be attached, and it can be only once. It may grow between solves and in the hooks of other
    theories. A theory that reads it from `propagate` must be attached later. What it says of the model is valid
    from `sat` until the next solve.
    """

    _native: "_native.Arithmetic"

    @property
    def _peer(self) -> Attachable:
        return self._native

    def statistics(self) -> Counters:
        """Its own work: `assertions`, `retractions`, `implications`, `conflicts`, and more of its kind."""
        return self._native.statistics()

    def _is_integer(self, var: int) -> bool:
        raise NotImplementedError

    def set_enforced(self, literal: int, enforced: bool) -> None:
        """Says whether an atom's literal constrains the values when it is true, as all do at first."""
        self._native.set_enforced(literal, enforced)

    def value(self, var: int) -> int | Fraction:
        """The value of `var` in the model."""
        return number_from(self._native.value(var), self._is_integer(var))

    def candidate(self, var: int) -> DeltaValue:
        """The value with the infinitesimal left open. Valid also in the `check_model` of a later theory."""
        return _delta_value(self._native.candidate(var), self._is_integer(var))

    def delta_limit(self) -> Fraction:
        """Any positive number up to this can stand for the infinitesimal. Valid as long as `candidate`."""
        return fraction_from(self._native.delta_limit())

    def lower(self, var: int) -> Bound | None:
        """The best lower bound of `var` that the theory derives from the true atoms."""
        return bound_from(self._native.lower(var), self._is_integer(var))

    def upper(self, var: int) -> Bound | None:
        """The best upper bound, likewise."""
        return bound_from(self._native.upper(var), self._is_integer(var))

    def explain_lower(self, var: int) -> list[int]:
        """True literals that imply `lower(var)`, which must exist."""
        return self._native.explain_bound(var, False)

    def explain_upper(self, var: int) -> list[int]:
        """True literals that imply `upper(var)`, which must exist."""
        return self._native.explain_bound(var, True)

    class Watch(ArithmeticWatch):
        """Tells a reader which values and bounds have changed since it last asked."""

        def __init__(self, theory: "Arithmetic") -> None:
            super().__init__(theory._native)


class DifferenceLogic(Arithmetic):
    """The theory of atoms `x - y <= c`. The variable `zero` is 0 in every model."""

    _native: "_native.DifferenceLogic"
    zero = 0

    def __init__(self, solver: Solver, domain: str = Domain.integers) -> None:
        """Its atoms are new variables of `solver`."""
        self._native = _native.DifferenceLogic(checked_solver(solver), position(Domain, domain))
        self._has_integers = domain == Domain.integers

    def _is_integer(self, var: int) -> bool:
        return self._has_integers

    def new_var(self) -> int:
        """Creates a numeric variable."""
        return self._native.new_var()

    def atom(self, x: int, y: int, relation: str, bound: Number) -> int:
        """The literal of `x - y relation bound`. Equivalent atoms get the same literal."""
        return self._native.atom(x, y, position(Relation, relation), rational_text(bound))

    def minimum(self, x: int, y: int) -> DeltaValue | None:
        """The least value of `x - y` under the atoms that are true in the model, or None if there is no bound."""
        least = self._native.minimum(x, y)
        return None if least is None else _delta_value(least, self._has_integers)


def _linear_term(term: Iterable[tuple[Number, int]]) -> list[tuple[str, int]]:
    return [(rational_text(coefficient), var) for coefficient, var in term]


class LinearArithmetic(Arithmetic):
    """Linear arithmetic over rationals and integers, by an exact simplex. A term is `(coefficient, var)` pairs."""

    _native: "_native.LinearArithmetic"

    def __init__(self, solver: Solver) -> None:
        """Its atoms are new variables of `solver`."""
        self._native = _native.LinearArithmetic(checked_solver(solver))
        self._integers: set[int] = set()

    def _is_integer(self, var: int) -> bool:
        return var in self._integers

    def new_var(self, domain: str = Domain.rationals) -> int:
        """Creates a numeric variable."""
        var = self._native.new_var(position(Domain, domain))
        if domain == Domain.integers:
            self._integers.add(var)
        return var

    def atom(self, term: Iterable[tuple[Number, int]], relation: str, bound: Number) -> int:
        """The literal of `term relation bound`. Atoms that are equal up to a factor get the same literal."""
        return self._native.atom(_linear_term(term), position(Relation, relation), rational_text(bound))

    def minimum(self, term: Iterable[tuple[Number, int]]) -> DeltaValue | None:
        """The least value of `term` under the atoms that are true in the model, with integers relaxed, or None."""
        least = self._native.minimum(_linear_term(term))
        return None if least is None else _delta_value(least)
