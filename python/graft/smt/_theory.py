"""Theories on terms."""

from collections.abc import Iterable
from fractions import Fraction

from .. import _native
from .._arithmetic import Bound, bound_from
from .._choices import Lifetime
from .._errors import UsageError
from .._numbers import number_from
from .._hooks import require_hooks
from .._values import Counters, default_hook
from ._context import Context
from ._terms import Function, Operand, Sort, Term, checked_term

_MANY = 2**64 - 1  # Any count from here on is as good as infinite.


class TheoryContext:
    """What a theory may read and do during a hook. Its effects follow in order after the hook returns.

    A premise is a formula that is known to hold now: a watched formula with its sign, `a == b` or `a != b`, a
    comparison that follows from a bound, or a conjunction of those.
    """

    def __init__(self, context: Context, native: "_native.SmtTheoryContext") -> None:
        self._context, self._native = context, native

    def holds(self, formula: Operand) -> bool:
        """Whether `formula` can be a premise."""
        return self._native.holds(self._context._operand(formula)._native)

    def representative(self, term: Term) -> Term:
        """The same term for all that are known to be equal, until the hook returns. Use it as a key only."""
        return self._context._term(self._native.representative(self._context._operand(term)._native))

    def lower(self, term: Term) -> Bound | None:
        """The tightest lower bound that the solver knows, for a term under `watch_bounds`."""
        term = self._context._operand(term)
        return bound_from(self._native.lower(term._native), term.sort().is_int())

    def upper(self, term: Term) -> Bound | None:
        """The tightest upper bound, likewise."""
        term = self._context._operand(term)
        return bound_from(self._native.upper(term._native), term.sort().is_int())

    def value(self, term: Term) -> int | Fraction:
        """In `check_model`: the value that a linear term will have if all accept the model; an int for an Int."""
        term = self._context._operand(term)
        return number_from(self._native.value(term._native), term.sort().is_int())

    def members(self, term: Term) -> list[Term]:
        """The watched terms that are equal to `term`, itself first. It must have been watched before this hook."""
        return self._context._terms(self._native.members(checked_term(term)._native))

    def applications(self, function: Function) -> list[Term]:
        """The applications of any function that have appeared in assertions, assumptions and lemmas."""
        if not isinstance(function, Function):
            raise TypeError(f"expected a function, not {type(function).__name__}")
        return self._context._terms(self._native.applications(function._native))

    def new_literal(self) -> Term:
        """A new Boolean constant that the theory watches, and that the solver will give a value."""
        return self._context._term(self._native.new_literal())

    def imply(self, formula: Operand, premises: Iterable[Operand]) -> None:
        """States that `premises` imply `formula`, which may be new. It holds for as long as they do."""
        self._native.imply(self._context._operand(formula)._native, self._context._natives(premises))

    def imply_deferred(self, formulas: Iterable[Operand], premises: Iterable[Operand]) -> None:
        """Like `imply` for each formula. `Theory.explain` narrows the premises if a reason is ever needed."""
        self._native.imply_deferred(self._context._natives(formulas), self._context._natives(premises))

    def conflict(self, premises: Iterable[Operand]) -> None:
        """States that `premises` cannot all hold."""
        self._native.conflict(self._context._natives(premises))

    def learn(self, formula: Operand, premises: Iterable[Operand], lifetime: Lifetime | str = "permanent") -> None:
        """Like `imply`, but kept as a clause. The theory must be able to find a `forgettable` one again."""
        if lifetime not in ("permanent", "forgettable"):
            raise UsageError(f"a lifetime is permanent or forgettable, not {lifetime!r}")
        conclusion = self._context._operand(formula)._native
        self._native.learn(conclusion, self._context._natives(premises), lifetime == "forgettable")

    def give_up(self) -> None:
        """In `check_model`: the theory cannot tell. Unless the model is refuted, the answer is `unknown`."""
        self._native.give_up()

    def should_stop(self) -> bool:
        """For long hooks: whether a limit ends the check. If so, the hook may return unfinished."""
        return self._native.should_stop()


class ModelBuilder:
    """What `Theory.build_model` works with."""

    def __init__(self, context: Context, native: "_native.SmtModelBuilder") -> None:
        self._context, self._native = context, native

    def value(self, term: Term) -> Term:
        """The value of a watched term, of an application that was announced, or of an argument of one."""
        return self._context._term(self._native.value(self._context._operand(term)._native))

    def representative(self, term: Term) -> Term:
        """The same term for all that are equal in the model. Use it as a key only."""
        return self._context._term(self._native.representative(self._context._operand(term)._native))

    def assign(self, term: Term, value: Term) -> None:
        """Gives `value` to a term of an interpreted sort, and to all that are equal to it."""
        self._native.assign(*self._context._natives((term, value)))


class Theory:
    """A theory on terms, which shares them with congruence closure, arithmetic and the other theories.

    Each fact that it hears is taken back by the opposite hook, in any order and also after `pop`, so it needs no
    stack. Override the hooks that you need; the others are never called. It belongs to the context of its terms.
    """

    name: str = ""
    __home: tuple[Context, "_native.SmtTheory"] | None = None

    def __init__(self, name: str = "") -> None:
        """`name` appears in error messages. It defaults to that of the class."""
        self.name = name or self.name or type(self).__name__

    def _peer(self, context: Context) -> "_native.SmtTheory":
        if self.__home is None:
            self.__home = context, _native.SmtTheory(context._native, str(self.name or type(self).__name__))
            context._unattached[id(self)] = self
        if self.__home[0] is not context:
            raise UsageError("the theory belongs to another context")
        return self.__home[1]

    @property
    def _home(self) -> Context:
        if self.__home is None:
            raise UsageError("the theory has not been attached")
        return self.__home[0]

    def _attach_to(self, context: Context) -> None:
        require_hooks(self, must_override=False)
        self._peer(context).attach(context._native, self)

    def interpret(self, symbol: Function | Sort, cardinality: int | float | None = None) -> None:
        """Makes a function, or a sort from `Context.sort`, the theory's own: `created` hears of its terms.

        A sort has as many values as the theory lets differ. `cardinality`, an int or `math.inf`, says how many that
        is, and spares the context counting them.
        """
        if isinstance(symbol, Sort) and cardinality is not None:
            self._peer(symbol.context).interpret_counted_sort(symbol._native, min(cardinality, _MANY))
        elif isinstance(symbol, Sort):
            self._peer(symbol.context).interpret_sort(symbol._native)
        elif isinstance(symbol, Function):
            if cardinality is not None:
                raise TypeError("only a sort has a cardinality")
            self._peer(symbol.context).interpret_function(symbol._native)
        else:
            raise TypeError(f"expected a function or a sort, not {type(symbol).__name__}")

    def watch(self, term: Term) -> None:
        """Subscribes to the truth value of a formula, or to the equalities of another term with watched terms."""
        self._peer(checked_term(term).context).watch(term._native)

    def watch_bounds(self, term: Term) -> None:
        """Subscribes to the bounds of an Int or a Real."""
        self._peer(checked_term(term).context).watch_bounds(term._native)

    def lemma(self, formula: Term) -> None:
        """Adds a formula that is valid in the theory, at any time. It outlives `pop`, and may be repeated."""
        self._peer(checked_term(formula).context).lemma(formula._native)

    def statistics(self) -> Counters:
        """The facts `heard` and `taken_back`, and the `bound_changes`, `implications` and `lemmas` so far."""
        return Counters(self._peer(self._home).statistics())

    @default_hook
    def created(self, term: Term) -> None:
        """Hook: a term that the theory interprets has appeared. It is announced once, after its arguments."""

    @default_hook
    def shared(self, term: Term) -> None:
        """Hook: a term of one of your sorts is an argument of another's function, so it needs its own value."""

    @default_hook
    def assigned(self, formula: Term, value: bool) -> None:
        """Hook: a watched formula got a value."""

    @default_hook
    def unassigned(self, formula: Term, value: bool) -> None:
        """Hook: it lost that value."""

    @default_hook
    def merged(self, left: Term, right: Term) -> None:
        """Hook: two watched terms became equal. The pairs in force form a spanning forest of the equalities."""

    @default_hook
    def split(self, left: Term, right: Term) -> None:
        """Hook: they are equal no longer."""

    @default_hook
    def separated(self, left: Term, right: Term) -> None:
        """Hook: an equation between two watched terms became false."""

    @default_hook
    def unseparated(self, left: Term, right: Term) -> None:
        """Hook: it is false no longer."""

    @default_hook
    def bounds_changed(self, term: Term) -> None:
        """Hook: a bound of this term may be tighter, or may have been taken back. Read it in `propagate`."""

    @default_hook
    def propagate(self, context: TheoryContext) -> None:
        """Hook: imply formulas or raise conflicts. Called after each round of news."""

    @default_hook
    def check_model(self, context: TheoryContext) -> bool:
        """Hook: whether the theory accepts the model. A rejection needs a conflict, an implication or a lemma."""
        return True

    @default_hook
    def explain(self, formula: Term, premises: list[Term]) -> Iterable[Term]:
        """Hook: those of the premises of `imply_deferred` that suffice for `formula`, going by these alone."""
        return premises

    @default_hook
    def decide(self, context: TheoryContext) -> Term | None:
        """Hook: choose a formula to make true. With None, the next theory or the solver decides."""
        return None

    @default_hook
    def weight(self, literal: Term) -> float:
        """Hook: what losing this true literal costs: a watched formula, equation or bound, or its negation."""
        return 1

    @default_hook
    def build_model(self, builder: ModelBuilder) -> None:
        """Hook: a model is wanted. Note what `evaluate` needs, and give values to the terms of your sorts."""

    @default_hook
    def evaluate(self, function: Function, values: list[Term]) -> Operand | None:
        """Hook: the value of one of your functions at these values. With None, it is what the search found."""
        return None

    @default_hook
    def default_value(self, sort: Sort) -> Term | None:
        """Hook: the value of a term of one of your sorts that nothing constrains. With None, it is an element."""
        return None

    @default_hook
    def forget(self) -> bool:
        """Hook: the context has replaced its solver. Return True if you have dropped all notes about terms."""
        return False

    # C++ calls these: the first for each term that it passes to a hook, and the others in place of their hooks.

    def _hook_term(self, term: "_native.SmtTerm") -> Term:
        return self._home._term(term)

    def _hook_propagate(self, context: "_native.SmtTheoryContext") -> None:
        self.propagate(TheoryContext(self._home, context))

    def _hook_check_model(self, context: "_native.SmtTheoryContext") -> bool:
        return self.check_model(TheoryContext(self._home, context))

    def _hook_explain(self, formula: "_native.SmtTerm", given: "list[_native.SmtTerm]") -> "list[_native.SmtTerm]":
        return self._home._natives(self.explain(self._home._term(formula), self._home._terms(given)))

    def _hook_decide(self, context: "_native.SmtTheoryContext") -> "_native.SmtTerm | None":
        return self._answer(self.decide(TheoryContext(self._home, context)))

    def _hook_build_model(self, builder: "_native.SmtModelBuilder") -> None:
        self.build_model(ModelBuilder(self._home, builder))

    def _hook_evaluate(
        self, native: "_native.SmtFunction", values: "list[_native.SmtTerm]"
    ) -> "_native.SmtTerm | None":
        function = self._home._function(native)
        return self._answer(self.evaluate(function, self._home._terms(values)), function.range())

    def _hook_default_value(self, sort: "_native.SmtSort") -> "_native.SmtTerm | None":
        return self._answer(self.default_value(self._home._sort(sort)))

    def _answer(self, answer: Operand | None, sort: Sort | None = None) -> "_native.SmtTerm | None":
        return None if answer is None else self._home._operand(answer, sort)._native
