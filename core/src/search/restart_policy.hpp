#pragma once

#include <cstdint>
#include <graft/options.hpp>

namespace graft::core {

/// Says when to restart: after a number of conflicts that follows the Luby sequence.
///
/// Graph backtracking replaces any decision that takes part in conflicts by itself, so it needs restarts only to be
/// rid of those that do not. While conflicts span a good share of all decisions, it waits much longer.
class RestartPolicy {
 public:
  explicit RestartPolicy(const Options& options);

  /// A short solve on a kept trail must not inherit a restart that was about due.
  void begin_solve();
  void note_conflict(bool is_wide) { progress_ += is_wide && adapts_ ? 1.0 / 32 : 1; }
  /// Rebuilding a long trail must not become most of the work, so there is also a floor on the propagations
  /// between.
  [[nodiscard]] bool due(std::uint64_t propagations, std::size_t assigned) const {
    return enabled_ && progress_ >= unit_ * static_cast<double>(luby_) &&
           propagations - last_restart_ >= 2 * assigned;
  }
  /// Whether a long solve is due to start afresh. Each time, the wait until the next doubles.
  [[nodiscard]] bool take_reset(std::uint64_t conflicts_in_solve);
  void restarted(std::uint64_t propagations);

 private:
  bool enabled_;
  bool adapts_;
  double unit_;
  double progress_ = 0;
  double next_reset_ = 0;
  /// In propagations.
  std::uint64_t last_restart_ = 0;
  // Knuth's reluctant doubling yields the Luby sequence in `luby_`.
  std::uint64_t luby_counter_ = 1;
  std::uint64_t luby_ = 1;
};

}  // namespace graft::core
