"""A CDCL solver with graph backtracking, for people who plug in their own theory.

Start with `Solver` and `Propagator`. The submodules are `smt`, `avatar`, `conformance` and `pysat`.
"""

from . import avatar, conformance, pysat, smt
from ._arithmetic import Arithmetic, Bound, DeltaValue, DifferenceLogic, Domain, LinearArithmetic, Relation
from ._choices import ClauseStatus, Lifetime, Notifications, Result, Role, SyncPoint
from ._compare import Comparison, ComparisonInterrupted, Trial, compare
from ._conflicts import ConflictReport, Picture
from ._containers import Agenda, AtomTable, BestBounds, FactMap, FactSet, Sum, UnionFind
from ._errors import ContractError, Error, InputError, Stopped, UsageError
from ._lazy import Checking, LazyTheory
from ._native import ConflictView, DecisionContext, ExplanationContext, FactId, LazyContext, LemmaContext
from ._native import PropagationContext, View
from ._native import version as __version__
from ._propagator import ProofListener, Propagator, StackFacade
from ._solver import Solver
from ._stateful import StatefulPropagator
from ._theories import Acyclicity, Euf, MinimizeInterrupted, Minimum, PseudoBoolean, minimize
from ._tools import Core, CoreTracker, Enumeration, ProofFormat, ProofWriter, Refutation, Replay, SyncAt, SyncMeter
from ._tools import enumerate_models, read_weights, replay
from ._values import Counters, describe_options

__all__ = [
    "Acyclicity", "Agenda", "Arithmetic", "AtomTable", "BestBounds", "Bound", "Checking", "ClauseStatus",
    "Comparison", "ComparisonInterrupted", "ConflictReport", "ConflictView", "ContractError", "Core", "CoreTracker",
    "Counters", "DecisionContext", "DeltaValue", "DifferenceLogic", "Domain", "Enumeration", "Error", "Euf",
    "ExplanationContext", "FactId", "FactMap", "FactSet", "InputError", "LazyContext", "LazyTheory", "LemmaContext",
    "Lifetime", "LinearArithmetic", "MinimizeInterrupted", "Minimum", "Notifications", "Picture", "ProofFormat",
    "ProofListener", "ProofWriter", "PropagationContext", "Propagator", "PseudoBoolean", "Refutation", "Relation",
    "Replay",
    "Result", "Role", "Solver", "StackFacade", "StatefulPropagator", "Stopped", "Sum", "SyncAt", "SyncMeter",
    "SyncPoint", "Trial", "UnionFind", "UsageError", "View", "__version__", "avatar", "compare", "conformance",
    "describe_options", "enumerate_models", "minimize", "pysat", "read_weights", "replay", "smt",
]
