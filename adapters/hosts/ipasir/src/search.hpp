#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine.hpp"

namespace graft::ipasir {

/// What holds for one solve only.
struct Query {
  std::vector<Lit> assumptions;
  std::optional<std::vector<Lit>> constraint;
  std::optional<std::uint64_t> conflicts;
  std::optional<std::uint64_t> decisions;
};

/// What a solve leaves to be read.
struct Answer {
  Status status = UNKNOWN;
  std::size_t modelled_variables = 0;
  /// Filled only if the solver that found the model has been replaced.
  std::vector<bool> saved_model;
  std::vector<int> failed;  // Sorted.
  bool constraint_failed = false;
  std::vector<std::vector<int>> cores;
  std::vector<int> implied;
};

[[nodiscard]] std::vector<int> to_numbers(LitSpan literals);

/// Solves, under the constraint if there is one.
Answer solve(Engine& engine, const Query& query);
/// Propagates the assumptions.
Answer propagate(Engine& engine, const Query& query);
/// Propagates the unit clauses, without calling a propagator.
void propagate_units(Engine& engine);

}  // namespace graft::ipasir
