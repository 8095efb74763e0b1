"""The operators that Python has no symbol for, under their names in z3py."""

from collections.abc import Iterable

from .. import _native
from ._terms import Operand, Sort, Term, calculate, checked_term, context_of, operate

Operands = Operand | Iterable[Operand]


def flatten(groups: Iterable[Operands]) -> list[Operand]:
    """The operands, also those within lists and generators."""
    return [one for group in groups for one in (group if isinstance(group, Iterable) else (group,))]


def _has_term(operands: list[Operand]) -> bool:
    return any(isinstance(operand, Term) for operand in operands)


def And(*formulas: Operands) -> Term | bool:
    """The conjunction of the arguments, or of an iterable. It is a bool if none of them is a term."""
    flat = flatten(formulas)
    return context_of(flat).all(flat) if _has_term(flat) else all(flat)


def Or(*formulas: Operands) -> Term | bool:
    """The disjunction of the arguments, or of an iterable. It is a bool if none of them is a term."""
    flat = flatten(formulas)
    return context_of(flat).any(flat) if _has_term(flat) else any(flat)


def Not(formula: Term | bool) -> Term | bool:
    """The negation."""
    return not formula if isinstance(formula, bool) else operate("not", formula)


def Xor(left: Operand, right: Operand) -> Term:
    """Exactly one holds."""
    return operate("xor", left, right)


def Implies(premise: Operand, conclusion: Operand) -> Term:
    """The implication."""
    return operate("=>", premise, conclusion)


def If(condition: Operand, then: Operand, otherwise: Operand) -> Term:
    """`then` if the condition holds, and else `otherwise`."""
    return operate("ite", condition, then, otherwise)


def Distinct(*terms: Operands) -> Term:
    """No two of the arguments, or of an iterable, are equal."""
    return operate("distinct", *flatten(terms))


def Sum(*terms: Operands) -> Operand:
    """The sum of the arguments, or of an iterable, as one flat term. It is a number if none of them is a term."""
    flat = flatten(terms)
    return calculate("+", *flat) if _has_term(flat) else sum(flat)


def Abs(term: Term) -> Term:
    """The magnitude."""
    return abs(term)


def ToReal(term: Term) -> Term:
    """An Int as a Real. It becomes one by itself where that is needed."""
    return operate("to_real", term)


def ToInt(term: Term) -> Term:
    """A Real, rounded down."""
    return operate("to_int", term)


def IsInt(term: Term) -> Term:
    """A Real is a whole number."""
    return operate("is_int", term)


def Select(array: Term, index: Operand) -> Term:
    """The same as `array[index]`."""
    return checked_term(array)[index]


def Store(array: Term, index: Operand, value: Operand) -> Term:
    """The array that has `value` at `index`, and is like `array` elsewhere."""
    context = checked_term(array).context
    return context._term(context._arrays().store(*context._natives((array, index, value))))


def K(index: Sort, value: Operand) -> Term:
    """The array that has `value` at each `index`."""
    context = index.context
    element = context._operand(value)
    sort = context.array_sort(index, element.sort())
    return context._term(context._arrays().constant(sort._native, element._native))


def to_script(formulas: Iterable[Term]) -> str:
    """An SMT-LIB script that declares what the formulas use, asserts them, and checks."""
    listed = list(formulas)
    return _native.smt_script(context_of(listed)._natives(listed) if listed else [])
