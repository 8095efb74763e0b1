#pragma once

#include <vector>

#include "trail/trail.hpp"

namespace graft::core {

/// Fixes every literal that unit propagation derives from fixed literals, without undoing a decision.
///
/// Ordinary propagation skips a clause that has a true literal, even if that is true only by a decision and all the
/// others are fixed false. So this makes a second pass over the watches of each newly fixed literal. Its invariant:
/// a clause that is watched by a visited literal has a fixed true literal. Any other clause therefore has two
/// watches that are not fixed, and is looked at again when one becomes so.
class RootPropagation {
 public:
  RootPropagation(State& state, Trail& trail) : state_(state), trail_(trail) {}

  /// Needs an empty queue and no conflict. Returns whether the trail has something new to look at.
  [[nodiscard]] bool propagate() { return visited_ < state_.assignment.fixed().size() && visit_newly_fixed(); }

 private:
  bool visit_newly_fixed();
  void visit(Lit falsified);
  [[nodiscard]] bool move_watch(Lit falsified, Watch watch);
  [[nodiscard]] Lit* best_replacement(Clause clause) const;

  State& state_;
  Trail& trail_;
  /// A position in `Assignment::fixed`.
  std::size_t visited_ = 0;
  std::vector<Lit> units_;
  bool changed_ = false;
};

}  // namespace graft::core
