#pragma once

#include <graft/deadline.hpp>
#include <graft/minimize.hpp>

#include "linear_sum.hpp"

namespace graft::pb {

/// The solver as one call of `minimize` sees it. It adds the caller's assumptions to each solve, spends the
/// caller's limits, and keeps the best model. Costs are without the objective's offset.
///
/// Whatever holds only for models that are better than the best one is guarded by `improving()`, which each solve
/// assumes. So `unsat` means that no *better* model has the given literals.
class Oracle {
 public:
  Oracle(Solver& solver, const LinearSum& objective, LitSpan assumptions, const Limits& limits,
         const std::function<void(std::int64_t)>& on_model);

  /// Solves under the caller's assumptions alone. The other calls need this to have answered `sat`.
  Result find_first_model();
  /// Answers `unknown` after `most_effort`, or if `is_stopped()`.
  Result solve(LitSpan assumptions, std::uint64_t most_effort);
  /// The literals that propagate from `literal`. None if that is refuted, or if `is_stopped()`.
  std::vector<Lit> consequences(Lit literal);

  /// A fresh literal that `release` makes true. Every clause that is added must have one.
  Lit new_literal();
  /// Fixes all fresh literals, so that nothing that was added constrains the caller's variables.
  void release();

  [[nodiscard]] Solver& solver() const { return solver_; }
  [[nodiscard]] Lit improving() const { return improving_; }
  [[nodiscard]] bool has_model() const { return best_cost_ < PseudoBoolean::max_magnitude; }
  [[nodiscard]] std::int64_t best_cost() const { return best_cost_; }
  [[nodiscard]] std::vector<Lit> take_best_model() { return std::move(best_model_); }
  /// Whether a limit of the caller's has been reached, or the solver was stopped.
  [[nodiscard]] bool is_stopped() const { return is_stopped_; }
  /// The conflicts and solves so far.
  [[nodiscard]] std::uint64_t effort() const { return conflicts() + solves_; }
  /// What is left of the caller's limits.
  [[nodiscard]] Limits remaining_limits() const { return deadline_.remaining(conflicts()); }

 private:
  [[nodiscard]] std::uint64_t conflicts() const { return solver_.statistics().conflicts - conflicts_before_; }
  [[nodiscard]] std::int64_t cost_of_model() const;
  void keep_model_if_better();

  Solver& solver_;
  const LinearSum& objective_;
  std::vector<Lit> assumptions_;
  Deadline deadline_;
  const std::function<void(std::int64_t)>& on_model_;
  std::uint64_t conflicts_before_ = solver_.statistics().conflicts;
  std::uint64_t solves_ = 0;
  bool is_stopped_ = false;

  Lit improving_;
  std::vector<Lit> fresh_;            // In the order of their variables.
  std::vector<std::int64_t> gains_;   // By literal: what the cost gains when it turns true.
  std::optional<std::int64_t> cost_;  // Of the solver's latest model, if that is known.
  std::int64_t best_cost_ = PseudoBoolean::max_magnitude;
  std::vector<Lit> best_model_;
};

}  // namespace graft::pb
