"""The lazy adapter."""

from typing import cast

from . import _native
from ._choices import Choice, position
from ._errors import UsageError
from ._native import LazyContext, PropagationContext
from ._propagator import BasePropagator
from ._values import Counters, default_hook, required_hook


class Checking(Choice):
    """When a partial assignment is checked: when that has paid so far, before each decision, or never."""

    adaptive = "adaptive"
    always = "always"
    final_only = "final_only"


class LazyTheory(BasePropagator):
    """A theory whose state is expensive to change, such as an LP solver. It can be attached only once.

    Write `assert_literal`, `retract_literal` and `check`, and observe the variables. The engine is touched only
    just before a check, and gets only the net difference since the last one. After `sat` it holds the model.
    Override `weight` to say what changing a literal costs.
    """

    _taken_hooks = {
        "notify_assignment": "assert_literal", "notify_backtrack": "retract_literal", "add_clause": "check",
        "check_model": "check",
    }
    __settings = (0, 1000.0, False)

    def __init__(
        self, name: str = "", *, checking: str = Checking.adaptive, check_cost: float = 1000, parking: bool = False
    ) -> None:
        """`check_cost` is in the unit of `weight`; 1000 stands for about a tenth of a millisecond.

        With `parking`, a literal that is undone stays asserted until its negation is true or a lemma cites it.
        That pays if a few assertions cost as much as a check.
        """
        super().__init__(name)
        settings = (position(Checking, checking), check_cost, parking)
        if settings != self.__settings and self._has_peer():
            raise UsageError("LazyTheory.__init__ must come before the first observe")
        self.__settings = settings

    def _make_peer(self, name: str) -> _native.Propagator:
        return _native.LazyTheory(name, self.__settings)

    @required_hook
    def assert_literal(self, literal: int) -> None:
        """Hook: add the constraint that `literal` stands for to the engine."""
        raise NotImplementedError("a LazyTheory must override assert_literal")

    @required_hook
    def retract_literal(self, literal: int) -> None:
        """Hook: remove it. It may be any asserted literal, not only the latest."""
        raise NotImplementedError("a LazyTheory must override retract_literal")

    @required_hook
    def check(self, context: LazyContext) -> None:
        """Hook: judge the asserted literals, and report a conflict if they cannot all hold."""
        raise NotImplementedError("a LazyTheory must override check")

    @default_hook
    def propagate(self, context: PropagationContext) -> None:
        """Hook: cheap reasoning that needs no engine, as in `Propagator`."""

    def ignore(self, literal: int) -> None:
        """Says that `literal` means nothing to the engine. It is not asserted, and is no cause for a check."""
        cast(_native.LazyTheory, self._peer).ignore(literal)

    def request_check(self) -> None:
        """Says that the engine has changed by other means, so that what has passed a check may now fail."""
        cast(_native.LazyTheory, self._peer).request_check()

    def is_asserted(self, literal: int) -> bool:
        """Whether the engine holds `literal`."""
        return cast(_native.LazyTheory, self._peer).is_asserted(literal)

    def statistics(self) -> Counters:
        """The `assertions`, `retractions`, `checks`, `final_checks`, `failed_checks` and `parked_lemmas` so far."""
        return Counters(cast(_native.LazyTheory, self._peer).statistics())
