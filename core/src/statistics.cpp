#include <array>
#include <graft/statistics.hpp>

namespace graft {

std::span<const CounterInfo> describe_counters() {
  static constexpr auto counters = std::to_array<CounterInfo>({
      {"syncs", &Statistics::syncs},
      {"retractions", &Statistics::retractions},
      {"propagations", &Statistics::propagations},
      {"repropagations", &Statistics::repropagations},
      {"conflicts", &Statistics::conflicts},
      {"decisions", &Statistics::decisions},
      {"probes", &Statistics::probes},
      {"unassignments", &Statistics::unassignments},
      {"trail_visits", &Statistics::trail_visits},
      {"restarts", &Statistics::restarts},
      {"merges", &Statistics::merges},
      {"learned_clauses", &Statistics::learned_clauses},
      {"deleted_clauses", &Statistics::deleted_clauses},
      {"vivified_clauses", &Statistics::vivified_clauses},
      {"eliminated_variables", &Statistics::eliminated_variables},
      {"theory_implications", &Statistics::theory_implications},
      {"theory_lemmas", &Statistics::theory_lemmas},
      {"ignored_decisions", &Statistics::ignored_decisions},
      {"fallback_conflicts", &Statistics::fallback_conflicts},
      {"chronological_conflicts", &Statistics::chronological_conflicts},
  });
  static_assert(sizeof(Statistics) == counters.size() * sizeof(std::uint64_t) + sizeof(double),
                "every counter needs a row");
  return counters;
}

Statistics& Statistics::operator+=(const Statistics& other) {
  for (const CounterInfo& counter : describe_counters()) this->*counter.field += other.*counter.field;
  seconds += other.seconds;
  return *this;
}

PropagatorStatistics& PropagatorStatistics::operator+=(const PropagatorStatistics& other) {
  assignments += other.assignments;
  retractions += other.retractions;
  weighted_assignments += other.weighted_assignments;
  weighted_retractions += other.weighted_retractions;
  calls += other.calls;
  seconds += other.seconds;
  return *this;
}

}  // namespace graft
