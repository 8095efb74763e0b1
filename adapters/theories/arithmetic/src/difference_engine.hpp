#pragma once

#include <graft/difference_logic.hpp>
#include <memory>
#include <optional>
#include <span>

#include "bound_table.hpp"
#include "watch_list.hpp"

namespace graft::arithmetic {

/// The term `x - y`.
struct Difference {
  NumVar x;
  NumVar y;
};

/// Keeps a graph with one edge for the tightest bound of each side. With a scale, its weights are words: a bound
/// `real + delta * d` weighs `real * scale + delta`. Without one they are the bounds themselves.
class DifferenceEngine {
 public:
  /// The heaviest simple path for which machine words are used.
  static constexpr std::int64_t word_limit = std::int64_t{1} << 56;

  /// An engine with no node.
  static std::unique_ptr<DifferenceEngine> make(const std::optional<Rational>& scale, BoundTable& bounds,
                                                WatchList& watches, DifferenceLogic::Statistics& statistics);
  virtual ~DifferenceEngine() = default;

  /// Catches up with new variables, terms and bounds.
  virtual void grow(std::size_t num_vars, std::span<const Difference> terms) = 0;
  /// Gives a new engine the active bounds, and values that satisfy them.
  virtual void restore(std::span<const DeltaValue> values) = 0;
  /// Activates waiting bounds up to the first conflict. Returns false if it stopped for fear of overflow.
  virtual bool propagate(PropagationContext& context) = 0;
  /// Follows `BoundTable::retract`.
  virtual void loosen(std::span<const Side> sides) = 0;
  /// Whether the current values satisfy the bound.
  [[nodiscard]] virtual bool satisfies(BoundId id) const = 0;
  [[nodiscard]] virtual DeltaValue value(NumVar var) const = 0;
  /// As `Arithmetic::delta_limit`.
  [[nodiscard]] virtual Rational delta_limit() = 0;
  /// The greatest value of `to - from` under the enforced bounds, if there is one.
  [[nodiscard]] virtual std::optional<DeltaValue> distance(NumVar from, NumVar to) = 0;
};

}  // namespace graft::arithmetic
