#pragma once

#include <cstdint>
#include <functional>
#include <graft/solver.hpp>
#include <span>

namespace graft {

/// How far an enumeration got.
struct Enumeration {
  /// The number of models visited.
  std::uint64_t models = 0;
  /// Whether those are known to be all; false if the visitor or a limit ended it.
  bool complete = false;
};

/// Hears one literal per projected variable, in the order of the projection, and returns whether to go on.
/// It may read the whole model with `Solver::value`.
using ModelVisitor = std::function<bool(LitSpan model)>;

/// Visits each assignment of `projection` that extends to a model of the clauses, theories and `assumptions`.
/// `limits` hold for the enumeration as a whole.
///
/// The solver keeps all its models, also after an exception. It gains one variable, which ends up fixed.
Enumeration enumerate_models(Solver& solver, std::span<const Var> projection, const ModelVisitor& visit,
                             LitSpan assumptions = {}, const Limits& limits = {});

}  // namespace graft
