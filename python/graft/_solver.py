"""The solver."""

import warnings
from collections.abc import Callable, Iterable
from typing import TypeVar

from . import _native
from ._conflicts import ConflictReport
from ._errors import UsageError
from ._propagator import Attachable, Host, peer_of
from ._values import Counters, FilePath, OptionValue, file_name, no_hook, option_texts, option_values

S = TypeVar("S", bound="Solver")


class Solver(Host, _native.Solver):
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
        self._start(option_texts(options))
        if trace is not None:
            self._record(file_name(trace))

    def _start(self, source: "_native.Options | _native.Solver") -> None:
        _native.Solver.__init__(self, source)
        Host.__init__(self)
        self._conflict_weight: Callable[[_native.ConflictView, int], float] = no_hook
        self._inspect: Callable[[_native.ConflictReport], object] = no_hook
        self._log: Callable[[str], object] = no_hook

    def __enter__(self: S) -> S:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Frees the solver and its ready theories now, and closes its files. Later calls raise `UsageError`."""
        self._close()
        self._attached.clear()
        self._listeners.clear()

    def add_clauses(self, clauses: Iterable[Iterable[int]]) -> None:
        """`add_clause` for each."""
        add = super().add_clause
        for clause in clauses:
            add(clause)

    def add_dimacs(self, path: FilePath) -> None:
        """Adds the clauses of a CNF file, which may be compressed. After `InputError`, none has been added."""
        for warning in self._add_dimacs(file_name(path)):
            warnings.warn(warning, stacklevel=2)

    def set_conflict_weight(self, weight: Callable[[_native.ConflictView, int], float] | None) -> None:
        """Weighs each true literal anew at each conflict, in place of all other weights. None turns it off."""
        self._set_hook("_conflict_weight", weight, lambda: _native.set_conflict_weight(self, self))

    def options(self) -> dict[str, OptionValue]:
        """All options, as keywords for another solver."""
        return option_values(self._options())

    def statistics(self, propagator: Attachable | None = None) -> Counters:
        """The counters of all solves so far; or what one attached propagator has heard and cost."""
        if propagator is None:
            return Counters(self._statistics())
        name, fields = self._statistics_of(peer_of(propagator))
        return Counters({"name": name, **fields})

    def propagator_statistics(self) -> list[Counters]:
        """The counters of all attached propagators, in the order of attachment."""
        return [Counters({"name": name, **fields}) for name, fields in self._propagator_statistics()]

    def inspect_conflicts(self, first: int, inspector: Callable[[ConflictReport], object] | None) -> None:
        """Reports each conflict from number `first` on, after its repair. None turns it off."""
        hook = None if inspector is None else lambda report: inspector(ConflictReport(report))
        self._set_hook("_inspect", hook, lambda: _native.inspect_conflicts(self, first, self))

    def set_log(self, sink: Callable[[str], object] | None) -> None:
        """Sends a line about each epoch, deletion and simplification to `sink`. None turns it off."""
        self._set_hook("_log", sink, lambda: self._set_log(self))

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
    solver._start(native)
    return solver


def checked_solver(solver: Solver) -> Solver:
    """The solver, or a `TypeError`."""
    if not isinstance(solver, Solver):
        raise TypeError(f"expected a graft.Solver, not {type(solver).__name__}")
    return solver
