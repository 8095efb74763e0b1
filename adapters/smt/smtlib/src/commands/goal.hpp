#pragma once

#include <graft/smt/context.hpp>
#include <vector>

namespace graft::smt::smtlib {

/// Something to minimise: a term, or else the total weight of the soft constraints that are false.
struct Goal {
  Term cost{};                         ///< Null for soft constraints.
  std::vector<SoftConstraint> soft{};  ///< With positive weights.
  Optimum optimum{};
  /// The cost rises as an earlier goal nears its limit: to an `approached` optimum from below, or `unbounded`.
  bool is_rising = false;

  [[nodiscard]] Optimum minimize(Context& context, TermSpan assumptions, const Limits& limits) const;
  /// Says that the cost is at most `limit`.
  [[nodiscard]] Term at_most(Context& context, const Rational& limit) const;
};

/// How an optimisation ended. It may have a model though it is `unknown`.
struct Outcome {
  Result result;
  bool has_model;

  /// Of a search that ended like this.
  [[nodiscard]] static Outcome of(Optimum::Status status);
};

}  // namespace graft::smt::smtlib
