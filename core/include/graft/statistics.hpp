#pragma once

#include <cstdint>
#include <span>
#include <string>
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
  /// Literals that lookahead or the search for failed literals tried, and took back at once. They are no decisions.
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
  /// Those of `conflicts` that `Backtracking::automatic` repaired as a stack mode does. The rest went to graph
  /// backtracking.
  std::uint64_t fallback_conflicts = 0;
  /// Those of `fallback_conflicts` that it repaired as CB does. The rest went to NCB.
  std::uint64_t chronological_conflicts = 0;

  /// Adds every field of `other`.
  Statistics& operator+=(const Statistics& other);
};

/// What one propagator has heard and cost since it was attached. Unlike `Statistics::retractions`, which looks only
/// at sync points, this counts every notification.
struct PropagatorStatistics {
  /// The propagator's name.
  std::string name;
  /// Literals passed to `notify_assignment`.
  std::uint64_t assignments = 0;
  /// Literals passed to `notify_backtrack`.
  std::uint64_t retractions = 0;
  /// `assignments`, each at the propagator's own `weight`, or 1 for a monitor. Needs `Profiling::weights`.
  double weighted_assignments = 0;
  /// `retractions`, each at the last weight that it had while it was true. Needs `Profiling::weights`.
  double weighted_retractions = 0;
  /// Calls of its hooks, apart from those that `Profiling::weights` adds.
  std::uint64_t calls = 0;
  /// Wall-clock time in those calls. Needs `Profiling::seconds`.
  double seconds = 0;

  /// Adds every field of `other` but the name.
  PropagatorStatistics& operator+=(const PropagatorStatistics& other);
};

/// The fields of `PropagatorStatistics` that have a price, and so stay 0 unless they are asked for. Neither
/// changes the search or its trace.
struct Profiling {
  /// The search asks for few weights in the stack modes, and for none with `steer` off. So this asks a theory for
  /// the weight of each literal that it hears, after its `propagate`, and again after `weight_changed`. Its
  /// `weight` must then change nothing.
  bool weights = false;
  /// Reads the clock twice for each call of a hook.
  bool seconds = false;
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
