#pragma once

#include <cstdint>
#include <functional>
#include <graft/pseudo_boolean.hpp>
#include <graft/solver.hpp>
#include <optional>
#include <vector>

namespace graft {

/// What `minimize` has found out.
struct Minimum {
  /// `sat`: the model is optimal. `unsat`: there is none, and `Solver::failed_assumptions` tells why. `unknown`: a
  /// limit was reached, with or without a model.
  Result result = Result::unknown;
  /// No model of the assumptions has a smaller sum. With `sat` it equals `cost`.
  std::int64_t lower_bound = 0;
  /// The sum in the best model, if one was found.
  std::optional<std::int64_t> cost{};
  /// The true literals of that model, in the order of their variables, without those that `minimize` made for
  /// itself. A solve that assumes them makes it the current model again, unless a theory refutes one that
  /// it does not enforce.
  std::vector<Lit> model{};

  /// Whether `literal` is true in that model. Throws `UsageError` if there is none, or it lacks the variable.
  [[nodiscard]] bool value(Lit literal) const;
};

/// Looks for a model of the solver's clauses and theories, and of `assumptions`, in which `sum` is least. The
/// magnitudes of the coefficients may add up to 2^60. `limits` hold for the whole call.
///
/// `on_model` gets the sum of each model that is better than all before it. That model is then the current one, so
/// it can read `Solver::value` and the theories' models. If it adds a constraint that excludes the optimum,
/// `minimize` throws `UsageError`.
///
/// With `sat`, the optimal model is the solver's current one. Afterwards, also after an exception, the solver has
/// the same models as before, over some more variables that are all fixed. Misuse throws `UsageError`.
Minimum minimize(Solver& solver, const std::vector<PbTerm>& sum, LitSpan assumptions = {},
                 const Limits& limits = {}, const std::function<void(std::int64_t)>& on_model = {});

/// Like `minimize`, but after an exception `minimum` still has the best model so far and a proved bound.
void minimize_into(Minimum& minimum, Solver& solver, const std::vector<PbTerm>& sum, LitSpan assumptions = {},
                   const Limits& limits = {}, const std::function<void(std::int64_t)>& on_model = {});

}  // namespace graft
