#pragma once

#include <optional>
#include <vector>

#include "linear_sum.hpp"
#include "position_set.hpp"

namespace graft::pb {

/// A constraint in the form `guard implies sum of terms <= capacity`. The user's sum is `sign * (offset + sum of
/// terms)`.
struct Knapsack : LinearSum {
  Knapsack(const std::vector<PbTerm>& sum, std::int64_t bound, std::int64_t user_sign,
           std::optional<Lit> user_guard)
      : LinearSum(normalise(sum, user_sign)), sign(user_sign), capacity(sign * bound - offset), guard(user_guard) {}

  [[nodiscard]] std::int64_t slack() const { return capacity - load; }
  /// Whether it is broken, or has no room for its largest term.
  [[nodiscard]] bool is_tight() const { return slack() < (terms.empty() ? 0 : terms.front().coefficient); }

  std::int64_t sign;
  std::int64_t capacity;
  std::optional<Lit> guard;
  bool is_retired = false;  // Its guard is false for good, and what follows is no longer kept up.
  std::int64_t load = 0;    // The coefficients of the true terms.
  PositionSet true_terms = PositionSet(terms.size());
  // All unassigned terms, and perhaps others: a term enters when it is undone, and leaves when a scan finds it
  // assigned. So a scan costs what has changed since the last one.
  PositionSet open_terms = PositionSet(terms.size());
};

}  // namespace graft::pb
