"""The ready theories over literals, nodes and terms. They run in C++, so a solve with them alone needs no GIL."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from . import _native
from ._choices import Result, choice_at
from ._native import Propagator as Peer
from ._propagator import Attachable
from ._solver import Solver, native_of
from ._values import Counters, no_hook


class ReadyTheory(Attachable):
    """A theory in C++. It still has to be attached, and it can be only once.

    It may grow between solves and in the hooks of other theories. A theory that reads it from `propagate` must be
    attached later. What it says of the model is valid from `sat` until the next solve.
    """

    _native: "_native.ReadyTheory"

    @property
    def _peer(self) -> Peer:
        return self._native

    def statistics(self) -> Counters:
        """Its own work: `assertions`, `retractions`, `implications`, `conflicts`, and more of its kind."""
        return Counters(self._native.statistics())


def _pairs(terms: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    return [(coefficient, literal) for coefficient, literal in terms]


class PseudoBoolean(ReadyTheory):
    """Cardinality and pseudo-Boolean constraints. Each gets a number, from 0 on.

    One with a `guard` holds only while that literal is true. Assume the guard to try the constraint, and add its
    negation as a clause to drop it.
    """

    _native: "_native.PseudoBoolean"

    def __init__(self) -> None:
        self._native = _native.PseudoBoolean()

    def at_most(self, literals: Iterable[int], count: int, guard: int | None = None) -> int:
        """Requires that at most `count` of `literals` are true."""
        return self.sum_at_most([(1, literal) for literal in literals], count, guard)

    def at_least(self, literals: Iterable[int], count: int, guard: int | None = None) -> int:
        """Requires that at least `count` of `literals` are true."""
        return self.sum_at_least([(1, literal) for literal in literals], count, guard)

    def sum_at_most(self, terms: Iterable[tuple[int, int]], bound: int, guard: int | None = None) -> int:
        """Requires that the sum over `(coefficient, literal)` of the true literals is at most `bound`."""
        return self._native.sum_at_most(_pairs(terms), bound, guard)

    def sum_at_least(self, terms: Iterable[tuple[int, int]], bound: int, guard: int | None = None) -> int:
        """Requires that the sum over `(coefficient, literal)` of the true literals is at least `bound`."""
        return self._native.sum_at_least(_pairs(terms), bound, guard)

    def value(self, constraint: int) -> int:
        """The constraint's count or sum in the model."""
        return self._native.value(constraint)


class Minimum(NamedTuple):
    """What `minimize` has found. With `sat` the `model` is optimal; at a limit, it is the best so far, if any.

    No model costs less than `lower_bound`. A solve that assumes `model` makes it the current model again.
    """

    result: Result
    lower_bound: int
    cost: int | None
    model: list[int]


class MinimizeInterrupted(KeyboardInterrupt):
    """Ctrl-C has ended `minimize`. Its `minimum` has the best model so far, if any, and a proved bound."""

    def __init__(self, minimum: Minimum) -> None:
        super().__init__()
        self.minimum = minimum


def _minimum(found: tuple[int, int, int | None, list[int]]) -> Minimum:
    return Minimum(choice_at(Result, found[0]), *found[1:])


def minimize(
    solver: Solver,
    terms: Iterable[tuple[int, int]],
    assumptions: Iterable[int] = (),
    *,
    conflicts: int | None = None,
    seconds: float | None = None,
    on_model: Callable[[int], object] = no_hook,
) -> Minimum:
    """Looks for a model in which the sum over `(coefficient, literal)` of the true literals is least.

    `on_model` gets the cost of each better model, and may read it from the solver. That keeps all its models,
    and with `sat` the optimal one is its current one. Ctrl-C raises `MinimizeInterrupted`.
    """
    limits = (conflicts, seconds, None)
    try:
        return _minimum(_native.minimize(native_of(solver), _pairs(terms), assumptions, limits, on_model))
    except KeyboardInterrupt as interrupt:
        if not hasattr(interrupt, "_found"):  # It came before the search.
            raise
        raise MinimizeInterrupted(_minimum(interrupt._found)) from interrupt


class Acyclicity(ReadyTheory):
    """Requires that a digraph, whose edges are switched on by literals, has no cycle."""

    _native: "_native.Acyclicity"

    def __init__(self) -> None:
        self._native = _native.Acyclicity()

    def new_node(self) -> int:
        """Creates a node. They are numbered from 0."""
        return self._native.new_node()

    def add_edge(self, source: int, target: int, literal: int) -> None:
        """Adds an edge that is in the graph whenever `literal` is true."""
        self._native.add_edge(source, target, literal)

    def order(self) -> list[int]:
        """All nodes, such that every edge of the model leads to a later one."""
        return self._native.order()


class Euf(ReadyTheory):
    """Equality with uninterpreted functions. Terms and functions are numbers, and have no sorts.

    `true_term` and `false_term` are the values of predicates. Queries speak of the current assignment in a hook,
    and of the model after a solve.
    """

    _native: "_native.Euf"
    true_term = 0
    false_term = 1

    def __init__(self, solver: Solver) -> None:
        """Its atoms are new variables of `solver`."""
        self._native = _native.Euf(native_of(solver))

    def new_constant(self) -> int:
        """Creates a constant."""
        return self._native.new_constant()

    def new_value(self) -> int:
        """Creates a constant that differs from all other values."""
        return self._native.new_value()

    def new_function(self) -> int:
        """Creates a function."""
        return self._native.new_function()

    def apply(self, function: int, arguments: Iterable[int]) -> int:
        """The term `function(arguments)`, with at least one argument."""
        return self._native.apply(function, arguments)

    def equality(self, left: int, right: int) -> int:
        """The literal of `left = right`."""
        return self._native.equality(left, right)

    def predicate(self, term: int) -> int:
        """Makes `term` Boolean, and returns the literal that tells whether it is `true_term`."""
        return self._native.predicate(term)

    def boolean(self, literal: int) -> int:
        """A Boolean term with the value of `literal`, to pass to a function."""
        return self._native.boolean(literal)

    def representative(self, term: int) -> int:
        """The same term for all terms that are equal; the value, if one is among them."""
        return self._native.representative(term)

    def are_equal(self, a: int, b: int) -> bool:
        """Whether `a` and `b` are in one class."""
        return self._native.are_equal(a, b)

    def explain_equal(self, a: int, b: int) -> list[int]:
        """True literals that imply `a = b`, which must hold."""
        return self._native.explain_equal(a, b)

    def explain_distinct(self, a: int, b: int) -> list[int] | None:
        """True literals that imply that `a` and `b` differ, or None if that is not known."""
        return self._native.explain_distinct(a, b)

    class Change(NamedTuple):
        """Two watched terms have become `equal`, or are no longer so."""

        left: int
        right: int
        equal: bool

    class Watch:
        """Tells a reader the net change in the equalities among some terms, since it last asked."""

        def __init__(self, theory: "Euf") -> None:
            self._native = _native.EufWatch(theory._native)

        def add(self, term: int) -> None:
            """Watches `term` from now on."""
            self._native.add(term)

        def take_changes(self) -> "list[Euf.Change]":
            """The splits, and then the merges. The pairs in force form a spanning forest of the equalities."""
            return [Euf.Change(*change) for change in self._native.take_changes()]

        def take_moved(self) -> list[int]:
            """The watched terms that are new, or whose representative may have changed."""
            return self._native.take_moved()
