#pragma once

#include <graft/difference_logic.hpp>
#include <memory>
#include <span>

#include "bound_table.hpp"

namespace graft::arithmetic {

/// The term `x - y`.
struct Difference {
  NumVar x;
  NumVar y;
};

/// Keeps a graph with one edge for the tightest bound of each side. Its weights are integers: a bound
/// `real + delta * d` weighs `real * scale + delta`.
class DifferenceEngine {
 public:
  /// The heaviest simple path for which machine words are used.
  static constexpr std::int64_t word_limit = std::int64_t{1} << 56;

  /// An engine with no edge. `bounds` must have no active bound.
  static std::unique_ptr<DifferenceEngine> make(bool use_words, const Rational& scale, BoundTable& bounds,
                                                DifferenceLogic::Statistics& statistics);
  virtual ~DifferenceEngine() = default;

  /// Catches up with new variables, terms and bounds.
  virtual void grow(std::size_t num_vars, std::span<const Difference> terms) = 0;
  /// Activates waiting bounds up to the first conflict. Returns false if it stopped for fear of overflow.
  virtual bool propagate(PropagationContext& context) = 0;
  /// Follows `BoundTable::retract`.
  virtual void loosen(std::span<const Side> sides) = 0;
  /// Whether the current values satisfy the bound.
  [[nodiscard]] virtual bool satisfies(BoundId id) const = 0;
  /// The current value, times the scale.
  [[nodiscard]] virtual Rational scaled_value(NumVar var) const = 0;
};

}  // namespace graft::arithmetic
