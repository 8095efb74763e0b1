#pragma once

#include <graft/context.hpp>
#include <graft/options.hpp>
#include <graft/statistics.hpp>
#include <optional>
#include <vector>

#include "base/assignment.hpp"
#include "base/assumptions.hpp"
#include "base/clause_arena.hpp"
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
  enum class Aftercare : std::uint8_t {
    none,     ///< Its false watches are still queued, so propagation will come back to it.
    rewatch,  ///< Propagation went past it.
    insert    ///< It is not in the database yet.
  };

  std::vector<Lit> literals;
  Aftercare aftercare = Aftercare::none;
  /// Where it is stored, unless it is binary or yet to be inserted.
  std::optional<ClauseRef> ref{};
  /// For `insert`.
  Lifetime lifetime = Lifetime::forgettable;
  /// It came from outside and for the first time, which is progress whatever is undone.
  bool is_new = false;
};

/// How the heuristics behave in the current epoch of a solve.
enum class Pace : std::uint8_t {
  opening,  ///< Few clauses are kept, and all is tuned for a short solve.
  focused,  ///< The search follows the latest conflicts: it forgets fast, restarts often and undoes latest chunks.
  steady    ///< Like the opening, but more clauses are kept.
};

/// The data that the steps of the search hand to each other: the formula, the assignment and its reasons.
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

  /// Whether a theory has implied or refuted anything. Its reasons are long and its conflicts costly, which calls
  /// for other heuristics than clauses alone do.
  [[nodiscard]] bool is_theory_driven() const { return stats.theory_implications + stats.theory_lemmas > 0; }

  [[nodiscard]] std::uint64_t conflicts_in_solve() const { return stats.conflicts - conflicts_before_solve; }

  const Options options;
  const Schedule schedule{options};
  Statistics stats;
  std::uint64_t conflicts_before_solve = 0;
  Pace pace = Pace::opening;
  ProofLog proof;
  Recorder recorder;
  Log log;

  ClauseArena arena;
  WatchLists watches;
  Assumptions assumptions;

  Assignment assignment;
  TheoryReasons theory_reasons;
  MissedImplications missed;
  std::vector<Conflict> conflicts;
  /// Whether the latest decisions are only being tried, by lookahead or vivification, and must not stay.
  bool on_trial = false;
};

}  // namespace graft::core
