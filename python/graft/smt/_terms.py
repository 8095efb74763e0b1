"""Sorts, functions and terms. A context has one object for each, so they compare by identity as keys."""

import numbers
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, NoReturn, Union

from .. import _native
from .._choices import Choice, choice_at
from .._errors import SortError
from .._numbers import number_from

if TYPE_CHECKING:
    from ._context import Context

Operand = Union["Term", bool, int, float, Fraction]


class Kind(Choice):
    """The top of a term. Other operators are written with these: `a | b` is `~(~a & ~b)`."""

    truth = "truth"
    number = "number"
    element = "element"
    application = "application"
    negation = "negation"
    conjunction = "conjunction"
    equal = "equal"
    distinct = "distinct"
    ite = "ite"
    at_most = "at_most"
    sum = "sum"
    product = "product"
    quotient = "quotient"
    div = "div"
    mod = "mod"
    to_real = "to_real"
    to_int = "to_int"


class Sort:
    """Bool, Int, Real, or a sort from `Context.sort`."""

    __slots__ = ("context", "_native", "__weakref__")

    def __init__(self, context: "Context", native: "_native.SmtSort") -> None:
        self.context, self._native = context, native

    def name(self) -> str:
        """`Array` for `(Array Int Bool)`."""
        return self._native.name()

    def arguments(self) -> list["Sort"]:
        """`Int` and `Bool` for `(Array Int Bool)`."""
        return [self.context._sort(sort) for sort in self._native.arguments()]

    def indices(self) -> list[int]:
        """8 for `(_ Word 8)`."""
        return self._native.indices()

    def is_bool(self) -> bool:
        """Whether this is Bool."""
        return self is self.context.bool_sort()

    def is_int(self) -> bool:
        """Whether this is Int."""
        return self is self.context.int_sort()

    def is_real(self) -> bool:
        """Whether this is Real."""
        return self is self.context.real_sort()

    def __repr__(self) -> str:
        return self._native.text()


class Function:
    """A function or a predicate, applied as `f(x, 1)`. It is uninterpreted unless a `Theory` gives it a meaning."""

    __slots__ = ("context", "_native", "__weakref__")

    def __init__(self, context: "Context", native: "_native.SmtFunction") -> None:
        self.context, self._native = context, native

    def name(self) -> str:
        """Its name."""
        return self._native.name()

    def domain(self) -> list[Sort]:
        """The sorts of its arguments."""
        return [self.context._sort(sort) for sort in self._native.domain()]

    def range(self) -> Sort:
        """The sort of its result."""
        return self.context._sort(self._native.range())

    def __call__(self, *arguments: Operand) -> "Term":
        return self.context._term(self._native.apply(self.context._natives(arguments)))

    def __repr__(self) -> str:
        return self.name()


class Term:
    """A term or a formula, with the operators of z3py. Python's numbers and bools mix with it.

    `&`, `|`, `^` and `~` are the Boolean operators. `==` builds an equation, and `is` tells whether two terms are
    the same. On two Ints, `/` and `//` are SMT-LIB's `div`. In arithmetic, a formula counts 1 or 0.
    `array[index]` reads an array.
    """

    __slots__ = ("context", "_native", "_id", "__weakref__")
    __array_ufunc__ = None  # So that NumPy's numbers leave the operation to the term.

    def __init__(self, context: "Context", native: "_native.SmtTerm", id: int) -> None:
        self.context, self._native, self._id = context, native, id

    def sort(self) -> Sort:
        """Its sort."""
        return self.context._sort(self._native.sort())

    def kind(self) -> Kind:
        """The operator at its top."""
        return choice_at(Kind, self._native.kind())

    def arguments(self) -> list["Term"]:
        """The operands of that operator."""
        return self.context._terms(self._native.arguments())

    def with_arguments(self, arguments: Iterable[Operand]) -> "Term":
        """The term of the same kind over other arguments."""
        return self.context._term(self._native.with_arguments(self.context._natives(arguments)))

    def substitute(self, replacements: Mapping["Term", Operand]) -> "Term":
        """The term with each key replaced by its value, all at once."""
        old = self.context._natives(replacements)
        new = [self.context._operand(value, key.sort())._native for key, value in replacements.items()]
        return self.context._term(self._native.substitute(old, new))

    def is_true(self) -> bool:
        """Whether this is the term `true`."""
        return self._native.is_true()

    def is_false(self) -> bool:
        """Whether this is the term `false`."""
        return self._native.is_false()

    def applies(self, function: Function) -> bool:
        """Whether this is an application of `function`."""
        return self._native.applies(function._native)

    def function(self) -> Function:
        """For an application or a constant."""
        return self.context._function(self._native.function())

    def number(self) -> int | Fraction:
        """For a number: an int for an Int."""
        return number_from(self._native.number(), self.sort().is_int())

    def element(self) -> int:
        """For a value of a sort from `Context.sort`: which one it is."""
        return self._native.element()

    def __repr__(self) -> str:
        return self._native.text()

    def __hash__(self) -> int:
        return self._id

    def __bool__(self) -> bool:
        # As in z3py, so that `term in terms` works.
        if self.kind() is Kind.equal:
            left, right = self.arguments()
            return left is right
        if self.is_true() or self.is_false():
            return self.is_true()
        if self.kind() is Kind.negation and self.arguments()[0].kind() is Kind.equal:
            return not self.arguments()[0]
        raise TypeError("a term has no truth value: use &, | and ~, write a < b < c as two terms, or ask a model")

    def __reduce__(self) -> NoReturn:
        raise TypeError("a term belongs to its context, and cannot be copied or pickled: use smt.to_script")

    def __getitem__(self, index: Operand) -> "Term":
        natives = self.context._natives((self, index))
        return self.context._term(self.context._arrays().select(*natives))

    __iter__ = None

    def __invert__(self) -> "Term":
        return operate("not", self)

    def __and__(self, other: Operand) -> "Term":
        return self.context.all((self, other))

    def __rand__(self, other: Operand) -> "Term":
        return self.context.all((other, self))

    def __or__(self, other: Operand) -> "Term":
        return self.context.any((self, other))

    def __ror__(self, other: Operand) -> "Term":
        return self.context.any((other, self))

    def __xor__(self, other: Operand) -> "Term":
        return operate("xor", self, other)

    __rxor__ = __xor__

    def __eq__(self, other: object) -> "Term":  # type: ignore[override]
        if not isinstance(other, (Term, numbers.Real)):
            return NotImplemented
        return operate("=", self, other)  # type: ignore[arg-type]

    def __ne__(self, other: object) -> "Term":  # type: ignore[override]
        equation = self.__eq__(other)
        return equation if equation is NotImplemented else ~equation

    def __le__(self, other: Operand) -> "Term":
        return calculate("<=", self, other)

    def __lt__(self, other: Operand) -> "Term":
        return calculate("<", self, other)

    def __ge__(self, other: Operand) -> "Term":
        return calculate("<=", other, self)

    def __gt__(self, other: Operand) -> "Term":
        return calculate("<", other, self)

    def __pos__(self) -> "Term":
        return self

    def __neg__(self) -> "Term":
        return calculate("-", self)

    def __abs__(self) -> "Term":
        return calculate("abs", self)

    def __add__(self, other: Operand) -> "Term":
        return calculate("+", self, other)

    def __radd__(self, other: Operand) -> "Term":
        return calculate("+", other, self)

    def __sub__(self, other: Operand) -> "Term":
        return calculate("-", self, other)

    def __rsub__(self, other: Operand) -> "Term":
        return calculate("-", other, self)

    def __mul__(self, other: Operand) -> "Term":
        return calculate("*", self, other)

    def __rmul__(self, other: Operand) -> "Term":
        return calculate("*", other, self)

    def __truediv__(self, other: Operand) -> "Term":
        return _divide(self, other)

    def __rtruediv__(self, other: Operand) -> "Term":
        return _divide(other, self)

    def __floordiv__(self, other: Operand) -> "Term":
        return calculate("div", self, other)

    def __rfloordiv__(self, other: Operand) -> "Term":
        return calculate("div", other, self)

    def __mod__(self, other: Operand) -> "Term":
        return calculate("mod", self, other)

    def __rmod__(self, other: Operand) -> "Term":
        return calculate("mod", other, self)


def checked_term(term: Term) -> Term:
    """The term, or a `TypeError`."""
    if not isinstance(term, Term):
        raise TypeError(f"expected a term, not {type(term).__name__}")
    return term


def context_of(operands: Iterable[object]) -> "Context":
    """The context of the first term."""
    for operand in operands:
        if isinstance(operand, Term):
            return operand.context
    raise SortError("one of the operands must be a term")


def operate(symbol: str, *operands: Operand) -> Term:
    """Applies an operator of SMT-LIB."""
    context = context_of(operands)
    return context._term(_native.smt_operate(symbol, context._natives(operands)))


def _counted(operand: Operand) -> Operand:
    if isinstance(operand, Term):
        return operate("ite", operand, 1, 0) if operand.sort().is_bool() else operand
    return int(operand) if isinstance(operand, bool) else operand


def calculate(symbol: str, *operands: Operand) -> Term:
    """Applies an operator of arithmetic."""
    try:
        return operate(symbol, *operands)
    except SortError:  # Rarely, so the sorts are not looked at before.
        counted = [_counted(operand) for operand in operands]
    return operate(symbol, *counted)


def _divide(dividend: Operand, divisor: Operand) -> Term:
    whole = all(x.sort().is_int() if isinstance(x, Term) else isinstance(x, int) for x in (dividend, divisor))
    return calculate("div" if whole else "/", dividend, divisor)
