"""The base classes of a theory."""

from collections.abc import Callable, Iterable
from typing import ClassVar, cast

from . import _native
from ._choices import Notifications, Role, SyncPoint, choice_at, position
from ._errors import UsageError
from ._hooks import require_hooks
from ._native import DecisionContext, ExplanationContext, LemmaContext, PropagationContext, View
from ._values import Counters, default_hook


class Peered:
    """A theory in Python that has its other half in C++."""

    @property
    def _peer(self) -> _native.Attachable:
        """The same propagator in C++."""
        raise NotImplementedError

    def attached(self) -> bool:
        """Whether it is attached to a solver."""
        return self._peer.attached()


Attachable = Peered | _native.Attachable


class BasePropagator(Peered):
    """What all kinds of theory in Python share. Derive from `Propagator` or one of its siblings.

    Hooks run only inside a solve, on the caller's thread, and never nest. Those that are not overridden at the
    time of `attach` are never called. An exception from a hook leaves the solve, and the solver stays usable.
    """

    name: str = ""
    # Made on first use, so that a dataclass, which calls no `__init__` of ours, is a theory too.
    __peer: _native.Propagator | None = None

    # The hooks that a base class has taken in C++, and what to override in their place.
    _taken_hooks: ClassVar[dict[str, str]] = {}

    def __init_subclass__(cls, **keywords: object) -> None:
        super().__init_subclass__(**keywords)
        for hook, instead in cls._taken_hooks.items():
            if hasattr(cls, hook):
                raise TypeError(f"{cls.__name__}.{hook} would never be called: override {instead} instead")

    def __init__(self, name: str = "") -> None:
        """`name` appears in error messages and statistics. It defaults to that of the class."""
        self.name = name or self.name or type(self).__name__

    def _make_peer(self, name: str) -> _native.Propagator:
        raise TypeError("derive from Propagator, not from BasePropagator")

    def _has_peer(self) -> bool:
        return self.__peer is not None

    @property
    def _peer(self) -> _native.Propagator:
        peer = self.__peer
        if peer is None:
            peer = self._make_peer(str(self.name or type(self).__name__))
            object.__setattr__(self, "_BasePropagator__peer", peer)
        return peer

    def observe(self, var: int | Iterable[int]) -> None:
        """Subscribes to a variable, or to several, at any time. If one is assigned, the next batch has it."""
        observe = self._peer.observe
        for each in var if isinstance(var, Iterable) else (var,):
            observe(each)

    def observe_literal(self, literal: int | Iterable[int]) -> None:
        """Like `observe`, for one sign: nothing is heard when the literal is false."""
        observe = self._peer.observe_literal
        for each in literal if isinstance(literal, Iterable) else (literal,):
            observe(each)

    def promise(self, *, implies_again: bool = False, keeps_batch: bool = False) -> None:
        """Says what the theory does by itself. That saves time, and a broken promise can give wrong models.

        `implies_again`: if a literal goes while the premises given for it stay, the theory implies it again or
        would notice its negation. `keeps_batch`: at a conflict, it keeps the literals that it has not processed.
        """
        self._peer.promise(implies_again, keeps_batch)

    def unobserve(self, var: int) -> None:
        """Ends a subscription. Nothing more is heard of the variable, not even that its value was undone."""
        self._peer.unobserve(var)

    def weight_changed(self, literal: int) -> None:
        """Makes the solver ask `weight(literal)` again."""
        self._peer.weight_changed(literal)

    def request_propagation(self) -> None:
        """Has every propagator asked again before the solver decides or answers sat, because of new work."""
        self._peer.request_propagation()

    def view(self) -> View:
        """The solver's assignment, for the hooks that get no context. It works while the theory is attached."""
        return self._peer.view()

    @default_hook
    def weight(self, literal: int) -> float:
        """Hook: what losing this true, observed literal costs, where 1 is one propagation of the solver.

        The solver undoes the lightest chunk. The answer is cached until `weight_changed`.
        """
        return 1

    @default_hook
    def decide(self, context: DecisionContext) -> int | None:
        """Hook: choose the next decision. With None, the next propagator or the solver does."""
        return None

    @default_hook
    def choose_sign(self, proposed: int) -> int:
        """Hook: the solver is about to decide this observed literal; return it or its negation."""
        return proposed

    @default_hook
    def explain(self, literal: int, context: ExplanationContext) -> None:
        """Hook: give the premises of a literal from `imply_deferred`, by calling `context.because`."""

    @default_hook
    def notify_fixed(self, literals: list[int]) -> None:
        """Hook: these announced literals are now true for good. Each is reported once."""


class LemmaPropagator(BasePropagator):
    """The two hooks that all kinds of theory but the lazy one have."""

    @default_hook
    def add_clause(self, context: LemmaContext) -> None:
        """Hook: hand over lemmas and create variables. Called once nothing propagates any more."""

    @default_hook
    def check_model(self, context: LemmaContext) -> bool:
        """Hook: all variables are assigned; return whether the theory accepts that.

        A rejection must come with a conflict, a falsified clause, a new variable or `request_propagation`.
        """
        return True


class Propagator(LemmaPropagator):
    """A theory that takes part in the search. Observe its variables, and override the hooks that you need.

    Whenever a hook other than `weight` and `explain` is asked for something, the literals announced and not yet
    taken back are exactly the solver's assignment of the observed variables.
    """

    __settings = (0, 0)

    def __init__(self, name: str = "", notifications: str = Notifications.exact, role: str = Role.theory) -> None:
        """Use `notifications="net"` if the theory's state depends on values alone, and not on their chunks."""
        super().__init__(name)
        settings = (position(Notifications, notifications), position(Role, role))
        if settings != self.__settings and self._has_peer():
            raise UsageError("Propagator.__init__ must come before the first observe")
        self.__settings = settings

    def _make_peer(self, name: str) -> _native.Propagator:
        return _native.Propagator(name, *self.__settings)

    @default_hook
    def notify_assignment(self, literals: list[int]) -> None:
        """Hook: these observed literals became true. `propagate` follows before anything is undone or assigned."""

    @default_hook
    def notify_backtrack(self, chunks: frozenset[int], literals: list[int]) -> None:
        """Hook: these chunks were undone, and exactly these announced literals went with them.

        Everything else stays, including literals that were announced later. After a conflict of the theory's own,
        the literals that led up to it are listed too, and come again if they are still true: see `promise`.
        """

    @default_hook
    def propagate(self, context: PropagationContext) -> None:
        """Hook: imply literals or raise conflicts. Called whenever unit propagation and earlier theories rest."""

    @default_hook
    def notify_sync(self, point: SyncPoint) -> None:
        """Hook, for monitors: all news has been told, and a decision or the end of the solve follows."""

    def _notify_sync(self, point: int) -> None:
        self.notify_sync(choice_at(SyncPoint, point))


class StackFacade(LemmaPropagator):
    """A theory that can only push and pop. It can be attached only once, and cannot use `imply_deferred`.

    When a chunk is undone, it pops to below the lowest level that lost a literal, and hears the survivors again.
    """

    _taken_hooks = {"notify_assignment": "assign", "notify_backtrack": "pop"}

    def _make_peer(self, name: str) -> _native.Propagator:
        return _native.StackFacade(name)

    @default_hook
    def push(self) -> None:
        """Hook: a new level opens."""

    @default_hook
    def assign(self, literals: list[int]) -> None:
        """Hook: these observed literals are true on the top level."""

    @default_hook
    def pop(self, levels_kept: int) -> None:
        """Hook: everything above the first `levels_kept` levels is gone. Level 0 is never popped."""

    @default_hook
    def propagate(self, context: PropagationContext) -> None:
        """Hook: imply literals or raise conflicts."""

    def stack_statistics(self) -> Counters:
        """The literals `assigned` and `undone` by the solver, and those `replayed` for the sake of the stack."""
        return Counters(cast(_native.StackFacade, self._peer).statistics())


class ProofListener:
    """Hears of every clause that a solver takes in, derives or deletes. It cannot call the solver."""

    @default_hook
    def input(self, clause: list[int]) -> None:
        """Hook: a clause from `Solver.add_clause`, during that call."""

    @default_hook
    def lemma(self, clause: list[int]) -> None:
        """Hook: a clause that a propagator vouches for: a lemma, a conflict or the reason of an implication."""

    @default_hook
    def derived(self, clause: list[int]) -> None:
        """Hook: a clause that follows from the earlier ones by unit propagation."""

    @default_hook
    def deleted(self, clause: list[int]) -> None:
        """Hook: a clause that the solver will not use again."""


class Host:
    """Takes theories and proof listeners, and keeps them alive: C++ refers to them only weakly."""

    # From the class of the extension that this is mixed with.
    _attach: Callable[[_native.Attachable, Attachable], None]
    _detach: Callable[[_native.Attachable], None]
    _add_listener: Callable[[ProofListener], _native.Listener]
    _remove_listener: Callable[[_native.Listener], None]

    def __init__(self) -> None:
        self._attached: dict[int, Attachable] = {}
        self._listeners: dict[int, tuple[ProofListener, _native.Listener]] = {}

    def attach(self, propagator: Attachable) -> None:
        """Lets a theory take part, and keeps it alive. Theories are asked in the order of attachment."""
        if isinstance(propagator, BasePropagator):
            require_hooks(propagator)
        self._attach(peer_of(propagator), propagator)
        self._attached[id(propagator)] = propagator

    def detach(self, propagator: Attachable) -> None:
        """Ends all calls to a theory, and its subscriptions. Its lemmas and what was learned from them stay."""
        self._detach(peer_of(propagator))
        self._attached.pop(id(propagator), None)

    def add_proof_listener(self, listener: ProofListener) -> None:
        """Reports proof steps from now on. A whole proof needs this before the first clause."""
        if not isinstance(listener, ProofListener):
            raise TypeError(f"expected a graft.ProofListener, not {type(listener).__name__}")
        if id(listener) in self._listeners:
            raise UsageError("this listener has already been added")
        self._listeners[id(listener)] = listener, self._add_listener(listener)

    def remove_proof_listener(self, listener: ProofListener) -> None:
        """Undoes `add_proof_listener`."""
        if id(listener) not in self._listeners:
            raise UsageError("this listener was not added")
        self._remove_listener(self._listeners[id(listener)][1])
        del self._listeners[id(listener)]


def peer_of(propagator: Attachable) -> _native.Attachable:
    """The propagator in C++, or a `TypeError`."""
    if isinstance(propagator, _native.Attachable):
        return propagator
    if not isinstance(propagator, Peered):
        given = f"the class {propagator.__name__}" if isinstance(propagator, type) else type(propagator).__name__
        raise TypeError(f"expected an instance of graft.Propagator, not {given}")
    return propagator._peer
