#include "search/restart_policy.hpp"

#include "base/tune.hpp"

namespace graft::core {

RestartPolicy::RestartPolicy(const Options& options)
    : enabled_(options.restarts),
      adapts_(options.backtrack == Backtracking::graph && options.upkeep_interval == 0),
      unit_(options.upkeep_interval != 0 ? static_cast<double>(options.upkeep_interval) : TUNE(luby, 100.0)) {}

void RestartPolicy::note_conflict(std::uint32_t glue, std::size_t decisions) {
  constexpr double window = 256;
  glue_ += (glue - glue_) / window;
  decisions_ += (static_cast<double>(decisions) - decisions_) / window;
  const bool conflicts_are_wide = adapts_ && glue_ * TUNE(wide, 3.0) > decisions_;
  progress_ += conflicts_are_wide ? 1.0 / TUNE(slow, 32.0) : 1;
}

void RestartPolicy::restarted() {
  progress_ = 0;
  if ((luby_counter_ & (~luby_counter_ + 1)) == luby_) {
    ++luby_counter_;
    luby_ = 1;
  } else {
    luby_ *= 2;
  }
}

}  // namespace graft::core
