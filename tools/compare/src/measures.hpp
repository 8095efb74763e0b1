#pragma once

#include <array>
#include <functional>
#include <graft/comparison_report.hpp>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

// What the forms of the report have in common.

namespace graft::report {

/// Within one version, keys and columns are only added, at the end; each addition raises the minor version.
inline constexpr std::uint64_t format_version = 1;
inline constexpr std::uint64_t format_minor_version = 2;
inline constexpr std::string_view graft_version = GRAFT_VERSION;

/// What every run has.
struct StandardMeasure {
  std::string_view name;
  double (*of)(const Measurement&);
};

inline constexpr auto standard_measures = std::to_array<StandardMeasure>({
    {"seconds", [](const Measurement& run) { return run.statistics.seconds; }},
    {"conflicts", [](const Measurement& run) { return static_cast<double>(run.statistics.conflicts); }},
    {"propagations", [](const Measurement& run) { return static_cast<double>(run.statistics.propagations); }},
    {"syncs", [](const Measurement& run) { return static_cast<double>(run.counts.syncs); }},
    {"retractions", [](const Measurement& run) { return static_cast<double>(run.counts.retractions); }},
    {"weighted_syncs", [](const Measurement& run) { return run.counts.weighted_syncs; }},
    {"weighted_retractions", [](const Measurement& run) { return run.counts.weighted_retractions; }},
    {"cpu_seconds", [](const Measurement& run) { return run.cpu_seconds; }},
});

struct Measure {
  std::string name;
  std::function<double(const Measurement&)> of;
};

/// A run's own counters and those of its propagators, under the names of `CounterSummary`.
[[nodiscard]] std::map<std::string, double> counters(const Measurement& run);
/// The standard measures, and then each counter that some run has.
[[nodiscard]] std::vector<Measure> measures(const Comparison& comparison);

/// The runs of one problem, by configuration; null where there is none.
struct ProblemRuns {
  std::string_view name;
  std::vector<const Measurement*> runs;

  [[nodiscard]] bool disagree() const;
  /// Whether it is one of `Summary::problems`.
  [[nodiscard]] bool counts() const;
  [[nodiscard]] bool solved_by_all() const;
};

[[nodiscard]] std::vector<ProblemRuns> by_problem(const Comparison& comparison);

/// `sat`, `unsat`, `unknown` or `error`; for several solves, their results with spaces between.
[[nodiscard]] std::string outcome(const Measurement& run);

/// A run's values under their names, for CSV and JSON, but for the counters.
using Field = std::variant<std::string, std::uint64_t, double>;
[[nodiscard]] std::vector<std::pair<std::string_view, Field>> fields(const Measurement& run);
/// `counters(run)` as one JSON object.
[[nodiscard]] std::string counters_json(const Measurement& run);

/// Rows of cells. The first row has the headings, and the first column the names.
using Table = std::vector<std::vector<std::string>>;

/// One part of the summary, with a column per configuration.
struct Section {
  std::string caption;
  Table table;
};

[[nodiscard]] std::vector<Section> sections(const Comparison& comparison, const Summary& summary);
/// A sentence that names Graft's version and the weights.
[[nodiscard]] std::string provenance(const Comparison& comparison);
/// Sentences about what the reader must not miss.
[[nodiscard]] std::vector<std::string> alerts(const Comparison& comparison, const Summary& summary);

}  // namespace graft::report
