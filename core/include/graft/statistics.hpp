#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace graft {

/// Totals over all solves of one solver, with the same meaning in every backtracking mode.
///
/// A sync point is the moment before each decision, and the end of a solve. `SyncMeter` gives weighted counts
/// and other sync points.
struct Statistics {
  /// At each sync point, the assigned variables whose sign differs from the one they last had at a sync point.
  std::uint64_t syncs = 0;
  /// Literals true at one sync point and not true at the next.
  std::uint64_t retractions = 0;
  /// Literals whose watch list was visited, `repropagations` included.
  std::uint64_t propagations = 0;
  /// Visits to the watch list of a literal that had been propagated and stayed assigned.
  std::uint64_t repropagations = 0;
  /// Repairs of one or more falsified clauses.
  std::uint64_t conflicts = 0;
  /// Decisions, assumptions included.
  std::uint64_t decisions = 0;
  /// Literals that lookahead tried and took back at once. They are no decisions.
  std::uint64_t probes = 0;
  /// Literals undone.
  std::uint64_t unassignments = 0;
  /// Trail entries looked at while choosing and undoing chunks.
  std::uint64_t trail_visits = 0;
  /// Restarts.
  std::uint64_t restarts = 0;
  /// Decisions that were found to be implied by other chunks.
  std::uint64_t merges = 0;
  /// Clauses learned from conflicts.
  std::uint64_t learned_clauses = 0;
  /// Learned or forgettable clauses that were deleted.
  std::uint64_t deleted_clauses = 0;
  /// Learned clauses that simplification shortened.
  std::uint64_t vivified_clauses = 0;
  /// Variables that simplification took out of the search.
  std::uint64_t eliminated_variables = 0;
  /// Literals assigned by propagators.
  std::uint64_t theory_implications = 0;
  /// Clauses and conflicts from propagators.
  std::uint64_t theory_lemmas = 0;
  /// Answers of `Propagator::decide` that were already assigned.
  std::uint64_t ignored_decisions = 0;
  /// Wall-clock time in finished solves, callbacks included.
  double seconds = 0;

  /// Adds every field of `other`.
  Statistics& operator+=(const Statistics& other);
};

/// One counter of `Statistics`, for reports.
struct CounterInfo {
  /// The field's name.
  std::string_view name;
  /// The field.
  std::uint64_t Statistics::*field;
};

/// Every field of `Statistics` but `seconds`.
[[nodiscard]] std::span<const CounterInfo> describe_counters();

}  // namespace graft
