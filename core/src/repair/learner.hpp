#pragma once

#include <vector>

#include "base/variable_order.hpp"
#include "repair/analysis.hpp"
#include "repair/conflict_shape.hpp"
#include "trail/clause_inserter.hpp"

namespace graft::core {

/// Keeps the results of analyses until the undo is done, then adds them to the formula.
class Learner {
 public:
  Learner(State& state, Trail& trail, Analysis& analysis, ClauseDatabase& database, ClauseInserter& inserter,
          VariableOrder& order)
      : state_(state),
        trail_(trail),
        analysis_(analysis),
        database_(database),
        inserter_(inserter),
        order_(order) {}

  /// Forgets clauses that an exception kept from being added.
  void begin_repair() { count_ = 0; }
  /// Takes the analysis's clause, and bumps the variables and clauses behind it.
  void accept(const Conflict& conflict);
  /// After the undo: adds the accepted clauses, and revisits the conflicts.
  void finish_repair();

  [[nodiscard]] const ConflictShape& shape() const { return shape_; }

  /// Whether the analysis's clause has not been learned lately, and so is progress. Remembers it.
  [[nodiscard]] bool is_new();

 private:
  struct Learned {
    std::vector<Lit> literals;
    std::uint32_t glue = 0;
  };

  void bump_variables();
  [[nodiscard]] bool is_subsumed(LitSpan clause);

  State& state_;
  Trail& trail_;
  Analysis& analysis_;
  ClauseDatabase& database_;
  ClauseInserter& inserter_;
  VariableOrder& order_;
  /// Only the first `count_` are in use; the others keep their memory.
  std::vector<Learned> accepted_;
  std::size_t count_ = 0;
  ConflictShape shape_;

  // The safeguard's memory. It must not depend on which clauses are still stored, or deletion could make an old
  // clause new again and again. So it holds hashes. To bound its size it is cleared, at a limit that grows each
  // time: an endless run would reach a limit above the number of possible clauses, and then none is new any more.
  SeenClauses recent_;
  std::size_t recent_limit_ = 2000;
};

}  // namespace graft::core
