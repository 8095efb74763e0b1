#pragma once

#include <graft/arithmetic.hpp>
#include <optional>
#include <span>

#include "bound_table.hpp"
#include "intervals.hpp"
#include "watch_list.hpp"

namespace graft {

/// The state that both theories have, and the steps in which they differ.
class Arithmetic::Core {
 public:
  Core(Solver& solver, Propagator& theory, bool differences) : bounds_(solver, theory), differences_(differences) {}
  virtual ~Core() = default;

  [[nodiscard]] arithmetic::BoundTable& bounds() { return bounds_; }
  [[nodiscard]] arithmetic::WatchList& watches() { return watches_; }
  /// The derived bounds, up to date. Nothing is spent on them before the first call.
  [[nodiscard]] arithmetic::Intervals& intervals();
  /// Throws `UsageError` unless the theory has made `var`.
  void require_known(NumVar var) const;

  [[nodiscard]] virtual std::uint32_t num_vars() const = 0;
  /// Activates the waiting bounds, and finds values within them or a conflict.
  virtual void propagate(PropagationContext& context) = 0;
  /// Follows `BoundTable::retract`.
  virtual void loosen(std::span<const arithmetic::Side> sides) = 0;
  virtual bool check_model(LemmaContext& context) = 0;
  /// Whether to decide on this bound rather than on its negation.
  [[nodiscard]] virtual bool keeps_sign(arithmetic::BoundId proposed) = 0;
  [[nodiscard]] virtual DeltaValue candidate(NumVar var) = 0;
  [[nodiscard]] virtual Rational delta_limit() = 0;

 private:
  [[nodiscard]] virtual bool is_integer(NumVar var) const = 0;
  /// A term of the bound table, over the numbers of `NumVar`s.
  [[nodiscard]] virtual arithmetic::Sum definition(arithmetic::Term term) const = 0;

  arithmetic::BoundTable bounds_;
  arithmetic::WatchList watches_;
  bool differences_;
  std::optional<arithmetic::Intervals> intervals_;
};

}  // namespace graft
