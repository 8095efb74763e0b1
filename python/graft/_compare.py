"""Runs problems under several configurations, here or on an executor."""

import html
import json
import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass
from functools import partial
from typing import Any

from . import _native
from ._choices import Result
from ._errors import UsageError
from ._solver import Solver, borrowed_solver
from ._tools import SyncMeter
from ._values import OptionValue, option_texts

Row = dict[str, Any]
RunName = tuple[str, str]  # The problem and the configuration.


class Trial:
    """What a problem is given: a fresh solver in one of the configurations. It ends when the problem returns.

    `weights` is the NAME of a configuration with `weights=NAME`, for the problem to apply; or else empty.
    """

    def __init__(self, solver: _native.Solver, native: "_native.Trial", weights: str) -> None:
        self._solver, self._native, self.weights = borrowed_solver(solver), native, weights
        self._meters: list[SyncMeter] = []

    def solver(self) -> Solver:
        """The solver, for adding clauses, attaching theories and reading models."""
        return self._solver

    def measure_with(self, meter: SyncMeter, weights: str = "the problem's own") -> None:
        """Takes the syncs and retractions from an attached meter. Reports call its weights by that name."""
        self._meters.append(meter)
        self._native.measure_with(meter, weights)

    def solve(self, assumptions: Iterable[int] = ()) -> Result:
        """Solves within what is left of the time limit, and notes the result. It may be called several times."""
        return self._native.solve(assumptions, (None, None, None))

    def count(self, name: str, value: float) -> None:
        """Sets a counter of the problem's own, such as a theory's pivots. Reports show it like the others."""
        self._native.count(name, value)


Problem = Callable[[Trial], object]


def _flat(line: str) -> Row:
    row: Row = json.loads(line)
    for heard in row.pop("propagators", ()):
        name = heard.pop("name")
        row.update({f"{name}.{key}": row.get(f"{name}.{key}", 0) + value for key, value in heard.items()})
    for name, value in row.pop("counters", {}).items():
        row[f"counters.{name}" if name in row else name] = value
    return row


@dataclass(frozen=True, repr=False)
class Comparison:
    """The outcome of `compare`. Printing it gives the summary, and a notebook displays the whole report."""

    _fields: "_native.Comparison"

    @property
    def rows(self) -> list[Row]:
        """A flat dict for each run, by problem and then by configuration: `pandas.DataFrame(comparison.rows)`."""
        return [_flat(json.dumps(run)) for run in json.loads(self.to_json())["runs"]]

    def to_json(self) -> str:
        """The configurations, the summary and every run, as `graft compare --json` writes them."""
        return _native.comparison_json(self._fields)

    def to_csv(self) -> str:
        """A line for each run, after a header."""
        return _native.comparison_csv(self._fields)

    def to_html(self) -> str:
        """A page that needs no other file: the summary, cactus and scatter plots, and every run."""
        return _native.comparison_html(self._fields)

    def to_svg(self) -> dict[str, str]:
        """Each plot of that page by itself, under a file name."""
        return dict(_native.comparison_svg(self._fields))

    def __repr__(self) -> str:
        return _native.comparison_text(self._fields)

    def _repr_html_(self) -> str:
        # In a frame, so that the page's styles leave the notebook alone.
        page = html.escape(self.to_html())
        return f'<iframe srcdoc="{page}" width="100%" height="700" style="border:0"></iframe>'


class ComparisonInterrupted(KeyboardInterrupt):
    """Ctrl-C has ended `compare`. Its `comparison` has the runs that had finished."""

    def __init__(self, comparison: Comparison) -> None:
        super().__init__()
        self.comparison = comparison


def _measure(
    problem: Problem, name: str, configuration: "_native.Configuration", settings: tuple[float, bool, bool]
) -> str:
    return _native.measure_run(lambda *parts: problem(Trial(*parts)), name, configuration, settings)


def _finish(runs: dict[RunName, Callable[[], str]], executor: Executor | None) -> Iterator[tuple[RunName, str]]:
    """Yields each run with its line of JSON, as it ends."""
    if executor is None:
        yield from ((key, run()) for key, run in runs.items())
        return
    futures = {}
    try:
        for key, run in runs.items():
            futures[executor.submit(run)] = key
        for future in as_completed(futures):
            problem, configuration = key = futures[future]
            try:
                line = future.result()
            except Exception as error:  # A worker has died, or the problem could not be sent to it.
                cause = f"{type(error).__name__}: {error}"
                line = json.dumps({"problem": problem, "configuration": configuration, "error": cause})
            yield key, line
    finally:
        for future in futures:
            future.cancel()


def compare(
    problems: Mapping[str, Problem],
    configurations: Iterable[str] = ("ncb", "cb", "lscb", "graph"),
    *,
    time_limit: float = 60,
    executor: Executor | None = None,
    on_row: Callable[[Row], object] | None = None,
    profile_weights: bool = False,
    profile_seconds: bool = False,
    **options: OptionValue,
) -> Comparison:
    """Runs every problem under every configuration, of which the first is the baseline.

    A problem is a function that sets up `trial.solver()` and calls `trial.solve()`. If it raises, its row gets an
    `error`, with a warning, and the rest go on. A configuration is text like "graph,merge=eager", on top of
    `options`; by default nothing is simplified. `time_limit` is in wall-clock seconds for one run.

    `executor` is any of `concurrent.futures`, or that of Dask's `client.get_executor()`. For other processes, the
    problems must be picklable. `on_row` hears of each run as it finishes. For `profile_`, see `set_profiling`.
    """
    if not isinstance(problems, Mapping) or not all(map(callable, problems.values())):
        raise TypeError("problems must map names to functions of a Trial")
    names = [configurations] if isinstance(configurations, str) else list(configurations)
    if not names or len(set(names)) < len(names):
        raise UsageError("a comparison needs a configuration, and none twice")
    if not 0 <= time_limit < math.inf:
        raise UsageError("the time limit must be finite and not negative")
    configured = [(name, option_texts({"simplify": False, **options})) for name in names]
    _native.comparison_text((configured, time_limit, [], False))  # Refuses a bad configuration before any run.

    settings = (time_limit, profile_weights, profile_seconds)
    runs: dict[RunName, Callable[[], str]] = {
        (str(name), configuration[0]): partial(_measure, problem, str(name), configuration, settings)
        for name, problem in problems.items() for configuration in configured
    }
    lines: dict[RunName, str] = {}

    def so_far() -> Comparison:
        finished = [lines[key] for key in runs if key in lines]
        return Comparison((configured, time_limit, finished, len(finished) < len(runs)))

    try:
        for key, lines[key] in _finish(runs, executor):
            if on_row is not None:
                on_row(_flat(lines[key]))
    except KeyboardInterrupt as interrupt:
        raise ComparisonInterrupted(so_far()) from interrupt
    if errors := [error for line in lines.values() if (error := json.loads(line).get("error"))]:
        warnings.warn(f"{len(errors)} of {len(runs)} runs failed, the first with: {errors[0]}", stacklevel=2)
    return so_far()
