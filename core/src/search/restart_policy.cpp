#include "search/restart_policy.hpp"

namespace graft::core {

void RestartPolicy::note_conflict() {
  const bool adapts = state_.options.backtrack == Backtracking::graph && state_.schedule.is_tuned;
  const bool waits = adapts && shape_.is_wide() && state_.pace != Pace::focused && !state_.is_theory_driven();
  progress_ += waits ? 1.0 / 32 : 1;
}

bool RestartPolicy::due() const {
  const bool is_time = state_.pace == Pace::focused
                           ? progress_ >= 2 && shape_.glue_is_rising()
                           : progress_ >= static_cast<double>(state_.schedule.restart) * static_cast<double>(luby_);
  // Rebuilding a long trail must not become most of the work.
  const std::size_t trail = state_.assignment.num_assigned() - state_.assignment.fixed().size();
  return is_time && state_.options.restarts && state_.stats.propagations - last_restart_ >= 2 * trail;
}

void RestartPolicy::restarted() {
  last_restart_ = state_.stats.propagations;
  progress_ = 0;
  if (state_.pace == Pace::focused) return;
  if ((luby_counter_ & (~luby_counter_ + 1)) == luby_) {
    ++luby_counter_;
    luby_ = 1;
  } else {
    luby_ *= 2;
  }
}

}  // namespace graft::core
