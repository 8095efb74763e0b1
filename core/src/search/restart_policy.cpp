#include "search/restart_policy.hpp"

namespace graft::core {

RestartPolicy::RestartPolicy(const Options& options)
    : enabled_(options.restarts),
      adapts_(options.backtrack == Backtracking::graph && options.upkeep_interval == 0),
      unit_(options.upkeep_interval != 0 ? static_cast<double>(options.upkeep_interval) : 100.0) {}

void RestartPolicy::begin_solve() {
  progress_ = 0;
  next_reset_ = 300 * unit_;
}

bool RestartPolicy::take_reset(std::uint64_t conflicts_in_solve) {
  if (!enabled_ || static_cast<double>(conflicts_in_solve) < next_reset_) return false;
  next_reset_ *= 2;
  return true;
}

void RestartPolicy::restarted(std::uint64_t propagations) {
  last_restart_ = propagations;
  progress_ = 0;
  if ((luby_counter_ & (~luby_counter_ + 1)) == luby_) {
    ++luby_counter_;
    luby_ = 1;
  } else {
    luby_ *= 2;
  }
}

}  // namespace graft::core
