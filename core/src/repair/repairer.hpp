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

  /// Fills in the candidates and the analyses of `report`, unless that is null.
  virtual void repair(ConflictReport* report) = 0;
};

}  // namespace graft::core
