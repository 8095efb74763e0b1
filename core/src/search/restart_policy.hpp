#pragma once

#include <cstdint>
#include <graft/options.hpp>

namespace graft::core {

/// Says when to restart.
class RestartPolicy {
 public:
  explicit RestartPolicy(const Options& options);

  /// A short solve on a kept trail must not inherit a restart that was about due.
  void begin_solve();
  void note_conflict(std::uint32_t glue);
  [[nodiscard]] bool due() const;
  void restarted();

 private:
  [[nodiscard]] bool stable() const { return phase_ % 2 == 1; }

  bool enabled_;
  std::uint64_t unit_;
  std::uint64_t since_restart_ = 0;
  std::uint64_t in_solve_ = 0;
  std::uint64_t conflicts_ = 0;
  std::uint64_t phase_ = 0;
  std::uint64_t phase_end_ = 0;
  // Knuth's reluctant doubling yields the Luby sequence in `luby_`.
  std::uint64_t luby_counter_ = 1;
  std::uint64_t luby_ = 1;
  double fast_glue_ = 0;
  double slow_glue_ = 0;
};

}  // namespace graft::core
