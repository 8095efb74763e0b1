#pragma once

#include "repair/learner.hpp"
#include "repair/repairer.hpp"
#include "trail/trail.hpp"

namespace graft::core {

/// Conflict repair for NCB, CB and LSCB, on either kind of trail.
class StackRepairer final : public Repairer {
 public:
  static constexpr Level any_jump = ~Level{0};

  StackRepairer(State& state, Trail& trail, Analysis& analysis, Learner& learner, Level longest_jump)
      : state_(state), trail_(trail), analysis_(analysis), learner_(learner), longest_jump_(longest_jump) {}

  /// Where NCB would undo more levels than this, it goes back just one from the conflict, as CB does.
  void set_longest_jump(Level levels) { longest_jump_ = levels; }
  /// Whether the last repair was that of NCB.
  [[nodiscard]] bool has_jumped() const { return has_jumped_; }

  void repair(ConflictReport* report) override { repair_down_to(any_jump, report); }
  /// Also undoes all levels above `floor`.
  void repair_down_to(Level floor, ConflictReport* report);
  bool undo_to_free(Lit lit) override;

 private:
  /// Returns the level to go back to.
  Level analyse(const Conflict& conflict, ConflictReport* report);

  State& state_;
  Trail& trail_;
  Analysis& analysis_;
  Learner& learner_;
  Level longest_jump_;
  bool has_jumped_ = false;
};

}  // namespace graft::core
