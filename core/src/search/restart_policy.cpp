#include "search/restart_policy.hpp"

namespace graft::core {

RestartPolicy::RestartPolicy(const Options& options)
    : enabled_(options.restarts),
      adapts_(options.backtrack == Backtracking::graph && options.upkeep_interval == 0),
      unit_(options.upkeep_interval != 0 ? static_cast<double>(options.upkeep_interval) : 100.0) {}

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
