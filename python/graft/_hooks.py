"""Catches a theory whose hooks would never be called, and which would therefore accept every model."""

import difflib
from collections.abc import Iterator
from types import CodeType

from ._errors import UsageError

# Names for the same thing: ours in each kind of theory, then those of z3, clingo, IPASIR-UP and PySAT.
_SYNONYMS = (
    ("notify_assignment", "on_assignment", "assign", "assert_literal", "assigned", "fixed", "on_fixed"),
    ("notify_backtrack", "on_unassignment", "pop", "retract_literal", "unassigned", "undo", "on_backtrack"),
    ("propagate", "on_propagate", "cb_propagate"),
    ("check_model", "check", "final", "final_check", "on_final", "cb_check_found_model"),
    ("explain", "provide_reason", "cb_add_reason_clause_lit"),
    ("merged", "eq"),
    ("separated", "diseq"),
)
# Without these a theory is only slower, and a method that resembles one is likely to be meant as it is.
_HINTS = {"weight", "decide", "choose_sign"}


def _is_default(method: object) -> bool:
    return any(getattr(method, mark, False) is True for mark in ("is_default_hook", "is_required_hook"))


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _meant_by(name: str, hooks: set[str]) -> str | None:
    for synonyms in _SYNONYMS:
        if name in synonyms:
            return next((hook for hook in synonyms if hook in hooks), None)
    return next(iter(difflib.get_close_matches(name, hooks - _HINTS, n=1, cutoff=0.85)), None)


def require_hooks(theory: object, must_override: bool = True) -> None:
    """Raises `UsageError` if the theory overrides no hook, or has an unused method that looks like one.

    A theory on terms need not override any, as it may consist of lemmas.
    """
    kind = type(theory)
    members = [item for owner in (theory, *kind.__mro__) for item in getattr(owner, "__dict__", {}).items()]
    hooks = {name for name, member in members if _is_default(member)}
    overridden = {hook for hook in hooks if not _is_default(getattr(theory, hook))}
    functions = [(name, member) for name, member in members if hasattr(member, "__code__")]
    own = [(name, member) for name, member in functions if not str(member.__module__).startswith("graft.")]
    used = {name for _, member in own for name in _names_in(member.__code__)}
    for name, _ in own:
        meant = None if name in hooks or name in used or name.startswith("_") else _meant_by(name, hooks)
        if meant is not None and meant not in overridden:
            raise UsageError(f"{kind.__name__}.{name} is no hook and would never be called: did you mean {meant}?")
    if must_override and not overridden:
        raise UsageError(f"{kind.__name__} overrides no hook, so it would do nothing: {', '.join(sorted(hooks))}")
