"""The enumerations. Their members are in the order of those in C++, and cross to it by position."""

import enum
import functools
from typing import TypeVar, cast

from ._errors import UsageError

C = TypeVar("C", bound="Choice")


class Choice(str, enum.Enum):
    """An enumeration whose members equal their text, which may be given in their place."""

    def __str__(self) -> str:
        return str(self.value)

    def __repr__(self) -> str:
        return f"{type(self).__name__}.{self.name}"


@functools.cache
def _members(kind: type[Choice]) -> tuple[Choice, ...]:
    return tuple(kind)


def choice_at(kind: type[C], index: int) -> C:
    """The member that C++ calls `index`."""
    return cast(C, _members(kind)[index])


def position(kind: type[Choice], choice: str) -> int:
    """What C++ calls a member, or its text."""
    members = _members(kind)
    if choice not in members:
        raise UsageError(f"a {kind.__name__} is one of {', '.join(members)}, not {choice!r}")
    return members.index(choice)


class Result(Choice):
    """The answer of a solve. Only `sat` is true; after `unknown`, the next solve goes on from there."""

    unknown = "unknown"
    sat = "sat"
    unsat = "unsat"

    def __bool__(self) -> bool:
        return self is Result.sat


class ClauseStatus(Choice):
    """How a new clause stands under the assignment at the moment when it is handed over."""

    tautology = "tautology"
    satisfied = "satisfied"
    open = "open"
    unit = "unit"
    falsified = "falsified"
    empty = "empty"


class Lifetime(Choice):
    """How long the solver keeps a lemma. The theory must be able to find a `forgettable` one again."""

    permanent = "permanent"
    forgettable = "forgettable"


class Notifications(Choice):
    """What a propagator hears of a literal that is undone and assigned again: both events, or with `net` none."""

    exact = "exact"
    net = "net"


class Role(Choice):
    """A `theory` constrains and steers the search. A `monitor` gets the `notify_` hooks and no others."""

    theory = "theory"
    monitor = "monitor"


class SyncPoint(Choice):
    """A moment at which a lazy client would bring its state up to date."""

    decision = "decision"
    end_of_solve = "end_of_solve"
