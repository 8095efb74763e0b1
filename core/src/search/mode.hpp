#pragma once

#include <graft/conflict.hpp>
#include <memory>

#include "base/literal_weights.hpp"
#include "repair/learner.hpp"
#include "repair/repairer.hpp"

namespace graft::core {

/// All that depends on `Options::backtrack`. Only `choose_mode` reads that option.
struct Mode {
  std::unique_ptr<Trail> (*make_trail)(State&);
  /// The trail is the one from `make_trail`.
  std::unique_ptr<Repairer> (*make_repairer)(State&, Trail&, Analysis&, Learner&, LiteralWeights&,
                                             const ConflictWeight&);
  bool uses_literal_weights = false;
  bool uses_conflict_weight = false;
  bool looks_ahead = false;
  /// Whether analysis resolves a literal through its missed lower implication.
  bool prefers_missed_implications = false;
};

[[nodiscard]] Mode choose_mode(const Options& options);

}  // namespace graft::core
