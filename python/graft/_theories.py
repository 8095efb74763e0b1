"""The ready theories over literals, nodes and terms. They run in C++, so a solve with them alone needs no GIL."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias

from . import _native
from ._choices import Result
from ._solver import Solver, checked_solver
from ._values import no_hook


class PseudoBoolean(_native.PseudoBoolean):
    """Cardinality and pseudo-Boolean constraints. Each gets a number, from 0 on.

    One with a `guard` holds only while that literal is true. Assume the guard to try the constraint, and add its
    negation as a clause to drop it.
    """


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
        return Minimum(*_native.minimize(checked_solver(solver), terms, assumptions, limits, on_model))
    except KeyboardInterrupt as interrupt:
        if not hasattr(interrupt, "_found"):  # It came before the search.
            raise
        raise MinimizeInterrupted(Minimum(*interrupt._found)) from interrupt


class Acyclicity(_native.Acyclicity):
    """Requires that a digraph, whose edges are switched on by literals, has no cycle."""


class Change(NamedTuple):
    """Two watched terms have become `equal`, or are no longer so."""

    left: int
    right: int
    equal: bool


class Euf(_native.Euf):
    """Equality with uninterpreted functions. Terms and functions are numbers, and have no sorts.

    `true_term` and `false_term` are the values of predicates. Queries speak of the current assignment in a hook,
    and of the model after a solve.
    """

    true_term = 0
    false_term = 1
    Change: TypeAlias = Change

    class Watch(_native.EufWatch):
        """Tells a reader the net change in the equalities among some terms, since it last asked."""
