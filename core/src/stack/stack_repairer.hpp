#pragma once

#include "repair/learner.hpp"
#include "repair/repairer.hpp"
#include "trail/trail.hpp"

namespace graft::core {

/// Conflict repair for NCB, CB and LSCB, on either kind of trail.
class StackRepairer final : public Repairer {
 public:
  /// Unless it `backjumps`, it goes back one level from the conflict.
  StackRepairer(State& state, Trail& trail, Analysis& analysis, Learner& learner, bool backjumps)
      : state_(state), trail_(trail), analysis_(analysis), learner_(learner), backjumps_(backjumps) {}

  void repair(ConflictReport* report) override;
  bool undo_to_free(Lit lit) override;

 private:
  /// Returns the level to go back to.
  Level analyse(const Conflict& conflict, ConflictReport* report);

  State& state_;
  Trail& trail_;
  Analysis& analysis_;
  Learner& learner_;
  bool backjumps_;
};

}  // namespace graft::core
