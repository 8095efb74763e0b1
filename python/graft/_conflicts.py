"""One conflict in full, and its picture."""

import html
import shutil
import subprocess
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from . import _native
from ._choices import Choice, choice_at
from ._errors import Error, UsageError


class Standing(Choice):
    """Whether a clause could be learned from a candidate, or why not."""

    eligible = "eligible"
    learns_nothing = "learns_nothing"
    assumption = "assumption"
    subsumed = "subsumed"


class Assigned(NamedTuple):
    """A literal that was true at a conflict, with the premises that imply it."""

    literal: int
    premises: list[int]
    chunks: frozenset[int]
    level: int
    decision: bool


class Candidate(NamedTuple):
    """A way to repair a conflict: the chunks that it would undo, and their weight."""

    chunks: frozenset[int]
    weight: float
    standing: Standing


@dataclass(frozen=True)
class Picture:
    """A graph in Graphviz's language `dot`. A notebook displays it, if Graphviz is installed."""

    dot: str

    def svg(self) -> str:
        """The picture as SVG. Raises `Error` without Graphviz."""
        program = shutil.which("dot")
        if program is None:
            raise Error("drawing needs Graphviz's 'dot'; on Debian or Ubuntu, install graphviz")
        drawn = subprocess.run([program, "-Tsvg"], input=self.dot, capture_output=True, encoding="utf-8")
        if drawn.returncode != 0:
            raise Error(f"Graphviz's 'dot' could not draw the picture: {drawn.stderr.strip()}")
        return drawn.stdout

    def _repr_html_(self) -> str:
        try:
            svg = self.svg()
        except Error as error:
            return f"<p>{html.escape(str(error))}</p><pre>{html.escape(self.dot)}</pre>"
        return svg[svg.index("<svg"):]


class ConflictReport:
    """One conflict and its repair, from `Solver.inspect_conflicts`. A notebook displays its `picture`.

    `conflicts` are the falsified clauses, `trail` is the assignment, and `candidates` are the repairs that were
    weighed. The `undone_chunks` took the literals `undone` with them; NCB would have gone to `backjump_level`.
    The clauses `learned` come from the chunks `analysed`. If `latest_was_forced`, the weights had no say.
    """

    def __init__(self, native: _native.ConflictReport) -> None:
        self._native = native
        (self.number, self.conflicts, trail, candidates, self.analysed, self.undone_chunks, self.undone,
         self.learned, self.backjump_level, self.latest_was_forced) = native.fields()
        self.trail = [Assigned(*entry) for entry in trail]
        self.candidates = [Candidate(*entry[:2], choice_at(Standing, entry[2])) for entry in candidates]

    def picture(
        self,
        names: Mapping[int, str] | None = None,
        weight: Callable[[int], float] | None = None,
        max_nodes: int = 24,
    ) -> Picture:
        """The implication graph by chunk, as `graft explain` draws it.

        `names` are for variables, and `weight` labels the literals. A larger graph is cut down to `max_nodes`.
        """
        if not 1 <= max_nodes <= 200:
            raise UsageError("max_nodes must be from 1 to 200")

        def name(literal: int) -> str:
            return ("" if literal > 0 else "¬") + str((names or {}).get(abs(literal), abs(literal)))

        return Picture(self._native.draw(name, weight or (lambda literal: 1), max_nodes))

    def _repr_html_(self) -> str:
        return self.picture()._repr_html_()

    def __repr__(self) -> str:
        return f"<conflict {self.number}: {self.conflicts}; undid {self.undone}; learned {self.learned}>"
