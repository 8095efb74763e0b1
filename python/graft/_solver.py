"""The solver."""

import warnings
from collections.abc import Callable, Iterable
from typing import TypeVar

from . import _native
from ._choices import ClauseStatus, Result, choice_at
from ._conflicts import ConflictReport
from ._errors import UsageError
from ._propagator import Attachable, Host, peer_of
from ._values import Counters, FilePath, OptionValue, ShouldStop, file_name, no_hook, option_texts, option_values

_STATUSES = tuple(ClauseStatus)
S = TypeVar("S", bound="Solver")


class Solver(Host):
    """An incremental CDCL solver with graph backtracking. It keeps its assignment between solves.

    Literals are DIMACS integers, and variables appear when they are used. Misuse raises `UsageError` or
    `TypeError` and changes nothing. A hook may add clauses and variables, but cannot solve. During a solve, other
    threads may only call `stop`. As a context manager, it calls `close` at the end.
    """

    def __init__(self, *, trace: FilePath | None = None, **options: OptionValue) -> None:
        """`describe_options` lists the options, such as `backtrack="ncb"` or `seed=7`.

        With `trace`, every call and every answer of a hook is written to that file, for `replay`. It replaces only
        an empty file or another trace. A name that ends in `.gz`, `.xz` or `.bz2` gets that compression.
        """
        self._adopt(_native.Solver(option_texts(options)))
        if trace is not None:
            self._native.record(file_name(trace))

    def _adopt(self, native: _native.Solver) -> None:
        super().__init__(native)
        self._native = native
        self._conflict_weight: Callable[[_native.ConflictView, int], float] = no_hook
        self._inspect: Callable[[_native.ConflictReport], object] = no_hook
        self._log: Callable[[str], object] = no_hook

    def __enter__(self: S) -> S:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Frees the solver and its ready theories now, and closes its files. Later calls raise `UsageError`."""
        self._native.close()
        self._attached.clear()
        self._listeners.clear()

    def new_var(self) -> int:
        """Creates a variable above all that exist."""
        return self._native.new_var()

    def ensure_vars(self, count: int) -> None:
        """Creates the variables up to `count`."""
        self._native.ensure_vars(count)

    def num_vars(self) -> int:
        """The highest variable."""
        return self._native.num_vars()

    def add_clause(self, clause: Iterable[int]) -> ClauseStatus:
        """Adds a clause for good, and tells how it stands under the kept assignment."""
        return _STATUSES[self._native.add_clause(clause)]

    def add_clauses(self, clauses: Iterable[Iterable[int]]) -> None:
        """`add_clause` for each."""
        for clause in clauses:
            self._native.add_clause(clause)

    def add_dimacs(self, path: FilePath) -> None:
        """Adds the clauses of a CNF file, which may be compressed. After `InputError`, none has been added."""
        for warning in self._native.add_dimacs(file_name(path)):
            warnings.warn(warning, stacklevel=2)

    def set_weight(self, literal: int, weight: float) -> None:
        """States what losing `literal` costs. This adds to the answers of the theories that observe it."""
        self._native.set_weight(literal, weight)

    def set_conflict_weight(self, weight: Callable[[_native.ConflictView, int], float] | None) -> None:
        """Weighs each true literal anew at each conflict, in place of all other weights. None turns it off."""
        self._set_hook("_conflict_weight", weight, lambda: _native.set_conflict_weight(self._native, self))

    def set_phase(self, literal: int) -> None:
        """Makes `literal` the sign that its variable is next decided with."""
        self._native.set_phase(literal)

    def force_phase(self, literal: int) -> None:
        """Makes `literal` the sign of every decision on its variable, until `release_phase`."""
        self._native.force_phase(literal)

    def release_phase(self, var: int) -> None:
        """Undoes `force_phase`."""
        self._native.release_phase(var)

    def apply_phases(self) -> None:
        """Makes the next solve first undo the kept decisions that go against a phase."""
        self._native.apply_phases()

    def solve(
        self,
        assumptions: Iterable[int] = (),
        *,
        conflicts: int | None = None,
        seconds: float | None = None,
        should_stop: ShouldStop = None,
    ) -> Result:
        """Looks for a model in which all `assumptions` are true. The result is true only if there is one.

        It is `unknown` after that many `conflicts` or wall-clock `seconds`, or once `should_stop` says so. That is
        called before every step of the search; `stop` from another thread costs nothing.
        """
        return choice_at(Result, self._native.solve(assumptions, (conflicts, seconds, should_stop)))

    def propagate(
        self, assumptions: Iterable[int] = (), *, conflicts: int | None = None, seconds: float | None = None
    ) -> list[int] | None:
        """All literals that are true after propagating `assumptions`, or None if that refutes them.

        Raises `Stopped` if it is stopped or reaches a limit first.
        """
        return self._native.propagate(assumptions, (conflicts, seconds, None))

    def stop(self) -> None:
        """Ends the running solve, or else the next one, with `unknown`. Any thread may call it."""
        self._native.stop()

    def value(self, literal: int) -> bool:
        """Whether `literal` is true in the model. Valid from `sat` until the next solve."""
        return self._native.value(literal)

    def model(self) -> list[int]:
        """The true literal of each variable, in order. Valid as long as `value`."""
        return self._native.model()

    def changed_literals(self) -> list[int]:
        """The literals of the model that were not true in the model before it. Valid as long as `value`."""
        return self._native.changed_literals()

    def failed_assumptions(self) -> list[int]:
        """Assumptions that suffice for the last `unsat`; none if the clauses and theories alone do."""
        return self._native.failed_assumptions()

    def is_fixed(self, literal: int) -> bool:
        """Whether `literal` is known to be true in every model."""
        return self._native.is_fixed(literal)

    def options(self) -> dict[str, OptionValue]:
        """All options, as keywords for another solver."""
        return option_values(self._native.options())

    def statistics(self, propagator: Attachable | None = None) -> Counters:
        """The counters of all solves so far; or what one attached propagator has heard and cost."""
        if propagator is None:
            return Counters(self._native.statistics())
        name, fields = self._native.statistics_of(peer_of(propagator))
        return Counters({"name": name, **fields})

    def propagator_statistics(self) -> list[Counters]:
        """The counters of all attached propagators, in the order of attachment."""
        return [Counters({"name": name, **fields}) for name, fields in self._native.propagator_statistics()]

    def set_profiling(self, *, weights: bool = False, seconds: bool = False) -> None:
        """Says whether the propagators' counters include weighted literals, and the time in their hooks."""
        self._native.set_profiling(weights, seconds)

    def inspect_conflicts(self, first: int, inspector: Callable[[ConflictReport], object] | None) -> None:
        """Reports each conflict from number `first` on, after its repair. None turns it off."""
        hook = None if inspector is None else lambda report: inspector(ConflictReport(report))
        self._set_hook("_inspect", hook, lambda: _native.inspect_conflicts(self._native, first, self))

    def set_log(self, sink: Callable[[str], object] | None) -> None:
        """Sends a line about each epoch, deletion and simplification to `sink`. None turns it off."""
        self._set_hook("_log", sink, lambda: self._native.set_log(self))

    def _set_hook(self, name: str, hook: object, install: Callable[[], None]) -> None:
        earlier = getattr(self, name)
        setattr(self, name, no_hook if hook is None else hook)
        try:
            install()
        except (TypeError, UsageError):
            setattr(self, name, earlier)
            raise


def borrowed_solver(native: _native.Solver) -> Solver:
    """A solver that C++ has made, and lends for a while."""
    solver = Solver.__new__(Solver)
    solver._adopt(native)
    return solver


def native_of(solver: Solver) -> _native.Solver:
    """The solver in C++, or a `TypeError`."""
    if not isinstance(solver, Solver):
        raise TypeError(f"expected a graft.Solver, not {type(solver).__name__}")
    return solver._native
