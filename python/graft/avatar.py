"""AVATAR splitting for a saturation prover.

A component's name is an integer, its literal, so `-name` is the complement of a ground name. Conditions are any
iterable of names, such as a frozenset. Clauses, entries and tags are the prover's own numbers, from 0 on.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from . import _native
from ._choices import Choice, choice_at, position
from ._propagator import Host
from ._tools import Core, Refutation, core_from, refutation_from
from ._values import Counters, OptionValue, no_hook, option_texts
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


class Selector(Host):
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
        self._native = _native.Selector(option_texts(options), bool(minimize_model), context)
        super().__init__(self._native)

    def new_name(self) -> int:
        """Names a component with variables."""
        return self._native.new_name()

    def new_atom(self, formula: Term | None = None) -> int:
        """Creates the variable of a ground atom. Neither sign is a name until `name_ground`.

        If it stands for a `formula`, each selection is consistent with equality and arithmetic.
        """
        if formula is None:
            return self._native.new_atom()
        return self._native.new_formula(checked_term(formula)._native)

    def name_ground(self, literal: int) -> int:
        """Names a sign of an atom from `new_atom`."""
        return self._native.name_ground(literal)

    def is_name(self, name: int) -> bool:
        """Whether this selector has handed out `name`."""
        return self._native.is_name(name)

    def add_split(self, conditions: Iterable[int], components: Iterable[int], tag: int) -> Addition:
        """States that under `conditions`, one of `components` holds."""
        return choice_at(Addition, self._native.add_split(conditions, components, tag))

    def add_conflict(self, conditions: Iterable[int], tag: int) -> Addition:
        """States that `conditions` are contradictory. The repair waits for `update`."""
        return choice_at(Addition, self._native.add_conflict(conditions, tag))

    def pending(self) -> bool:
        """Whether anything has come since the last update that ended in `selected`."""
        return self._native.pending()

    def update(self, *, conflicts: int | None = None, seconds: float | None = None) -> Update:
        """Brings the selection up to date, in time proportional to what changes."""
        outcome, deactivated, activated = self._native.update((conflicts, seconds, None))
        return Update(choice_at(Outcome, outcome), deactivated, activated)

    def core(self, *, conflicts: int | None = None, seconds: float | None = None) -> Core:
        """After `refuted`: the tags of splits and conflicts that are contradictory, given the theories."""
        return core_from(self._native.core((conflicts, seconds, None)))

    def proof(self, *, conflicts: int | None = None, seconds: float | None = None) -> Refutation:
        """Like `core`, but as a resolution proof."""
        return refutation_from(self._native.proof((conflicts, seconds, None)))

    def is_active(self, name: int) -> bool:
        """Whether `name` is in the selection."""
        return self._native.is_active(name)

    def active(self) -> list[int]:
        """The selection. Takes time in proportion to all names."""
        return self._native.active()

    def is_fixed(self, name: int) -> bool:
        """Whether `name` is active, and known to stay so for good."""
        return self._native.is_fixed(name)

    def holds(self, literal: int) -> bool:
        """Whether `literal` is in the partial model: the active names, and the negations that clauses rely on."""
        return self._native.holds(literal)

    def set_weight(self, name: int, weight: float) -> None:
        """The price of losing `name` while it is active. A `Bookkeeper` overwrites it."""
        self._native.set_weight(name, weight)

    def set_cost(self, name: int, cost: float) -> None:
        """The price of activating `name`. A split that needs a component takes the cheapest true one."""
        self._native.set_cost(name, cost)

    def set_phase(self, name: int, value: bool) -> None:
        """The value that the solver tries next for `name`."""
        self._native.set_phase(name, value)

    def prefer(self, name: int, value: bool) -> None:
        """Has the next update give `name` this value, if any selection allows that."""
        self._native.prefer(name, value)

    def set_sticky(self, name: int) -> None:
        """Exempts `name` from minimisation: it is active whenever it is true."""
        self._native.set_sticky(name)

    def statistics(self) -> Counters:
        """The `updates`, `model_changes`, `activations`, `deactivations`, `flips` and `weight_lost` so far."""
        return Counters(self._native.statistics())

    def solver_statistics(self) -> Counters:
        """The counters of its SAT solver."""
        return Counters(self._native.solver_statistics())


class Bookkeeper:
    """Tracks which clauses belong in the search under a selection, and weighs the names by their load."""

    def __init__(self, selector: Selector, weight: Callable[[int, Load], float] | None = None) -> None:
        """From now on, update the selector through this. Without `weight`, a name weighs 1 + live + frozen."""
        self._selector = selector
        self._weigh = no_hook if weight is None else lambda name, live, frozen: weight(name, Load(live, frozen))
        self._native = _native.Bookkeeper(selector._native, self)

    def add_component(self, name: int, clause: int) -> None:
        """Registers the clause that is the component `name`. It is reinserted whenever the name is activated."""
        self._native.add_component(name, clause)

    def on_derived(self, clause: int, conditions: Iterable[int], retention: str) -> None:
        """Registers a live clause. Its conditions must be active."""
        self._native.on_derived(clause, conditions, position(Retention, retention))

    def on_reduced(self, victim: int, reducers: Iterable[int]) -> Fate:
        """Reports that live clauses, whose conditions together are `reducers`, have made `victim` redundant."""
        return choice_at(Fate, self._native.on_reduced(victim, reducers))

    def ensure_component(self, name: int) -> int | None:
        """For a clause that is dropped in favour of the component `name`: that one, if it must be reinserted."""
        return self._native.ensure_component(name)

    def forget(self, clause: int) -> None:
        """The prover has dropped a clause that is no component."""
        self._native.forget(clause)

    def add_entry(self, entry: int, conditions: Iterable[int]) -> None:
        """Registers anything else that expires when one of its conditions is deactivated."""
        self._native.add_entry(entry, conditions)

    def forget_entry(self, entry: int) -> None:
        """The prover has dropped an entry that has not expired."""
        self._native.forget_entry(entry)

    def update(self, *, conflicts: int | None = None, seconds: float | None = None) -> Changes:
        """Weighs the names whose load has changed, and updates the selector."""
        outcome, *lists = self._native.update((conflicts, seconds, None))
        return Changes(choice_at(Outcome, outcome), *lists)

    def is_live(self, clause: int) -> bool:
        """Whether `clause` is registered, and belongs in the search."""
        return self._native.is_live(clause)

    def load(self, name: int) -> Load:
        """The work that rests on `name`; none if it is not active."""
        return Load(*self._native.load(name))

    def statistics(self) -> Counters:
        """The clauses `withdrawn`, `reinserted`, `released` and `frozen` so far."""
        return Counters(self._native.statistics())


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
