#pragma once

#include <algorithm>
#include <cstdint>

#include "base/state.hpp"

namespace graft::core {

/// Divides a long solve into epochs of growing length: the opening, and then focused and steady ones in turn. Some
/// formulas take ten times as long at one pace as at the other, and nothing that is cheap to measure tells which.
///
/// A search without restarts, or one that a theory drives, stays in the opening.
class Epochs {
 public:
  explicit Epochs(State& state) : state_(state) {}

  void begin_solve() {
    // A huge formula can take many conflicts without being hard, and its trail is costly to rebuild.
    unit_ = static_cast<double>(std::max<std::uint64_t>(
        state_.schedule.epoch, state_.schedule.is_tuned ? state_.assignment.num_vars() : 0));
    state_.pace = Pace::opening;
    begun_ = 1;
    end_ = unit_;
  }

  /// Sets `State::pace`. Returns whether a steady epoch has just begun.
  [[nodiscard]] bool advance() {
    if (static_cast<double>(state_.conflicts_in_solve()) < end_ || !state_.options.restarts) return false;
    end_ += unit_ * static_cast<double>(++begun_);
    state_.pace = state_.is_theory_driven() ? Pace::opening : begun_ % 2 == 0 ? Pace::focused : Pace::steady;
    if (state_.pace == Pace::opening) return false;
    state_.log.event(state_.pace == Pace::focused ? "focused" : "steady", {{"conflicts", state_.stats.conflicts}});
    return state_.pace == Pace::steady;
  }

 private:
  State& state_;
  /// In conflicts. Epoch `n` lasts `n` units.
  double unit_ = 0;
  std::uint64_t begun_ = 1;
  double end_ = 0;
};

}  // namespace graft::core
