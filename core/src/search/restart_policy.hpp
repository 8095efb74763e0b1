#pragma once

#include <cstdint>

#include "base/state.hpp"
#include "repair/conflict_shape.hpp"

namespace graft::core {

/// Says when to restart: at a focused pace whenever the learned clauses get worse, and else after a number of
/// conflicts that follows the Luby sequence.
///
/// Graph backtracking replaces any decision that takes part in conflicts by itself, so it needs restarts only to be
/// rid of those that do not. While conflicts span a good share of all decisions, it waits much longer.
class RestartPolicy {
 public:
  RestartPolicy(const State& state, const ConflictShape& shape) : state_(state), shape_(shape) {}

  /// A short solve on a kept trail must not inherit a restart that was about due.
  void begin_solve() { progress_ = 0; }
  void note_conflict();
  [[nodiscard]] bool due() const;
  void restarted();

 private:
  const State& state_;
  const ConflictShape& shape_;
  /// Conflicts since the last restart, of which some count for less.
  double progress_ = 0;
  /// In propagations.
  std::uint64_t last_restart_ = 0;
  // Knuth's reluctant doubling yields the Luby sequence in `luby_`.
  std::uint64_t luby_counter_ = 1;
  std::uint64_t luby_ = 1;
};

}  // namespace graft::core
