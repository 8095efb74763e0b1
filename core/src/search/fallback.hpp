#pragma once

#include <graft/conflict.hpp>

#include "stack/stack_repairer.hpp"

namespace graft::core {

/// Moves the search to NCB while graph backtracking is too wide to pay, and back again.
///
/// Where conflicts depend on very many decisions, as in large random formulas and under a selector per clause, an
/// undo spares little and each propagation takes up to ten times as long. That is worth it only to someone who
/// keeps state, so the search falls back only until a theory observes or a weight is given.
class Fallback {
 public:
  /// `trail` and `repairer` are those of the mode.
  Fallback(State& state, ActiveTrail& trail, Repairer& repairer, Analysis& analysis, Learner& learner,
           LiteralWeights& weights, const ConflictWeight& conflict_weight, bool enabled)
      : state_(state),
        trail_(trail),
        own_trail_(*trail),
        own_repairer_(repairer),
        shape_(learner.shape()),
        weights_(weights),
        conflict_weight_(conflict_weight),
        enabled_(enabled),
        stack_(state, weights, Backtracking::ncb),
        stack_repairer_(state, stack_, analysis, learner, /*backjumps=*/true),
        stay_(state.schedule.solves_on_stack) {}

  [[nodiscard]] bool is_on_stack() const { return &*trail_ == &stack_; }
  [[nodiscard]] Repairer& repairer() { return is_on_stack() ? stack_repairer_ : own_repairer_; }

  void begin_solve() { solves_left_ -= solves_left_ > 0 ? 1 : 0; }
  [[nodiscard]] bool due() const {
    const bool is_free = enabled_ && weights_.none_given() && !conflict_weight_;
    return is_on_stack() ? !is_free || solves_left_ == 0 : is_free && is_too_wide();
  }
  /// Needs an empty queue, no conflict and no decision.
  void change_trail() {
    trail_.change_to(is_on_stack() ? own_trail_ : stack_);
    trail_->resume();
    if (!is_on_stack()) return;
    solves_left_ = stay_;
    stay_ *= 2;
  }

 private:
  /// A solve with next to no conflict may be one of many updates, which need the chunks.
  [[nodiscard]] bool is_too_wide() const {
    return (shape_.sprawls(state_.schedule) &&
            state_.epochs.conflicts_in_solve() >= state_.schedule.first_fallback) ||
           own_trail_.wants_assumption_groups();
  }

  const State& state_;
  ActiveTrail& trail_;
  Trail& own_trail_;
  Repairer& own_repairer_;
  const ConflictShape& shape_;
  const LiteralWeights& weights_;
  const ConflictWeight& conflict_weight_;
  bool enabled_;
  StackTrail stack_;
  StackRepairer stack_repairer_;
  /// In solves: how long the next time on the stack lasts, and what is left of this one.
  std::uint64_t stay_;
  std::uint64_t solves_left_ = 0;
};

}  // namespace graft::core
