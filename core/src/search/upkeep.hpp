#pragma once

#include "search/engine.hpp"
#include "search/epochs.hpp"
#include "search/restart_policy.hpp"
#include "simplify/vivifier.hpp"

namespace graft::core {

/// What the search does now and then: deletion, simplification and restarts. It runs with nothing left to
/// propagate, and before the theories hear of the latest assignments.
class Upkeep {
 public:
  explicit Upkeep(Engine& engine) : engine_(engine), state_(engine.state), trail_(*engine.trail) {}

  void begin_solve() {
    epochs_.begin_solve();
    restarts_.begin_solve();
  }
  void note_conflict() { restarts_.note_conflict(); }

  // Each does what is due, and returns whether that may have changed the assignment.
  /// What no solve can do without.
  [[nodiscard]] bool tidy();
  /// What only helps to find a model or a refutation.
  [[nodiscard]] bool improve() { return simplify_if_due() || restart_if_due(); }

 private:
  [[nodiscard]] bool simplify_if_due();
  [[nodiscard]] bool restart_if_due();
  void start_afresh();
  void restart();

  Engine& engine_;
  State& state_;
  Trail& trail_;
  Epochs epochs_{state_};
  RestartPolicy restarts_{state_, engine_.learner.shape()};
  Vivifier vivifier_{state_, engine_.database, engine_.inserter, trail_, engine_.analysis};
};

}  // namespace graft::core
