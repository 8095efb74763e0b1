#pragma once

#include <cstddef>
#include <graft/compare.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graft {

/// One measure of one configuration, over the problems that all configurations solved.
struct MeasureSummary {
  /// `seconds`, `conflicts`, `propagations`, `syncs`, `retractions`, one of the last two after `weighted_`, or
  /// `cpu_seconds`.
  std::string_view name;
  /// The sum.
  double total = 0;
  /// The sum over the baseline's, if that is positive.
  std::optional<double> ratio;
  /// The geometric mean of the problems' own ratios, over those for which both values are positive.
  std::optional<double> geometric_mean_ratio;
};

/// The same for a counter that not every comparison has. A run without it counts as 0.
struct CounterSummary {
  /// As given to `Trial::count`, or a propagator's name and a field of `PropagatorStatistics`, as in `edges.calls`.
  /// Propagators of one name are added up.
  std::string name;
  double total = 0;                            ///< As in `MeasureSummary`.
  std::optional<double> ratio;                 ///< As in `MeasureSummary`.
  std::optional<double> geometric_mean_ratio;  ///< As in `MeasureSummary`.
};

/// How one configuration did.
struct ConfigurationSummary {
  std::string name;                        ///< The configuration's name.
  std::size_t solved = 0;                  ///< Of `Summary::problems`.
  double par2 = 0;                         ///< Mean seconds over those, an unsolved one at twice the limit.
  std::vector<MeasureSummary> measures;    ///< The same names in the same order for every configuration.
  std::vector<CounterSummary> counters{};  ///< Likewise.
};

/// A comparison in a few figures.
struct Summary {
  /// The problems that ran under every configuration, except those that gave an error under all of them.
  std::size_t problems = 0;
  /// Those that every configuration solved, with the same verdicts.
  std::size_t solved_by_all = 0;
  /// The baseline first.
  std::vector<ConfigurationSummary> configurations;
  /// The problems that one configuration found satisfiable and another unsatisfiable: something has a bug.
  std::vector<std::string> disagreements;
};

/// Sums a comparison up. Throws `UsageError` if a measurement names no configuration of it.
[[nodiscard]] Summary summarize(const Comparison& comparison);

/// The summary as a table for a terminal.
[[nodiscard]] std::string to_text(const Comparison& comparison);
/// The configurations, the summary and every run.
[[nodiscard]] std::string to_json(const Comparison& comparison);
/// A page that needs no other file: the summary, cactus and scatter plots, and every run.
[[nodiscard]] std::string to_html(const Comparison& comparison);

/// One plot of that page, as a file of its own.
struct Plot {
  std::string file_name;  ///< Unique, ends in `.svg`, and has only letters, digits, `_`, `-` and `.`.
  std::string svg;        ///< With its legend, its caption and Graft's version.
};
/// For each measure and counter, the cactus plot and a scatter plot of each configuration against the baseline.
[[nodiscard]] std::vector<Plot> to_svg(const Comparison& comparison);

/// The first line of a CSV file with one row per run.
[[nodiscard]] std::string csv_header();
/// One run as a line of CSV. Text that a spreadsheet would take for a formula gets a `'` in front.
[[nodiscard]] std::string csv_row(const Measurement& measurement);
/// One run as a line of JSON, as in the `runs` of `to_json`.
[[nodiscard]] std::string json_row(const Measurement& measurement);
/// Reads such an object, of this release or an earlier one, or the statistics report of one of Graft's programs.
/// A key that is missing leaves its default, and an unknown one with a number becomes a counter. As a row has only
/// one `syncs` and one `retractions`, `statistics` gets those of `counts`. Throws `InputError`.
[[nodiscard]] Measurement parse_json_row(std::string_view text);

}  // namespace graft
