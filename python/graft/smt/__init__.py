"""SMT as a library: terms with the operators of z3py, theories on terms, and optimisation.

Start with `Context`, which makes the terms and solves.
"""

from .._choices import Result
from .._errors import SortError, Undecidable
from ._context import Context, FunctionTable, MinimizeInterrupted, Model, Optimum, Script, Status
from ._operators import Abs, And, Distinct, If, Implies, IsInt, K, Not, Or, Select, Store, Sum, ToInt, ToReal, Xor
from ._operators import to_script
from ._terms import Function, Kind, Sort, Term
from ._theory import ModelBuilder, Theory, TheoryContext

sat, unsat, unknown = Result.sat, Result.unsat, Result.unknown

__all__ = [
    "Abs", "And", "Context", "Distinct", "Function", "FunctionTable", "If", "Implies", "IsInt", "K", "Kind",
    "MinimizeInterrupted", "Model", "ModelBuilder", "Not", "Optimum", "Or", "Script", "Select", "Sort", "SortError",
    "Status", "Store", "Sum", "Term", "Theory", "TheoryContext", "ToInt", "ToReal", "Undecidable", "Xor", "sat",
    "to_script", "unknown", "unsat",
]
