"""Containers that undo themselves. Each belongs to one `StatefulPropagator`.

A fact rests on `premises`, which are literals, and on `facts` of any container of the same theory. `cost` is what
it adds to the weight of each premise.
"""

import operator
from collections import Counter, OrderedDict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any, Generic, Protocol, TypeVar

from . import _native
from ._native import FactId
from ._propagator import BasePropagator
from ._stateful import StatefulPropagator, ledger_of
from ._values import no_hook

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")
Support = tuple[frozenset[int], tuple[FactId, ...]]
FOR_GOOD = FactId()


class _Record(Generic[Value]):
    __slots__ = ("value", "id")

    def __init__(self, value: Value, id: FactId) -> None:
        self.value, self.id = value, id


class BestBounds(Mapping[Key, Value]):
    """The best value that stands for each key, to be read like a dict. When it goes, the next best shows.

    By default the least is best, as for upper bounds; pass `operator.gt` for lower ones. Of equal values the oldest
    counts.
    """

    def __init__(
        self, theory: StatefulPropagator, cost: float = 1, better: Callable[[Any, Any], bool] = operator.lt
    ) -> None:
        self._ledger, self._cost, self._better = ledger_of(theory), cost, better
        self._rankings: dict[Key, list[_Record[Value]]] = {}  # Never empty; the best is last.
        self._records: dict[tuple[Key, Support], _Record[Value]] = {}
        self._notice: Callable[[Key], object] | None = None
        self._owed: set[Key] = set()

    def insert(self, key: Key, value: Value, premises: Iterable[int], facts: Iterable[FactId] = ()) -> bool:
        """Records that `premises` and `facts` give `key` this value. Tells whether it beats all that stand."""
        literals, others = tuple(premises), tuple(facts)
        name = (key, (frozenset(literals), others))
        record, ranking = self._records.get(name), self._rankings.get(key, [])
        if record is not None and not self._better(value, record.value):
            return False
        place = len(ranking)
        while place and not self._better(value, ranking[place - 1].value):
            place -= 1
        improves = place == len(ranking)
        if record is None:
            fact = self._ledger.record(literals, others, partial(self._lose, name), self._cost)
            self._records[name] = record = _Record(value, fact)
            self._rankings[key] = ranking
        else:
            # One support keeps only its best value, so that repeating a call takes no room.
            ranking.remove(record)
            record.value, place = value, place - 1
        ranking.insert(place, record)
        return improves

    def _lose(self, name: tuple[Key, Support]) -> None:
        key, record = name[0], self._records.pop(name)
        ranking = self._rankings[key]
        if ranking[-1] is not record:
            return ranking.remove(record)
        ranking.pop()
        if not ranking:
            del self._rankings[key]
        if self._notice is not None and key not in self._owed:
            self._owed.add(key)
            self._ledger.notices.append(partial(self._give_notice, key))

    def _give_notice(self, key: Key) -> None:
        self._owed.discard(key)
        if self._notice is not None:
            self._notice(key)

    def on_loss(self, notice: Callable[[Key], object] | None) -> None:
        """Has `notice(key)` called after each backtrack that takes the value which `key` showed. It may insert."""
        self._notice = notice

    def id(self, key: Key) -> FactId:
        """The fact that `key` has its present value, for others to rest on. With none, one that holds for good."""
        ranking = self._rankings.get(key)
        return ranking[-1].id if ranking else FOR_GOOD

    def premises(self, key: Key) -> list[int]:
        """The literals that the value of `key` rests on, also through other facts; none if it has no value."""
        return self._ledger.native.reason_of(self.id(key))

    def __getitem__(self, key: Key) -> Value:
        return self._rankings[key][-1].value

    def __contains__(self, key: object) -> bool:
        return key in self._rankings

    def __iter__(self) -> Iterator[Key]:
        return iter(self._rankings)

    def __len__(self) -> int:
        return len(self._rankings)


class FactMap(BestBounds[Key, Value]):
    """A map in which each key has the oldest of its values that still stands. `insert` tells whether it is new."""

    def __init__(self, theory: StatefulPropagator, cost: float = 1) -> None:
        super().__init__(theory, cost, lambda new, old: False)


class FactSet(Collection[Key]):
    """A set in which a fact stays for as long as any of the reasons given for it stands."""

    def __init__(self, theory: StatefulPropagator, cost: float = 1) -> None:
        self._facts = FactMap[Key, None](theory, cost)
        self._standing = self._facts._rankings

    def insert(self, fact: Key, premises: Iterable[int], facts: Iterable[FactId] = ()) -> bool:
        """Records that `premises` and `facts` give `fact`, and returns whether the fact is new."""
        return self._facts.insert(fact, None, premises, facts)

    def on_loss(self, notice: Callable[[Key], object] | None) -> None:
        """Has `notice(fact)` called after each backtrack that takes its oldest reason. It may insert."""
        self._facts.on_loss(notice)

    def id(self, fact: Key) -> FactId:
        """`fact` with its oldest reason, for others to rest on. They go with that reason, so no cycle stays up."""
        return self._facts.id(fact)

    def premises(self, fact: Key) -> list[int]:
        """The literals of the oldest reason for `fact` that stands; none if there is none."""
        return self._facts.premises(fact)

    def __contains__(self, fact: object) -> bool:
        return fact in self._standing

    def __iter__(self) -> Iterator[Key]:
        return iter(self._standing)

    def __len__(self) -> int:
        return len(self._standing)


class Sum:
    """The sum of the amounts that stand; with amounts of 1, a counter. Use exact numbers, such as ints."""

    def __init__(self, theory: StatefulPropagator, cost: float = 1) -> None:
        self._ledger, self._cost = ledger_of(theory), cost
        self._total: Any = 0
        self._uses: Counter[int] = Counter()

    def add(self, amount: Any, premises: Iterable[int], facts: Iterable[FactId] = ()) -> None:
        """Adds `amount` for as long as `premises` and `facts` stand. Every call counts."""
        literals, others = list(premises), tuple(facts)
        reason = self._ledger.native.reason(literals, others) if others else literals
        total = self._total + amount
        self._ledger.record(literals, others, partial(self._lose, amount, reason), self._cost)
        self._total = total
        self._uses.update(reason)

    def _lose(self, amount: Any, reason: list[int]) -> None:
        self._total -= amount
        for literal in reason:
            self._uses[literal] -= 1
            if not self._uses[literal]:
                del self._uses[literal]

    def total(self) -> Any:
        """The sum."""
        return self._total

    def premises(self) -> list[int]:
        """All literals that the sum rests on, without repeats."""
        return list(self._uses)


class UnionFind(_native.UnionFind):
    """Classes of nodes, numbered from 0, that merge, and split again when the reason for a merge goes."""

    def __init__(self, theory: StatefulPropagator, nodes: int = 0, cost: float = 1) -> None:
        super().__init__(ledger_of(theory).native, (nodes, cost))
        self._on_split: Callable[[int, int], object] = no_hook

    def on_split(self, notice: Callable[[int, int], object] | None) -> None:
        """Has `notice(a, b)` called after a backtrack for each lost merge that split a class. It may merge."""
        self._on_split = no_hook if notice is None else notice
        self._report_splits(self)


class Agenda(Generic[Key]):
    """A first-in, first-out queue of work without repeats, from which any item can be withdrawn.

    A theory that stops at its first conflict needs one: what it had not reached may outlive the repair.
    """

    def __init__(self) -> None:
        self._items: OrderedDict[Key, None] = OrderedDict()

    def push(self, item: Key) -> None:
        """Queues `item`, unless it is waiting."""
        self._items[item] = None

    def erase(self, item: Key) -> bool:
        """Withdraws `item`, and returns whether it was waiting."""
        return self._items.pop(item, False) is None

    def front(self) -> Key:
        """The item that has waited longest."""
        for item in self._items:
            return item
        raise IndexError("the agenda is empty")

    def pop(self) -> Key:
        """Removes that item, and returns it."""
        item = self.front()
        del self._items[item]
        return item

    def __len__(self) -> int:
        return len(self._items)


class VariableSource(Protocol):
    """A `Solver`, a `LemmaContext` or a `LazyContext`."""

    def new_var(self) -> int:
        """Creates a variable."""


class AtomTable(Generic[Key]):
    """The variables that stand for a theory's atoms. The theory observes each."""

    def __init__(self, theory: BasePropagator) -> None:
        self._theory = theory
        self._variables: dict[Key, int] = {}
        self._atoms: dict[int, Key] = {}

    def literal(self, atom: Key, source: VariableSource) -> int:
        """The positive literal of `atom`. A new atom gets a variable from `source`: a solver or a context."""
        if atom not in self._variables:
            var = self._variables[atom] = source.new_var()
            self._atoms[var] = atom
            self._theory.observe(var)
        return self._variables[atom]

    def find(self, atom: Key) -> int | None:
        """The positive literal of `atom`, if it has one."""
        return self._variables.get(atom)

    def atom(self, literal: int) -> Key | None:
        """The atom that the variable of `literal` stands for, if any."""
        return self._atoms.get(abs(literal))

    def __len__(self) -> int:
        return len(self._variables)
