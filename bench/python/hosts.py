"""Runs a theory for a stack on PySAT's CaDiCaL, on z3 and on clingo.

A theory takes a whole batch of literals in one call, so these adapters add one call a round to what a theory
written for just one host would cost.
"""

from collections.abc import Callable, Sequence
from typing import Any

import clingo
import pysat.engines
import pysat.solvers
import z3

# Literals, and the premises that imply each of them.
Implication = tuple[Sequence[int], Sequence[int]]


class StackTheory:
    """A problem: clauses over `variables`, and a theory that hears of the `watched` literals."""

    variables: int
    clauses: list[list[int]]
    watched: set[int]
    trail: list[int]

    def assign(self, literals: Sequence[int]) -> list[Implication]:
        """Appends these true literals to `trail`, and returns what follows."""
        raise NotImplementedError

    def undo(self, size: int) -> None:
        """Cuts `trail` back to this size."""
        raise NotImplementedError

    def premises(self, literal: int) -> Sequence[int]:
        """Those of the first implication of `literal` that still stands, for a host that asks late."""
        raise NotImplementedError

    def final(self) -> Implication | None:
        """With all variables assigned: an implication of one false literal, if the model is bad."""
        raise NotImplementedError


class PysatPropagator(pysat.engines.Propagator):  # type: ignore[misc]
    def __init__(self, theory: StackTheory) -> None:
        super().__init__()
        self.theory, self.watched = theory, theory.watched
        self.fresh: list[int] = []
        self.implied: list[int] = []
        self.marks: list[int] = []
        self.fixed_late: list[tuple[int, int]] = []
        self.clause: list[int] = []

    def on_assignment(self, lit: int, fixed: bool = False) -> None:
        if lit in self.watched:
            if fixed and self.marks:
                # It is not announced again after a backtrack, and may have been announced before.
                self.fixed_late.append((len(self.marks), lit))
                if lit in self.theory.trail or lit in self.fresh:
                    return
            self.fresh.append(lit)

    def on_new_level(self) -> None:
        if self.fresh:
            self.implied = self.propagate()
        self.marks.append(len(self.theory.trail))

    def on_backtrack(self, to: int) -> None:
        if to >= len(self.marks):
            return
        self.theory.undo(self.marks[to])
        del self.marks[to:]
        self.fresh, self.implied = [], []
        if self.fixed_late:
            late, self.fixed_late = self.fixed_late, [entry for entry in self.fixed_late if entry[0] <= to]
            for level, lit in late:
                if level > to and lit not in self.theory.trail:
                    self.on_assignment(lit, True)

    def propagate(self) -> list[int]:
        implied, self.implied = self.implied, []
        if self.fresh:
            for literals, _ in self.theory.assign(self.fresh):
                implied += literals
            self.fresh = []
        return implied

    def provide_reason(self, lit: int) -> list[int]:
        return [lit] + [-premise for premise in self.theory.premises(lit)]

    def check_model(self, model: list[int]) -> bool:
        self.propagate()
        if fault := self.theory.final():
            self.clause = [*fault[0], *(-premise for premise in fault[1])]
        return not fault

    def add_clause(self) -> list[int]:
        clause, self.clause = self.clause, []
        return clause

    def decide(self) -> int:
        return 0


def solve_in_pysat(name: str, theory: StackTheory) -> bool:
    with pysat.solvers.Solver(name=name) as solver:
        solver.connect_propagator(PysatPropagator(theory))
        for var in sorted({abs(literal) for literal in theory.watched}):
            solver.observe(var)
        solver.append_formula(theory.clauses)
        return bool(solver.solve())


class Z3Propagator(z3.UserPropagateBase):  # type: ignore[misc]
    def __init__(self, solver: Any, theory: StackTheory) -> None:
        super().__init__(solver)
        self.theory = theory
        atoms = {abs(literal): z3.Bool(f"x{abs(literal)}") for literal in theory.watched}
        self.atoms = atoms | {-var: atom for var, atom in atoms.items()}
        self.formulas = atoms | {-var: z3.Not(atom) for var, atom in atoms.items()}
        # Addresses are far cheaper to read than ids.
        self.variables = {atom.ast.value: var for var, atom in atoms.items()}
        self.true_term = z3.BoolVal(True)
        self.true: dict[int, None] = {}
        self.marks: list[tuple[int, int]] = []
        self.add_fixed(self.on_fixed)
        self.add_final(self.on_final)
        for atom in atoms.values():
            self.add(atom)

    def push(self) -> None:
        self.marks.append((len(self.theory.trail), len(self.true)))

    def pop(self, num_scopes: int) -> None:
        size, known = self.marks[-num_scopes]
        del self.marks[-num_scopes:]
        self.theory.undo(size)
        while len(self.true) > known:
            self.true.popitem()

    def on_fixed(self, atom: Any, value: Any) -> None:
        var = self.variables[atom.ast.value]
        literal = var if value.ast.value == self.true_term.ast.value else -var
        self.true[literal] = None
        if literal in self.theory.watched:
            for implication in self.theory.assign([literal]):
                self.imply(*implication)

    def on_final(self) -> None:
        if fault := self.theory.final():
            self.imply(*fault)

    def imply(self, literals: Sequence[int], premises: Sequence[int]) -> None:
        reason = [self.atoms[premise] for premise in premises]
        for literal in literals:
            if literal not in self.true:
                self.propagate(self.formulas[literal], reason)


def solve_in_z3(theory: StackTheory) -> bool:
    def formula(clause: list[int]) -> str:
        return " ".join(f"x{literal}" if literal > 0 else f"(not x{-literal})" for literal in clause)

    solver = z3.SimpleSolver()
    solver.set("relevancy", 0)
    declarations = "".join(f"(declare-const x{var} Bool)" for var in range(1, theory.variables + 1))
    solver.from_string(declarations + "".join(f"(assert (or {formula(clause)}))" for clause in theory.clauses))
    propagator = Z3Propagator(solver, theory)
    result = solver.check()
    assert result != z3.unknown and propagator
    return bool(result == z3.sat)


class ClingoPropagator(clingo.Propagator):
    def __init__(self, theory: StackTheory) -> None:
        self.theory = theory
        self.theirs: dict[int, int] = {}
        self.ours: dict[int, int] = {}

    def init(self, init: clingo.PropagateInit) -> None:
        for var in range(1, self.theory.variables + 1):
            literal = init.add_literal()
            self.theirs |= {var: literal, -var: -literal}
            self.ours |= {literal: var, -literal: -var}
        for literal in self.theory.watched:
            init.add_watch(self.theirs[literal])
        all(init.add_clause([self.theirs[literal] for literal in clause]) for clause in self.theory.clauses)

    def propagate(self, control: clingo.PropagateControl, changes: Sequence[int]) -> None:
        ours = self.ours
        self.imply(control, self.theory.assign([ours[literal] for literal in changes]))

    def undo(self, thread_id: int, assignment: clingo.Assignment, changes: Sequence[int]) -> None:
        self.theory.undo(len(self.theory.trail) - len(changes))

    def check(self, control: clingo.PropagateControl) -> None:
        if fault := self.theory.final():
            self.imply(control, [fault])

    def imply(self, control: clingo.PropagateControl, implications: list[Implication]) -> None:
        if not implications:
            return
        theirs, is_true = self.theirs, control.assignment.is_true
        for literals, premises in implications:
            for literal in literals:
                if not is_true(theirs[literal]):
                    if not control.add_clause([theirs[literal], *[theirs[-premise] for premise in premises]]):
                        return


def solve_in_clingo(theory: StackTheory) -> bool:
    control = clingo.Control()
    control.register_propagator(ClingoPropagator(theory))
    control.ground([("base", [])])
    with control.solve(yield_=True) as models:
        return next(iter(models), None) is not None


PEERS: dict[str, Callable[[StackTheory], bool]] = {
    "PySAT, CaDiCaL 1.9.5": lambda theory: solve_in_pysat("cadical195", theory),
    "PySAT, CaDiCaL 3.0": lambda theory: solve_in_pysat("cadical300", theory),
    "z3": solve_in_z3,
    "clingo": solve_in_clingo,
}
