#pragma once

#include <graft/conflict.hpp>

namespace graft::core {

/// Repairs `State::conflicts`: chooses what to undo, learns, undoes, and adds what it learned. The first conflict
/// has a chunk. At least one is repaired; any that stay falsified stay in the list.
class Repairer {
 public:
  Repairer() = default;
  virtual ~Repairer() = default;
  Repairer(const Repairer&) = delete;
  Repairer& operator=(const Repairer&) = delete;

  virtual void begin_solve() {}
  /// All variables are assigned, though a theory may yet object.
  virtual void note_model() {}
  /// Does now what the first edit of this model would have to do for the whole trail.
  virtual void prepare_for_edits() {}

  /// Fills in the candidates and the analyses of `report`, unless that is null.
  virtual void repair(ConflictReport* report) = 0;
  /// Undoes as little as it can towards unassigning a true literal, sparing assumptions. Returns false if the
  /// literal rests on assumptions alone.
  virtual bool undo_to_free(Lit lit) = 0;
};

}  // namespace graft::core
