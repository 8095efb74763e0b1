#pragma once

#include <array>
#include <graft/comparison_report.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

// What the forms of the report have in common.

namespace graft::report {

inline constexpr int format_version = 1;

struct Measure {
  std::string_view name;
  double (*of)(const Measurement&);
};

inline constexpr auto measures = std::to_array<Measure>({
    {"seconds", [](const Measurement& run) { return run.statistics.seconds; }},
    {"conflicts", [](const Measurement& run) { return static_cast<double>(run.statistics.conflicts); }},
    {"propagations", [](const Measurement& run) { return static_cast<double>(run.statistics.propagations); }},
    {"syncs", [](const Measurement& run) { return static_cast<double>(run.counts.syncs); }},
    {"retractions", [](const Measurement& run) { return static_cast<double>(run.counts.retractions); }},
    {"weighted_syncs", [](const Measurement& run) { return run.counts.weighted_syncs; }},
    {"weighted_retractions", [](const Measurement& run) { return run.counts.weighted_retractions; }},
});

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

/// A run's values under their names, for CSV and JSON.
using Field = std::variant<std::string, std::uint64_t, double>;
[[nodiscard]] std::vector<std::pair<std::string_view, Field>> fields(const Measurement& run);

/// Rows of cells. The first row has the headings, and the first column the names.
using Table = std::vector<std::vector<std::string>>;

/// One part of the summary, with a column per configuration.
struct Section {
  std::string caption;
  Table table;
};

[[nodiscard]] std::vector<Section> sections(const Comparison& comparison, const Summary& summary);
/// Sentences about what the reader must not miss.
[[nodiscard]] std::vector<std::string> alerts(const Comparison& comparison, const Summary& summary);

}  // namespace graft::report
