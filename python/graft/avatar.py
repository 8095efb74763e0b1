"""AVATAR splitting for a saturation prover.

A component's name is an integer, its literal, so `-name` is the complement of a ground name. Conditions are any
iterable of names, such as a frozenset. Clauses, entries and tags are the prover's own numbers, from 0 on.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from . import _native
from ._choices import Choice
from ._propagator import Host
from ._values import OptionValue, no_hook, option_texts
from .smt._context import Context
from .smt._terms import Term, checked_term

__all__ = [
    "Addition", "Bookkeeper", "Changes", "Fate", "Load", "Named", "Naming", "Outcome", "Retention", "Selector",
    "Update",
]

Key = TypeVar("Key", bound=Hashable)


class Addition(Choice):
    """What became of a split or a conflict. A `duplicate` keeps its first tag, and a `tautology` is dropped."""

    added = "added"
    duplicate = "duplicate"
    tautology = "tautology"


class Outcome(Choice):
    """How an update ended: with a selection, with the proof that there is none, or at a limit."""

    selected = "selected"
    refuted = "refuted"
    unknown = "unknown"


class Retention(Choice):
    """What becomes of a clause that loses a condition: it returns with it (`keep`), or is released (`discard`)."""

    keep = "keep"
    discard = "discard"


class Fate(Choice):
    """What becomes of a redundant clause: it is `deleted` for good, or `frozen`, and may be reinserted."""

    deleted = "deleted"
    frozen = "frozen"


@dataclass(frozen=True)
class Update:
    """The net change of the selection. The lists are empty unless the outcome is `selected`."""

    outcome: Outcome
    deactivated: list[int]
    activated: list[int]


@dataclass(frozen=True)
class Changes(Update):
    """An update, and what it means for the prover. Drop the `expired` entries, then apply the lists in order."""

    to_withdraw: list[int]
    to_reinsert: list[int]
    to_release: list[int]
    expired: list[int]


class Load(NamedTuple):
    """What rests on an active component: the clauses `live` in the search, and those that it keeps `frozen`."""

    live: int
    frozen: int


class Selector(Host, _native.Selector):
    """Chooses the active components, so that each split under active conditions has an active part, and no
    conflict has all its conditions active. The selection changes as little as the weights allow.

    Theories over the ground names can be attached. Their hooks may read the selector, but not change it.
    """

    def __init__(
        self, *, minimize_model: bool = True, terms: Context | None = None, **options: OptionValue
    ) -> None:
        """With `minimize_model`, only components that a clause needs are active.

        `terms` is the context of the formulas for `new_atom`, and `options` are those of `Solver`.
        """
        context = None if terms is None else terms._native
        _native.Selector.__init__(self, option_texts(options), bool(minimize_model), context)
        Host.__init__(self)

    def new_atom(self, formula: Term | None = None) -> int:
        """Creates the variable of a ground atom. Neither sign is a name until `name_ground`.

        If it stands for a `formula`, each selection is consistent with equality and arithmetic.
        """
        if formula is None:
            return self._new_atom()
        return self._new_formula(checked_term(formula)._native)


class Bookkeeper(_native.Bookkeeper):
    """Tracks which clauses belong in the search under a selection, and weighs the names by their load."""

    def __init__(self, selector: Selector, weight: Callable[[int, Load], float] | None = None) -> None:
        """From now on, update the selector through this. Without `weight`, a name weighs 1 + live + frozen."""
        self._selector = selector
        self._weigh = no_hook if weight is None else weight
        super().__init__(selector, self)


class Named(NamedTuple):
    """A component's name, and whether this call created it."""

    name: int
    is_new: bool


class Naming(Generic[Key]):
    """Gives equal components one name. A key is the prover's own form of one; variants must be equal."""

    def __init__(self, selector: Selector) -> None:
        self._selector = selector
        self._components: dict[Key, int] = {}
        self._atoms: dict[Key, int] = {}

    def name(self, component: Key) -> Named:
        """The name of a component with variables."""
        is_new = component not in self._components
        if is_new:
            self._components[component] = self._selector.new_name()
        return Named(self._components[component], is_new)

    def ground_name(self, atom: Key, positive: bool, with_complement: bool = False) -> Named:
        """The name of a ground literal. `with_complement` makes `-name` a name too; register both components.

        An atom that is an `smt.Term` has its meaning, as in `Selector.new_atom`.
        """
        new_atom = atom not in self._atoms
        if new_atom:
            self._atoms[atom] = self._selector.new_atom(atom if isinstance(atom, Term) else None)
        name = self._atoms[atom] if positive else -self._atoms[atom]
        is_new = not self._selector.is_name(name)
        for literal in (name, -name) if with_complement else (name,):
            self._selector.name_ground(literal)
        if new_atom:
            self._selector.set_phase(name, True)
        return Named(name, is_new)

    def find(self, component: Key) -> int | None:
        """The name of a component with variables, if it has one."""
        return self._components.get(component)

    def find_ground(self, atom: Key, positive: bool) -> int | None:
        """The name of a ground literal, if it has one."""
        name = self._atoms.get(atom, 0) * (1 if positive else -1)
        return name if name and self._selector.is_name(name) else None
