#pragma once

#include <atomic>
#include <memory>

#include "base/literal_weights.hpp"
#include "repair/learner.hpp"
#include "repair/repairer.hpp"
#include "search/lookahead.hpp"
#include "search/sync_tracker.hpp"
#include "simplify/simplifier.hpp"
#include "theory/theories.hpp"

namespace graft::core {

/// Empty for `Heuristic::user`.
[[nodiscard]] ConflictWeight named_weight(Heuristic heuristic);

/// Owns the parts of one solver and wires them together. The backtracking mode is chosen here, once.
struct Engine {
  explicit Engine(const Options& options);

  /// Gives the search the variables and effects that wait in the inbox. Returns whether that left it something to
  /// do.
  bool absorb();
  /// Gives every part the variables that have been created.
  void grow();

  State state;
  std::atomic<bool> stop_requested = false;
  /// That of the running solve.
  Budget* budget = nullptr;
  LiteralWeights weights;
  ConflictWeight conflict_weight;
  std::unique_ptr<Trail> trail;
  ClauseDatabase database{state};
  ClauseInserter inserter{state, database, *trail};
  Inbox inbox;
  Theories theories;

  VariableOrder order{state.options.seed};
  Phases phases;
  SyncTracker syncs{state, phases};
  Analysis analysis;
  Learner learner{state, *trail, analysis, database, inserter, order};
  std::unique_ptr<Repairer> repairer;
  Simplifier simplifier{state, database, inserter, *trail, order, phases};
  OpenVariables open{state, order, simplifier};
  Lookahead lookahead{state, *trail, weights, open, phases, syncs};
};

}  // namespace graft::core
