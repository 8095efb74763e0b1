#pragma once

#include <cstdint>

#include "base/phases.hpp"
#include "base/variable_order.hpp"
#include "repair/conflict_shape.hpp"
#include "search/open_variables.hpp"
#include "trail/trail.hpp"

namespace graft::core {

/// Restarts the search, and moves it from one epoch to the next. A focused epoch restarts whenever the learned
/// clauses get worse; the others follow the Luby sequence.
///
/// Graph backtracking replaces any decision that takes part in conflicts by itself, so it needs restarts only to be
/// rid of those that do not. While conflicts span a good share of all decisions, it waits much longer.
class Restarter {
 public:
  Restarter(State& state, Trail& trail, OpenVariables& open, VariableOrder& order, Phases& phases,
            const ConflictShape& shape)
      : state_(state), trail_(trail), open_(open), order_(order), phases_(phases), shape_(shape) {}

  /// A short solve on a kept trail must not inherit a restart that was about due.
  void begin_solve() { progress_ = 0; }
  void note_conflict();
  /// Returns whether it restarted.
  [[nodiscard]] bool restart_if_due();

 private:
  [[nodiscard]] bool begins_stable_epoch();
  [[nodiscard]] bool due() const;
  void restart_and_reset_heuristics();
  void restart_reusing_trail();
  void schedule_next();

  State& state_;
  Trail& trail_;
  OpenVariables& open_;
  VariableOrder& order_;
  Phases& phases_;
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
