#include "oracle.hpp"

namespace graft::pb {
namespace {

/// Makes a call of `Solver::stop` that came too late for one inner solve end the next.
Limits with_stop_calls(Limits limits, const Solver& solver) {
  limits.should_stop = [&solver, before = solver.stop_calls(), is_told = std::move(limits.should_stop)] {
    return solver.stop_calls() != before || (is_told && is_told());
  };
  return limits;
}

}  // namespace

Oracle::Oracle(Solver& solver, const LinearSum& objective, LitSpan assumptions, const Limits& limits,
               const std::function<void(std::int64_t)>& on_model)
    : solver_(solver),
      objective_(objective),
      assumptions_(assumptions.begin(), assumptions.end()),
      deadline_(with_stop_calls(limits, solver)),
      on_model_(on_model) {}

Result Oracle::find_first_model() {
  const Result result = solver_.solve(assumptions_, remaining_limits());
  if (result != Result::sat) return result;
  gains_.resize(2 * solver_.num_vars());
  for (const auto& [coefficient, literal] : objective_.terms) {
    gains_[literal.index()] = coefficient;
    gains_[(~literal).index()] = -coefficient;
  }
  keep_model_if_better();
  improving_ = ~new_literal();
  assumptions_.push_back(improving_);
  return result;
}

Result Oracle::solve(LitSpan assumptions, std::uint64_t most_effort) {
  if (is_stopped_) return Result::unknown;
  // Our own budget is not a limit on conflicts, so that it can be told from `Solver::stop`.
  const std::uint64_t end = effort() + most_effort;
  bool is_spent = false;
  Limits limits = remaining_limits();
  limits.should_stop = [&, is_told = std::move(limits.should_stop)] {
    if (is_told()) return true;
    is_spent = effort() >= end;
    return is_spent;
  };
  std::vector<Lit> all = assumptions_;
  all.insert(all.end(), assumptions.begin(), assumptions.end());
  const Result result = solver_.solve(all, limits);
  ++solves_;
  is_stopped_ = result == Result::unknown && !is_spent;
  if (result != Result::sat) return result;
  keep_model_if_better();
  return result;
}

std::vector<Lit> Oracle::consequences(Lit literal) {
  std::vector<Lit> all = assumptions_;
  all.push_back(literal);
  try {
    return solver_.propagate(all, remaining_limits()).value_or(std::vector<Lit>());
  } catch (const Stopped&) {
    is_stopped_ = true;
    return {};
  }
}

Lit Oracle::new_literal() { return fresh_.emplace_back(solver_.new_var()); }

void Oracle::release() {
  for (const Lit lit : fresh_) solver_.add_clause({lit});
  fresh_.clear();
}

std::int64_t Oracle::cost_of_model() const {
  std::int64_t cost = cost_.value_or(0);
  if (cost_) {
    for (const Lit lit : solver_.changed_literals()) cost += lit.index() < gains_.size() ? gains_[lit.index()] : 0;
  } else {
    for (const auto& [coefficient, literal] : objective_.terms) cost += solver_.value(literal) ? coefficient : 0;
  }
  return cost;
}

void Oracle::keep_model_if_better() {
  cost_ = cost_of_model();
  if (*cost_ >= best_cost_) return;
  best_cost_ = *cost_;
  best_model_.clear();
  auto fresh = fresh_.begin();
  for (std::uint32_t index = 0; index < solver_.num_vars(); ++index) {
    const Var var(index);
    if (fresh != fresh_.end() && fresh->var() == var) {
      ++fresh;
    } else {
      best_model_.emplace_back(var, solver_.value(var));
    }
  }
  // `on_model` may solve, and `changed_literals` would then not lead on from this model.
  cost_.reset();
  if (on_model_) on_model_(objective_.offset + best_cost_);
}

}  // namespace graft::pb
