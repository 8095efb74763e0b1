#pragma once

#include <functional>
#include <graft/context.hpp>
#include <graft/options.hpp>
#include <graft/statistics.hpp>
#include <optional>
#include <vector>

#include "base/assignment.hpp"
#include "base/assumptions.hpp"
#include "base/clause_arena.hpp"
#include "base/epochs.hpp"
#include "base/log.hpp"
#include "base/missed_implications.hpp"
#include "base/proof_log.hpp"
#include "base/recorder.hpp"
#include "base/schedule.hpp"
#include "base/theory_reasons.hpp"
#include "base/watch_lists.hpp"

namespace graft::core {

/// A falsified clause that waits for its repair.
struct Conflict {
  /// What the clause needs once it is no longer falsified.
  enum class FollowUp : std::uint8_t {
    none,     ///< Its false watches are still queued, so propagation will come back to it.
    rewatch,  ///< Propagation went past it.
    insert    ///< It is not in the database yet.
  };

  std::vector<Lit> literals;
  FollowUp follow_up = FollowUp::none;
  /// Where it is stored, unless it is binary or yet to be inserted.
  std::optional<ClauseRef> ref{};
  /// For `insert`.
  Lifetime lifetime = Lifetime::forgettable;
  /// The user or a theory gave it for the first time. For the safeguard, that is as good as a new learned clause.
  bool is_new = false;
};

/// What nearly every step of the search reads: the formula, the assignment with its reasons, and the output
/// channels. It is only a bundle, so that the inner loops reach all of it from one pointer; each part keeps its own
/// invariant. Data that a single step needs belongs to that step.
struct State {
  explicit State(const Options& chosen) : options(chosen) {}

  void grow(std::size_t variables) {
    assignment.grow(variables);
    watches.grow(variables);
    assumptions.grow(variables);
  }

  /// Calls `visit` with each false literal of a reason. A deferred reason has none until it is explained.
  template <class Visit>
  void for_each_false_literal(Reason reason, Visit&& visit) {
    if (reason.kind() == Reason::Kind::binary) return visit(reason.other());
    if (reason.kind() == Reason::Kind::none) return;
    const LitSpan clause = reason.kind() == Reason::Kind::clause ? LitSpan(arena[reason.ref()].literals())
                                                                 : theory_reasons.clause(reason);
    for (const Lit lit : clause.subspan(1)) visit(lit);
  }

  /// The highest level among assigned literals.
  [[nodiscard]] Level level(LitSpan literals) const {
    Level highest = 0;
    for (const Lit lit : literals) highest = std::max(highest, assignment.level(lit));
    return highest;
  }

  /// The highest level among the false literals of a reason.
  [[nodiscard]] Level level(Reason reason) {
    Level highest = 0;
    for_each_false_literal(reason, [&](Lit lit) { highest = std::max(highest, assignment.level(lit)); });
    return highest;
  }
  /// Whether there is a reason, and all its literals but the first are false.
  [[nodiscard]] bool is_unit(Reason reason) {
    bool unit = reason.exists();
    for_each_false_literal(reason, [&](Lit lit) { unit = unit && assignment.is_false(lit); });
    return unit;
  }

  /// Those of some true literals that have a higher level than `floor`.
  [[nodiscard]] std::vector<Lit> above(Level floor, LitSpan literals) const {
    std::vector<Lit> higher(literals.begin(), literals.end());
    std::erase_if(higher, [&](Lit lit) { return assignment.level(lit) <= floor; });
    return higher;
  }

  /// Whether a theory has implied or refuted anything. Its reasons are long and its conflicts costly, which calls
  /// for other heuristics than clauses alone do.
  [[nodiscard]] bool is_theory_driven() const { return stats.theory_implications + stats.theory_lemmas > 0; }

  const Options options;
  const Schedule schedule{options};
  Statistics stats;
  Epochs epochs{schedule, stats};
  ProofLog proof;
  Recorder recorder;
  Log log;

  ClauseArena arena;
  WatchLists watches;
  Assumptions assumptions;

  Assignment assignment;
  TheoryReasons theory_reasons;
  MissedImplications missed;
  /// Added by propagation and by `ClauseInserter`, which also takes out those that an undo has repaired.
  std::vector<Conflict> conflicts;
  /// If set, a trail calls it with the literals that an undo is about to take. It may ask theories for reasons.
  std::function<void(LitSpan)> before_undo;
};

}  // namespace graft::core
