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
  Learner(State& state, const Trail& trail, Analysis& analysis, ClauseDatabase& database, ClauseInserter& inserter,
          VariableOrder& order)
      : state_(state),
        trail_(trail),
        analysis_(analysis),
        database_(database),
        inserter_(inserter),
        order_(order) {}

  /// Forgets clauses that an exception kept from being added.
  void begin_repair() { count_ = 0; }
  /// Takes the analysis's clause, and rewards the variables and clauses behind it.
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
  const Trail& trail_;
  Analysis& analysis_;
  ClauseDatabase& database_;
  ClauseInserter& inserter_;
  VariableOrder& order_;
  /// Only the first `count_` are in use; the others keep their memory.
  std::vector<Learned> accepted_;
  std::size_t count_ = 0;
  ConflictShape shape_;

  // Termination. A chunk other than the latest is only undone on the strength of a clause that is not in `recent_`.
  // That is cleared at a size which grows without bound, so in an endless run it would come to hold every clause,
  // deleted or not. From then on only latest chunks are undone, which terminates as CB does.
  SeenClauses recent_;
  std::size_t recent_limit_ = 2000;
};

}  // namespace graft::core
