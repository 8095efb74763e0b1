"""The base of a theory without undo code."""

import itertools
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from typing import cast

from . import _native
from ._native import FactId, PropagationContext
from ._propagator import LemmaPropagator
from ._values import default_hook


class Ledger:
    """What takes each fact of one theory back. C++ tracks what the facts rest on, and knows them by tickets."""

    def __init__(self, native: _native.StatefulPropagator) -> None:
        self.native = native
        self.notices: deque[Callable[[], object]] = deque()
        self._tickets = itertools.count()
        self._take_backs: dict[int, Callable[[], object]] = {}
        self._lost: deque[int] = deque()

    def record(
        self, premises: Sequence[int], facts: Sequence[FactId], take_back: Callable[[], object], cost: float
    ) -> FactId:
        ticket = next(self._tickets)
        fact = self.native.record(premises, facts, ticket, cost)
        if premises or facts:
            self._take_backs[ticket] = take_back
        return fact

    def take_back(self, tickets: list[int]) -> None:
        lost, take_backs = self._lost, self._take_backs
        lost.extend(tickets)
        while lost:
            take_backs.pop(lost.popleft())()


class StatefulPropagator(LemmaPropagator):
    """A theory without undo code. It can be attached only once.

    It keeps its state in a `FactSet`, `FactMap`, `BestBounds`, `Sum` or `UnionFind`. There each fact rests on true
    literals, which need not be observed, and on other facts, and is taken back exactly when one of them goes.
    In each round that comes first; then `on_unassignment`, the containers' notices, `on_assignment` and
    `on_propagate`.
    """

    _taken_hooks = {
        "notify_assignment": "on_assignment", "notify_backtrack": "on_unassignment", "propagate": "on_propagate"
    }
    __ledger: Ledger | None = None

    def _make_peer(self, name: str) -> _native.Propagator:
        return _native.StatefulPropagator(name)

    @property
    def _ledger(self) -> Ledger:
        if self.__ledger is None:
            self.__ledger = Ledger(cast(_native.StatefulPropagator, self._peer))
        return self.__ledger

    def _take_back(self, tickets: list[int]) -> None:
        self._ledger.take_back(tickets)

    def _give_notices(self) -> None:
        notices = self._ledger.notices
        while notices:
            notices.popleft()()

    @default_hook
    def on_assignment(self, literal: int) -> None:
        """Hook: this observed literal became true; record what follows from it."""

    @default_hook
    def on_unassignment(self, literal: int) -> None:
        """Hook: this literal, which `on_assignment` has had, was undone. The facts that rested on it are gone."""

    @default_hook
    def on_propagate(self, context: PropagationContext) -> None:
        """Hook: imply literals or raise conflicts."""

    @default_hook
    def weight(self, literal: int) -> float:
        """Hook: by default 1, plus the cost of the facts that have `literal` as a premise."""
        return self._ledger.native.weight(literal)

    def record(
        self,
        premises: Iterable[int],
        take_back: Callable[[], object],
        cost: float = 1,
        facts: Iterable[FactId] = (),
    ) -> FactId:
        """For containers of your own: calls `take_back` once, when the first of `premises` and `facts` goes."""
        return self._ledger.record(tuple(premises), tuple(facts), take_back, cost)

    def after_backtrack(self, notice: Callable[[], object]) -> None:
        """For a `take_back`: calls `notice` once all facts that must go have gone. It may record facts."""
        self._ledger.notices.append(notice)

    def stands(self, fact: FactId) -> bool:
        """Whether `fact` has not been taken back."""
        return self._ledger.native.stands(fact)

    def reason(self, premises: Iterable[int] = (), facts: Iterable[FactId] = ()) -> list[int]:
        """`premises` and all literals that `facts` rest on, without repeats."""
        return self._ledger.native.reason(premises, facts)

    def num_facts(self) -> int:
        """The number of facts that stand and can be taken back."""
        return self._ledger.native.num_facts()


def ledger_of(theory: StatefulPropagator) -> Ledger:
    """The theory's ledger, or a `TypeError`."""
    if not isinstance(theory, StatefulPropagator):
        raise TypeError(f"a container belongs to a graft.StatefulPropagator, not to {type(theory).__name__}")
    return theory._ledger
