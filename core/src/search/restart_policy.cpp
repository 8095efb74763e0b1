#include "search/restart_policy.hpp"

#include <algorithm>

#include "base/tune.hpp"

namespace graft::core {

RestartPolicy::RestartPolicy(const Options& options)
    : enabled_(options.restarts),
      unit_(options.upkeep_interval != 0 ? std::min<std::uint64_t>(options.upkeep_interval, 1ULL << 40U)
                                         : TUNE(luby, 100)),
      phase_end_(TUNE(phase_len, 2000)) {}

void RestartPolicy::begin_solve() {
  since_restart_ = 0;
  in_solve_ = 0;
}

void RestartPolicy::note_conflict(std::uint32_t glue) {
  ++since_restart_;
  ++in_solve_;
  ++conflicts_;
  fast_glue_ += (glue - fast_glue_) / static_cast<double>(std::min<std::uint64_t>(conflicts_, 32));
  slow_glue_ += (glue - slow_glue_) / static_cast<double>(std::min<std::uint64_t>(conflicts_, 8192));
  if (conflicts_ >= phase_end_) {
    ++phase_;
    phase_end_ = conflicts_ + TUNE(phase_len, 2000) * (phase_ / 2 + 1);
  }
}

bool RestartPolicy::due() const {
  if (!enabled_) return false;
  const int mode = TUNE(restart_mode, 0);
  if (mode == 0 || (mode == 2 && stable())) return since_restart_ >= unit_ * luby_;
  return in_solve_ >= 50 && since_restart_ >= static_cast<std::uint64_t>(TUNE(min_restart, 20)) &&
         fast_glue_ > TUNE(margin, 1.1) * slow_glue_;
}

void RestartPolicy::restarted() {
  since_restart_ = 0;
  if (TUNE(restart_mode, 0) == 2 && !stable()) return;
  if ((luby_counter_ & (~luby_counter_ + 1)) == luby_) {
    ++luby_counter_;
    luby_ = 1;
  } else {
    luby_ *= 2;
  }
}

}  // namespace graft::core
