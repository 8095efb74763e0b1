#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "measures.hpp"

namespace graft {
namespace report {

bool ProblemRuns::disagree() const {
  std::vector<Result> verdicts;
  for (const Measurement* run : runs) {
    for (std::size_t query = 0; run != nullptr && query < run->results.size(); ++query) {
      const Result result = run->results[query];
      if (query == verdicts.size()) verdicts.push_back(result);
      if (verdicts[query] == Result::unknown) verdicts[query] = result;
      if (result != Result::unknown && result != verdicts[query]) return true;
    }
  }
  return false;
}

bool ProblemRuns::counts() const {
  return std::find(runs.begin(), runs.end(), nullptr) == runs.end() &&
         std::any_of(runs.begin(), runs.end(), [](const Measurement* run) { return run->error.empty(); });
}

bool ProblemRuns::solved_by_all() const {
  return counts() && !disagree() &&
         std::all_of(runs.begin(), runs.end(), [](const Measurement* run) { return run->solved(); });
}

std::vector<ProblemRuns> by_problem(const Comparison& comparison) {
  const std::vector<Configuration>& configurations = comparison.configurations;
  std::vector<ProblemRuns> problems;
  std::unordered_map<std::string_view, std::size_t> rows;
  for (const Measurement& run : comparison.measurements) {
    std::size_t column = 0;
    while (column < configurations.size() && configurations[column].name != run.configuration) ++column;
    if (column == configurations.size()) {
      throw UsageError("the comparison has no configuration '" + run.configuration + "'");
    }
    const auto [row, is_new] = rows.emplace(run.problem, problems.size());
    if (is_new) problems.push_back({run.problem, std::vector<const Measurement*>(configurations.size())});
    problems[row->second].runs[column] = &run;
  }
  return problems;
}

namespace {

CounterSummary summarize_measure(const Measure& measure, const std::vector<ProblemRuns>& solved,
                                 std::size_t column) {
  double total = 0, baseline_total = 0, log_sum = 0, compared = 0;
  for (const ProblemRuns& problem : solved) {
    const double value = measure.of(*problem.runs[column]);
    const double baseline = measure.of(*problem.runs[0]);
    total += value;
    baseline_total += baseline;
    if (value <= 0 || baseline <= 0) continue;
    log_sum += std::log(value) - std::log(baseline);
    ++compared;
  }
  return {measure.name, total, baseline_total > 0 ? std::optional(total / baseline_total) : std::nullopt,
          compared > 0 ? std::optional(std::exp(log_sum / compared)) : std::nullopt};
}

}  // namespace
}  // namespace report

Summary summarize(const Comparison& comparison) {
  Summary summary;
  std::vector<report::ProblemRuns> counted, solved;
  for (const report::ProblemRuns& problem : report::by_problem(comparison)) {
    if (problem.disagree()) summary.disagreements.emplace_back(problem.name);
    if (problem.counts()) counted.push_back(problem);
    if (problem.solved_by_all()) solved.push_back(problem);
  }
  const std::vector<report::Measure> measures = report::measures(comparison);
  summary.problems = counted.size();
  summary.solved_by_all = solved.size();
  for (std::size_t column = 0; column < comparison.configurations.size(); ++column) {
    ConfigurationSummary& entry = summary.configurations.emplace_back();
    entry.name = comparison.configurations[column].name;
    for (const report::ProblemRuns& problem : counted) {
      const Measurement& run = *problem.runs[column];
      entry.solved += run.solved() ? 1 : 0;
      entry.par2 += run.solved() ? run.statistics.seconds : 2 * comparison.time_limit;
    }
    if (!counted.empty()) entry.par2 /= static_cast<double>(counted.size());
    for (std::size_t i = 0; i < measures.size(); ++i) {
      CounterSummary sum = report::summarize_measure(measures[i], solved, column);
      if (i < report::standard_measures.size()) {
        entry.measures.push_back(
            {report::standard_measures[i].name, sum.total, sum.ratio, sum.geometric_mean_ratio});
      } else {
        entry.counters.push_back(std::move(sum));
      }
    }
  }
  return summary;
}

}  // namespace graft
