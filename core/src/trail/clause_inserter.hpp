#pragma once

#include <vector>

#include "clauses/clause_database.hpp"
#include "clauses/seen_clauses.hpp"
#include "trail/trail.hpp"

namespace graft::core {

/// Brings a clause in any state under the trail's invariant, without undoing anything: it is watched, implies its
/// last open literal, or joins `State::conflicts`. Learned clauses, lemmas and the user's clauses all come this
/// way.
class ClauseInserter {
 public:
  ClauseInserter(State& state, ClauseDatabase& database, Trail& trail)
      : state_(state), database_(database), trail_(trail) {}

  /// The clause has no repeated variable. `glue` 0 makes it permanent.
  void insert(LitSpan clause, std::uint32_t glue);
  /// For a clause from outside. If it is falsified for the first time, that counts as progress.
  void insert_outside(LitSpan clause, Lifetime lifetime);

  /// After an undo: watches or inserts the conflicts that are no longer falsified, and keeps the others.
  void revisit_conflicts();

  /// The clauses alone have no model.
  void refute();
  [[nodiscard]] bool refuted() const { return refuted_; }

 private:
  [[nodiscard]] bool is_falsified(LitSpan clause) const;
  /// Copies the clause to `literals_` without its fixed literals. Returns false if one of them satisfies it.
  bool load_without_fixed(LitSpan clause);
  void move_watches_to_front(std::span<Lit> literals) const;
  void insert_unit(Lit lit);
  void restore_invariant(Lit first, Lit second, Reason reason);
  void rewatch(Conflict& conflict);

  State& state_;
  ClauseDatabase& database_;
  Trail& trail_;
  std::vector<Lit> literals_;
  /// Never cleared: a lemma that was forgotten and comes again is no progress.
  SeenClauses outside_conflicts_;
  bool refuted_ = false;
};

}  // namespace graft::core
