#include "measures.hpp"

#include <algorithm>
#include <set>

namespace graft::report {

std::map<std::string, double> counters(const Measurement& run) {
  std::map<std::string, double> all = run.counters;
  for (const PropagatorStatistics& heard : run.propagators) {
    all[heard.name + ".assignments"] += static_cast<double>(heard.assignments);
    all[heard.name + ".retractions"] += static_cast<double>(heard.retractions);
    all[heard.name + ".calls"] += static_cast<double>(heard.calls);
    // These are 0 unless they were asked for, and would then only mislead.
    if (heard.weighted_assignments != 0) all[heard.name + ".weighted_assignments"] += heard.weighted_assignments;
    if (heard.weighted_retractions != 0) all[heard.name + ".weighted_retractions"] += heard.weighted_retractions;
    if (heard.seconds != 0) all[heard.name + ".seconds"] += heard.seconds;
  }
  return all;
}

std::vector<Measure> measures(const Comparison& comparison) {
  std::set<std::string> names;
  for (const Measurement& run : comparison.measurements) {
    for (const auto& counter : counters(run)) names.insert(counter.first);
  }
  std::vector<Measure> all;
  all.reserve(standard_measures.size() + names.size());
  for (const StandardMeasure& measure : standard_measures) all.push_back({std::string(measure.name), measure.of});
  for (const std::string& name : names)
    all.push_back({name, [name](const Measurement& run) { return counters(run)[name]; }});
  return all;
}

std::string outcome(const Measurement& run) {
  if (!run.error.empty()) return "error";
  std::string words;
  for (const Result result : run.results) {
    words.append(words.empty() ? "" : " ");
    words.append(to_string(result));
  }
  return words;
}

std::vector<std::pair<std::string_view, Field>> fields(const Measurement& run) {
  // Readers of the CSV may go by position, so a counter that the solver has gained since goes to the end.
  static constexpr auto first_counters = std::to_array<std::string_view>(
      {"syncs", "retractions", "propagations", "repropagations", "conflicts", "decisions", "probes",
       "unassignments", "trail_visits", "restarts", "merges", "learned_clauses", "deleted_clauses",
       "vivified_clauses", "eliminated_variables", "theory_implications", "theory_lemmas", "ignored_decisions"});
  Statistics statistics = run.statistics;
  statistics.syncs = run.counts.syncs;
  statistics.retractions = run.counts.retractions;
  std::vector<std::pair<std::string_view, Field>> later;
  for (const CounterInfo& counter : describe_counters())
    later.emplace_back(counter.name, statistics.*counter.field);

  std::vector<std::pair<std::string_view, Field>> row{{"problem", run.problem},
                                                      {"configuration", run.configuration},
                                                      {"result", outcome(run)},
                                                      {"seconds", run.statistics.seconds},
                                                      {"weighted_syncs", run.counts.weighted_syncs},
                                                      {"weighted_retractions", run.counts.weighted_retractions}};
  for (const std::string_view name : first_counters) {
    const auto counter =
        std::find_if(later.begin(), later.end(), [&](const auto& field) { return field.first == name; });
    row.push_back(*counter);
    later.erase(counter);
  }
  row.emplace_back("error", run.error);
  row.emplace_back("format_version", format_version);
  row.emplace_back("format_minor_version", format_minor_version);
  row.emplace_back("graft_version", std::string(graft_version));
  row.emplace_back("weights", run.weights);
  row.emplace_back("cpu_seconds", run.cpu_seconds);
  row.insert(row.end(), later.begin(), later.end());
  return row;
}

}  // namespace graft::report
