"""The context, its models and its scripts."""

import gc
import numbers
import os
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakValueDictionary

from .. import _native
from .._choices import Choice, Result, choice_at
from .._errors import UsageError
from .._numbers import Number, number_from, rational_text
from .._values import Counters, OptionValue, ShouldStop, file_name, option_texts
from ._operators import Operands, flatten
from ._terms import Function, Operand, Sort, Term

if TYPE_CHECKING:
    from ._theory import Theory


class Status(Choice):
    """How an optimisation ended.

    The value is `optimal`, or can only be `approached`; or there is none, as the objective is `unbounded` or the
    problem `infeasible`. At a limit, the value is that of a `feasible` model, or all is `unknown`.
    """

    optimal = "optimal"
    approached = "approached"
    unbounded = "unbounded"
    feasible = "feasible"
    infeasible = "infeasible"
    unknown = "unknown"


class Optimum(NamedTuple):
    """Unless the `status` is `infeasible` or `unknown`, `Context.model` has the best model found."""

    status: Status
    value: int | Fraction


class MinimizeInterrupted(KeyboardInterrupt):
    """Ctrl-C has ended `minimize` or `maximize`. Its `optimum` is as at a limit."""

    def __init__(self, optimum: Optimum) -> None:
        super().__init__()
        self.optimum = optimum


def _optimum(found: tuple[int, str], is_integer: bool) -> Optimum:
    return Optimum(choice_at(Status, found[0]), number_from(found[1], is_integer))


def _checked_theory(theory: "Theory") -> "Theory":
    if not hasattr(theory, "_attach_to") or isinstance(theory, type):
        raise TypeError(f"expected an instance of smt.Theory, not {type(theory).__name__}")
    return theory


class Context:
    """Makes terms, and decides quantifier-free formulas over uninterpreted functions, linear arithmetic and the
    attached theories. Terms outlive `pop`, and cannot be mixed with those of another context.
    """

    def __init__(self, *, check_models: bool = False, **options: OptionValue) -> None:
        """`options` are those of `graft.Solver`. With `check_models`, each model is evaluated, at some cost.

        `check` then raises `UsageError` if it meets a function of a theory that has no hook `evaluate`.
        """
        self._adopt(_native.SmtContext(option_texts(options), bool(check_models)))

    def _adopt(self, native: "_native.SmtContext") -> None:
        self._native = native
        self._array_theory: _native.SmtArrays | None = None
        self._theories: dict[int, Theory] = {}
        self._unattached: WeakValueDictionary[int, Theory] = WeakValueDictionary()
        self._known_sorts = WeakValueDictionary[int, Sort]()
        self._known_functions = WeakValueDictionary[int, Function]()
        self._known_terms = WeakValueDictionary[int, Term]()
        self._bool = self._sort(self._native.bool_sort())
        self._int = self._sort(self._native.int_sort())
        self._real = self._sort(self._native.real_sort())

    def _arrays(self) -> "_native.SmtArrays":
        if self._array_theory is None:
            self._array_theory = _native.SmtArrays(self._native)
        return self._array_theory

    def _sort(self, native: "_native.SmtSort") -> Sort:
        return self._known_sorts.setdefault(native.adopt(self._native), Sort(self, native))

    def _function(self, native: "_native.SmtFunction") -> Function:
        return self._known_functions.setdefault(native.adopt(self._native), Function(self, native))

    def _term(self, native: "_native.SmtTerm") -> Term:
        key = native.adopt(self._native)
        term = self._known_terms.get(key)
        if term is None:
            term = self._known_terms[key] = Term(self, native, key)
        return term

    def _terms(self, natives: "list[_native.SmtTerm]") -> list[Term]:
        return [self._term(native) for native in natives]

    def _operand(self, operand: Operand, sort: Sort | None = None) -> Term:
        """A term for a number or a bool. A whole number is an Int, unless `sort` is Real."""
        if isinstance(operand, Term):
            return operand
        if isinstance(operand, bool):
            return self.truth(operand)
        if not isinstance(operand, numbers.Real):
            raise TypeError(f"expected a term, a number or a bool, not {type(operand).__name__}")
        whole = isinstance(operand, numbers.Integral) and sort is not self._real
        # A float stands for its shortest decimal: 0.1 is a tenth.
        exact = operand if isinstance(operand, numbers.Rational) else Fraction(str(operand))
        return self.number(exact, self._int if whole else self._real)

    def _natives(self, operands: Iterable[Operand]) -> "list[_native.SmtTerm]":
        return [(operand if type(operand) is Term else self._operand(operand))._native for operand in operands]

    def bool_sort(self) -> Sort:
        """Bool."""
        return self._bool

    def int_sort(self) -> Sort:
        """Int."""
        return self._int

    def real_sort(self) -> Sort:
        """Real."""
        return self._real

    def sort(self, name: str, arguments: Iterable[Sort] = ()) -> Sort:
        """A sort with as many values as a model needs. The same name and arguments give the same sort."""
        return self._sort(self._native.sort(name, [native_sort(sort) for sort in arguments]))

    def indexed_sort(self, name: str, indices: Iterable[int]) -> Sort:
        """Like `sort`, with numbers in its name: `(_ Word 8)` in a script."""
        return self._sort(self._native.indexed_sort(name, list(indices)))

    def array_sort(self, index: Sort, element: Sort) -> Sort:
        """The sort of arrays, for `array[index]`, `Store` and `K`. The first call attaches their theory."""
        return self._sort(self._arrays().sort(native_sort(index), native_sort(element)))

    def function(self, name: str, domain: Iterable[Sort], range: Sort) -> Function:
        """The same name and sorts give the same function, also if a script declares it."""
        sorts = [native_sort(sort) for sort in domain]
        return self._function(self._native.function(name, sorts, native_sort(range)))

    def constant(self, name: str, sort: Sort) -> Term:
        """A constant. The same name and sort give the same one."""
        return self.function(name, (), sort)()

    def boolean(self, name: str) -> Term:
        """A Bool constant."""
        return self.constant(name, self._bool)

    def integer(self, name: str) -> Term:
        """An Int constant."""
        return self.constant(name, self._int)

    def real(self, name: str) -> Term:
        """A Real constant."""
        return self.constant(name, self._real)

    def fresh(self, prefix: str, sort: Sort) -> Term:
        """A constant with a name that is not in use."""
        return self._term(self._native.fresh(prefix, native_sort(sort)))

    def truth(self, value: bool) -> Term:
        """The term `true` or `false`."""
        return self._term(self._native.truth(value))

    def number(self, value: Number, sort: Sort) -> Term:
        """An Int or a Real."""
        return self._term(self._native.number(rational_text(value), native_sort(sort)))

    def element(self, sort: Sort, index: int) -> Term:
        """A value of a sort from `sort`, as in a model. Those with different indexes differ."""
        return self._term(self._native.element(native_sort(sort), index))

    def all(self, formulas: Iterable[Operand]) -> Term:
        """The conjunction of any number of formulas."""
        return self._term(self._native.all(self._natives(formulas)))

    def any(self, formulas: Iterable[Operand]) -> Term:
        """The disjunction of any number of formulas."""
        return self._term(self._native.any(self._natives(formulas)))

    def add(self, *formulas: Operands) -> None:
        """Asserts formulas, or iterables of them, until their scope is popped."""
        for formula in self._natives(flatten(formulas)):
            self._native.add(formula)

    def add_tracked(self, formula: Term) -> None:
        """Like `add`, but `core` lists the formula if it is needed."""
        self._native.add_tracked(self._operand(formula)._native)

    def push(self) -> None:
        """Opens a scope."""
        self._native.push()

    def pop(self, count: int = 1) -> None:
        """Closes scopes, and drops their assertions."""
        self._native.pop(count)

    def num_scopes(self) -> int:
        """The number of open scopes."""
        return self._native.num_scopes()

    def assertions(self) -> list[Term]:
        """Those in force, oldest first."""
        return self._terms(self._native.assertions())

    def attach(self, theory: "Theory") -> None:
        """Lets a theory take part, and keeps it alive. Theories are asked in the order of attachment.

        A check raises `UsageError` while you hold a theory that has named a symbol or a term, and is not attached.
        """
        _checked_theory(theory)._attach_to(self)
        self._theories[id(theory)] = theory
        self._unattached.pop(id(theory), None)

    def detach(self, theory: "Theory") -> None:
        """Goes on without a theory, attached or not. One that was attached cannot be attached again."""
        _checked_theory(theory)._peer(self).detach(self._native)
        self._theories.pop(id(theory), None)
        self._unattached.pop(id(theory), None)

    def _free_dropped_theories(self) -> None:
        """One that is part of a cycle of references would linger, and fail the check that follows."""
        if self._unattached:
            gc.collect()

    def check(
        self,
        *assumptions: Operands,
        conflicts: int | None = None,
        seconds: float | None = None,
        should_stop: ShouldStop = None,
    ) -> Result:
        """Looks for a model of the assertions and the assumptions. The limits are as in `Solver.solve`."""
        assumed = self._natives(flatten(assumptions))
        self._free_dropped_theories()
        return self._native.check(assumed, (conflicts, seconds, should_stop))

    def minimize(
        self,
        objective: Term | Mapping[Term, Number] | Iterable[tuple[Term, Number]],
        *assumptions: Operands,
        conflicts: int | None = None,
        seconds: float | None = None,
    ) -> Optimum:
        """Like `check`, for the least value of a term; or, given formulas with weights, of those that are false.

        Ctrl-C raises `MinimizeInterrupted`, and `model` then has the best one so far.
        """
        self._free_dropped_theories()
        assumed, limits = self._natives(flatten(assumptions)), (conflicts, seconds, None)
        if not isinstance(objective, Iterable):
            term = self._operand(objective)
            try:
                return _optimum(self._native.minimize(term._native, assumed, limits), term.sort().is_int())
            except KeyboardInterrupt as interrupt:
                raise self._interrupted(lambda model: model.value(term).number()) from interrupt
        pairs = objective.items() if isinstance(objective, Mapping) else objective
        weights = [(self._operand(formula), rational_text(weight)) for formula, weight in pairs]
        soft = [(formula._native, weight) for formula, weight in weights]
        try:
            return _optimum(self._native.minimize_soft(soft, assumed, limits), is_integer=False)
        except KeyboardInterrupt as interrupt:
            raise self._interrupted(
                lambda model: sum(number_from(weight, False) for formula, weight in weights if not model[formula])
            ) from interrupt

    def _interrupted(self, value: "Callable[[Model], int | Fraction]") -> MinimizeInterrupted:
        try:
            model = self.model()
        except UsageError:
            return MinimizeInterrupted(Optimum(Status.unknown, 0))
        return MinimizeInterrupted(Optimum(Status.feasible, value(model)))

    def maximize(
        self, objective: Term, *assumptions: Operands, conflicts: int | None = None, seconds: float | None = None
    ) -> Optimum:
        """Like `check`, for the greatest value of a term."""
        try:
            status, value = self.minimize(-objective, *assumptions, conflicts=conflicts, seconds=seconds)
        except MinimizeInterrupted as interrupt:
            interrupt.optimum = Optimum(interrupt.optimum.status, -interrupt.optimum.value)
            raise
        return Optimum(status, -value)

    def model(self) -> "Model":
        """After `sat`."""
        return Model(self)

    def core(self) -> list[Term]:
        """After `unsat`: tracked assertions and assumptions that suffice with the other assertions."""
        return self._terms(self._native.core())

    def totals(self) -> Counters:
        """The counters of the search, and those of the built-in theories, such as `theory_retractions`."""
        return Counters(self._native.totals())


def native_sort(sort: Sort) -> "_native.SmtSort":
    """The sort in C++, or a `TypeError`."""
    if not isinstance(sort, Sort):
        raise TypeError(f"expected a sort, not {type(sort).__name__}")
    return sort._native


class FunctionTable(NamedTuple):
    """A function in a model: its values at some arguments, and at all others."""

    entries: dict[tuple[Term, ...], Term]
    otherwise: Term


class Model:
    """A meaning for every function and constant. It is gone after its context's next check, `pop` or `attach`.

    `model[term]` is a bool, an int or a `Fraction`; for other sorts it is a term, as from `value`.
    """

    def __init__(self, context: Context) -> None:
        self._context, self._native = context, _native.SmtModel(context._native)

    def value(self, term: Operand) -> Term:
        """The value of any term, as a term. Equal values are the same term."""
        return self._context._term(self._native.value(self._context._operand(term)._native))

    def __getitem__(self, term: Operand) -> bool | int | Fraction | Term:
        value = self.value(term)
        sort = value.sort()
        if sort.is_bool():
            return value.is_true()
        return value.number() if sort.is_int() or sort.is_real() else value

    __iter__ = None

    def table(self, function: Function) -> FunctionTable:
        """The finite description of a function that no theory evaluates."""
        context = self._context
        entries, otherwise = self._native.table(function._native)
        table = {tuple(context._terms(arguments)): context._term(value) for arguments, value in entries}
        return FunctionTable(table, context._term(otherwise))

    def __str__(self) -> str:
        return self._native.text(self._context._natives(self._context.assertions()))


class Script:
    """Runs SMT-LIB commands on a context, with its theories and assertions.

    A source is the commands as a `str`, or a file as a `pathlib.Path`. A declaration gives what `Context.function`
    gives for that name. The first `assert` opens a scope, which `(reset-assertions)` pops.
    """

    def __init__(self, context: Context | None = None) -> None:
        self.context = Context() if context is None else context
        self._native = _native.SmtScript(self.context._native, self.context._arrays())

    def declare(self, symbol: Sort | Function | Term) -> None:
        """Makes a sort, a function or a constant known without a declaration."""
        if isinstance(symbol, Sort):
            self._native.declare_sort(symbol._native)
        else:
            self._native.declare_function((symbol.function() if isinstance(symbol, Term) else symbol)._native)

    def run(
        self, source: str | os.PathLike[str], *, conflicts: int | None = None, seconds: float | None = None
    ) -> str:
        """The responses. A refused command gets an `(error "...")`. The limits hold for each check."""
        self.context._free_dropped_theories()
        return self._native.run(*_source(source), (conflicts, seconds, None))

    def had_errors(self) -> bool:
        """Whether `run` has refused a command."""
        return self._native.had_errors()

    def read_formulas(self, source: str | os.PathLike[str]) -> list[Term]:
        """The assertions of a script, without asserting them. Any error raises `InputError`."""
        return self.context._terms(self._native.read_formulas(*_source(source), (None, None, None)))

    def read_term(self, text: str) -> Term:
        """One term over the names that are known, such as "(< x 3)"."""
        return self.context._term(self._native.read_term(text))


def _source(source: str | os.PathLike[str]) -> tuple[str, bool]:
    return (source, False) if isinstance(source, str) else (file_name(source), True)
