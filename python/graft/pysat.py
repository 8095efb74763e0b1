"""PySAT's `Solver` and `Propagator` on Graft: change the import, and keep the program.

A propagator sees a stack, which gives back part of the gain of graph backtracking, and its reasons are fetched as
soon as it propagates. A `graft.Propagator` has neither cost.
"""

import time
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeVar

from ._choices import ClauseStatus, Result
from ._errors import UsageError
from ._native import DecisionContext, LemmaContext, PropagationContext
from ._propagator import ProofListener, StackFacade
from ._solver import Solver as GraftSolver
from ._theories import PseudoBoolean
from ._values import OptionValue, describe_options

__all__ = ["Cadical153", "Cadical195", "Cadical300", "Glucose3", "Glucose4", "Minisat22", "Propagator", "Solver"]

S = TypeVar("S", bound="Solver")
_FORCING = (ClauseStatus.unit, ClauseStatus.falsified, ClauseStatus.empty)


class Propagator:
    """As `pysat.engines.Propagator`, whose subclasses work too. It may define `has_clause`, as there.

    If `is_lazy` is true when it is connected, it gets only the final check.
    """

    is_lazy = False

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        """An observed literal is true; if it is `fixed`, for good."""

    def on_new_level(self) -> None:
        """A decision level opens."""

    def on_backtrack(self, to: int) -> None:
        """Only the levels up to `to` remain. Literals from above that are still true are announced again."""

    def check_model(self, model: list[int]) -> bool:
        """Whether these values of the observed variables are accepted. If not, `add_clause` must say why."""
        return True

    def decide(self) -> int:
        """The next decision, or 0."""
        return 0

    def propagate(self) -> list[int]:
        """Literals that are implied."""
        return []

    def provide_reason(self, lit: int) -> list[int]:
        """The clause that implies `lit`, which is a part of it."""
        raise NotImplementedError("a propagator that implies literals must provide their reasons")

    def add_clause(self) -> list[int]:
        """A clause to add, or the empty list for none."""
        return []


class _Bridge(StackFacade):
    """Drives a PySAT propagator. While that is passive, it hears only of level 0, and checks models."""

    def __init__(self, client: Any) -> None:
        super().__init__(type(client).__name__)
        self.client = client
        self.lazy = bool(getattr(client, "is_lazy", False))
        self.active = self.wants_active = not self.lazy
        self.observed: set[int] = set()
        self.levels: list[list[int]] = [[]]

    def push(self) -> None:
        self.levels.append([])
        if self.active:
            self.client.on_new_level()

    def assign(self, literals: list[int]) -> None:
        self.levels[-1] += literals
        fixed = len(self.levels) == 1
        if self.active or (fixed and not self.lazy):
            on_assignment = self.client.on_assignment
            for lit in literals:
                on_assignment(lit, fixed)

    def pop(self, levels_kept: int) -> None:
        del self.levels[levels_kept + 1:]
        if self.active:
            self.client.on_backtrack(levels_kept)

    def switch_mode(self) -> None:
        self.active = self.wants_active
        if not self.active:
            if len(self.levels) > 1:
                self.client.on_backtrack(0)
            return
        for level in self.levels[1:]:
            self.client.on_new_level()
            for lit in level:
                if abs(lit) in self.observed:
                    self.client.on_assignment(lit, False)

    def propagate(self, context: PropagationContext) -> None:
        if self.active != self.wants_active:
            self.switch_mode()
        if not self.active:
            return
        for lit in self.client.propagate() or ():
            if context.is_true(lit):
                continue
            reason = list(self.client.provide_reason(lit))
            if lit not in reason:
                raise UsageError(f"the reason for {lit} must contain it, but is {reason}")
            context.imply(lit, [-other for other in reason if other != lit])
            if context.is_false(lit):
                return

    def add_clause(self, context: LemmaContext) -> None:
        if self.active:
            self.poll_clauses(context)

    def poll_clauses(self, context: LemmaContext) -> None:
        """Ends at the first clause that changes the assignment, so that the client hears of that first."""
        has_clause = getattr(self.client, "has_clause", None)
        while has_clause is None or has_clause():
            clause = list(self.client.add_clause() or ())
            if not clause and has_clause is None:
                return
            status = context.add_clause(clause)
            if status in _FORCING or context.should_stop():
                return

    def check_model(self, context: LemmaContext) -> bool:
        accepted = bool(self.client.check_model([v if context.is_true(v) else -v for v in sorted(self.observed)]))
        if self.active or not accepted:
            self.poll_clauses(context)
        return accepted

    def decide(self, context: DecisionContext) -> int | None:
        return (self.client.decide() or None) if self.active else None


class _Proof(ProofListener):
    def __init__(self) -> None:
        self.lines: list[str] = []

    def derived(self, clause: list[int]) -> None:
        self.lines.append(" ".join(map(str, [*clause, 0])))

    def deleted(self, clause: list[int]) -> None:
        self.lines.append(" ".join(map(str, ["d", *clause, 0])))


class Solver:
    """As `pysat.solvers.Solver`. `graft` is the `graft.Solver` behind it."""

    def __init__(
        self, name: str = "graft", bootstrap_with: Any = None, use_timer: bool = False, **kwargs: Any
    ) -> None:
        self.new(name, bootstrap_with, use_timer, **kwargs)

    def new(self, name: str = "graft", bootstrap_with: Any = None, use_timer: bool = False, **kwargs: Any) -> None:
        """Starts afresh. `name` is ignored, as are keywords other than `with_proof` and those of `graft.Solver`."""
        known = describe_options()
        self.graft = GraftSolver(**{option: value for option, value in kwargs.items() if option in known})
        self._proof = _Proof() if kwargs.get("with_proof") else None
        if self._proof:
            self.graft.add_proof_listener(self._proof)
        self._bridge: _Bridge | None = None
        self._sums: PseudoBoolean | None = None
        self._status: bool | None = None
        self._kept: list[int] | None = None  # The last model or core, once the solver is about to lose it.
        self._consistent: bool | None = None  # Whether unit propagation finds no conflict, if that is known.
        self._budgets: dict[str, int] = {}
        self._interrupted = self._limited = False
        self._use_timer = use_timer
        self._last_seconds = self._all_seconds = 0.0
        self._clauses = 0
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def __enter__(self: S) -> S:
        return self

    def __exit__(self, *exception: object) -> None:
        self.delete()

    def delete(self) -> None:
        """Frees the solver."""
        self.graft.close()

    def configure(self, parameters: Mapping[str, OptionValue]) -> None:
        """Does nothing: the options of other solvers mean nothing here."""

    def start_mode(self, warm: bool = False) -> None:
        """Does nothing: Graft always goes on from its last assignment."""

    def add_clause(self, clause: Iterable[Any], no_return: bool = True) -> bool | None:
        """Adds a clause, or `[literals, k]` for `add_atmost`. Without `no_return`, tells if a model may remain."""
        literals = list(clause)
        if len(literals) in (2, 3) and isinstance(literals[0], Iterable):
            return self.add_atmost(literals[0], literals[1], (literals[2:] or [()])[0], no_return)
        status = self.graft.add_clause(literals)
        self._clauses += 1
        if status in _FORCING:
            self._consistent = None
        return None if no_return else self._may_have_model()

    def _may_have_model(self) -> bool:
        if self._consistent is None:
            self._consistent = self.propagate()[0]
        return self._consistent

    def add_atmost(
        self, lits: Iterable[int], k: int, weights: Iterable[int] = (), no_return: bool = True
    ) -> bool | None:
        """Requires that at most `k` of `lits` are true, or that their `weights` add up to at most that."""
        if self._sums is None:
            self._sums = PseudoBoolean()
            self.graft.attach(self._sums)
        literals = list(lits)
        self._sums.sum_at_most(zip(list(weights) or [1] * len(literals), literals, strict=True), k)
        self._consistent = None
        return None if no_return else self._may_have_model()

    def supports_atmost(self) -> bool:
        """True."""
        return True

    def activate_atmost(self) -> None:
        """Does nothing: `add_atmost` always works."""

    def append_formula(self, formula: Iterable[Iterable[Any]], no_return: bool = True) -> bool | None:
        """`add_clause` for each clause of a list, a `CNF` or a `CNFPlus`."""
        for clause in formula:
            self.add_clause(clause)
        return None if no_return else self._may_have_model()

    def nof_vars(self) -> int:
        """The highest variable."""
        return self.graft.num_vars()

    def nof_clauses(self) -> int:
        """The number of clauses added."""
        return self._clauses

    def set_phases(self, literals: Iterable[int] = (), hard: bool = False) -> None:
        """Makes these the signs of the next decisions on their variables; with `hard`, of all."""
        for literal in literals:
            (self.graft.force_phase if hard else self.graft.set_phase)(literal)
        self.graft.apply_phases()

    def solve(self, assumptions: Iterable[int] = ()) -> bool | None:
        """Whether there is a model in which the assumptions hold."""
        return self._solve(assumptions)

    def solve_limited(self, assumptions: Iterable[int] = (), expect_interrupt: bool = False) -> bool | None:
        """Like `solve`, but None if a budget runs out or `interrupt` is called."""
        statistics = self.graft.statistics
        ends = {name: statistics()[name] + budget for name, budget in self._budgets.items() if name != "conflicts"}
        spent = (lambda: any(statistics()[name] >= end for name, end in ends.items())) if ends else None
        self._limited = True
        try:
            if self._interrupted:
                self.graft.stop()
            return self._solve(assumptions, conflicts=self._budgets.get("conflicts"), should_stop=spent)
        finally:
            self._limited = False

    def _solve(self, assumptions: Iterable[int], **limits: Any) -> bool | None:
        self._status = self._kept = self._consistent = None
        start = time.process_time()
        result = self.graft.solve(assumptions, **limits)
        if self._use_timer:
            self._last_seconds = time.process_time() - start
            self._all_seconds += self._last_seconds
        self._status = None if result is Result.unknown else bool(result)
        return self._status

    def _set_budget(self, counter: str, budget: int) -> None:
        self._budgets.pop(counter, None)
        if budget > 0:
            self._budgets[counter] = budget

    def conf_budget(self, budget: int = -1) -> None:
        """Limits the conflicts of each `solve_limited`; 0 or -1 is no limit."""
        self._set_budget("conflicts", budget)

    def prop_budget(self, budget: int = -1) -> None:
        """Limits the propagations of each `solve_limited`. This slows the search."""
        self._set_budget("propagations", budget)

    def dec_budget(self, budget: int = -1) -> None:
        """Limits the decisions of each `solve_limited`. This slows the search."""
        self._set_budget("decisions", budget)

    def interrupt(self) -> None:
        """Ends `solve_limited`, from any thread, until `clear_interrupt`."""
        self._interrupted = True
        if self._limited:
            self.graft.stop()

    def clear_interrupt(self) -> None:
        """Undoes `interrupt`."""
        self._interrupted = False

    def propagate(self, assumptions: Iterable[int] = (), phase_saving: int = 0) -> tuple[bool, list[int]]:
        """Whether propagating the assumptions gives no conflict, and if so, the literals that it assigns."""
        if self._status is not None:
            self._kept = self._answer()
        true = self.graft.propagate(assumptions)
        return true is not None, [literal for literal in true or () if not self.graft.is_fixed(literal)]

    def _answer(self) -> list[int]:
        """The model or the core of the last solve. A copy after each solve would cost more than a small edit."""
        if self._kept is not None:
            return list(self._kept)
        return self.graft.model() if self._status else self.graft.failed_assumptions()

    def get_status(self) -> bool | None:
        """The answer of the last solve."""
        return self._status

    def get_model(self) -> list[int] | None:
        """The model, if the last solve found one."""
        return self._answer() if self._status else None

    def get_core(self) -> list[int] | None:
        """Assumptions that suffice for the last answer False; None if none are needed."""
        return (self._answer() or None) if self._status is False else None

    def get_proof(self) -> list[str] | None:
        """The lines of a DRUP proof, for a solver made `with_proof`."""
        return list(self._proof.lines) if self._proof else None

    def enum_models(self, assumptions: Iterable[int] = (), projection: Iterable[int] = ()) -> Iterator[list[int]]:
        """Yields the models, or their parts in the order of `projection`, and blocks each by a clause."""
        assumed, shown = list(assumptions), list(dict.fromkeys(map(abs, projection)))
        self.graft.ensure_vars(max(shown, default=0))
        while self.solve(assumed):
            model = [var if self.graft.value(var) else -var for var in shown] or self.graft.model()
            self.add_clause([-literal for literal in model])
            yield model

    def time(self) -> float | None:
        """The CPU seconds of the last solve, for a solver made with `use_timer`."""
        return self._last_seconds if self._use_timer else None

    def time_accum(self) -> float | None:
        """The CPU seconds of all solves, for a solver made with `use_timer`."""
        return self._all_seconds if self._use_timer else None

    def accum_stats(self) -> dict[str, int]:
        """The restarts, conflicts, decisions and propagations so far."""
        statistics = self.graft.statistics()
        return {name: statistics[name] for name in ("restarts", "conflicts", "decisions", "propagations")}

    def _connected(self) -> _Bridge:
        if self._bridge is None:
            raise UsageError("no propagator is connected")
        return self._bridge

    def connect_propagator(self, propagator: Any) -> None:
        """Lets a `Propagator` take part, in place of any other."""
        self.disconnect_propagator()
        self._bridge = _Bridge(propagator)
        self.graft.attach(self._bridge)

    def disconnect_propagator(self) -> None:
        """Takes the propagator back to level 0, and ends all calls to it."""
        if self._bridge is not None:
            bridge, self._bridge = self._bridge, None
            self.graft.detach(bridge)
            if len(bridge.levels) > 1:
                bridge.pop(0)

    def enable_propagator(self) -> None:
        """Undoes `disable_propagator`."""
        self._connected().wants_active = not self._connected().lazy

    def disable_propagator(self) -> None:
        """Makes the propagator passive: it only checks models."""
        self._connected().wants_active = False

    def propagator_active(self) -> bool:
        """Whether the propagator is not passive."""
        return self._connected().wants_active

    def observe(self, var: int) -> None:
        """Subscribes the propagator to a variable."""
        self._connected().observe(var)
        self._connected().observed.add(abs(var))

    def ignore(self, var: int) -> None:
        """Ends one subscription."""
        self._connected().unobserve(var)
        self._connected().observed.discard(abs(var))

    def reset_observed(self) -> None:
        """Ends all subscriptions."""
        for var in list(self._connected().observed):
            self.ignore(var)

    def is_decision(self, lit: int) -> bool:
        """Whether the variable of `lit` is assigned by a decision or an assumption."""
        view = self._connected().view()
        return view.is_assigned(lit) and (view.is_decision(lit) or view.is_decision(-lit))


class _NamedSolver(Solver):
    """As the class of one of PySAT's solvers, which takes no name."""

    def __init__(self, bootstrap_with: Any = None, use_timer: bool = False, **kwargs: Any) -> None:
        super().__init__("graft", bootstrap_with, use_timer, **kwargs)


Cadical153 = Cadical195 = Cadical300 = Glucose3 = Glucose4 = Minisat22 = _NamedSolver
