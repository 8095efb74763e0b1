#include <algorithm>
#include <set>

#include "measures.hpp"
#include "text.hpp"

namespace graft {
namespace report {
namespace {

std::string ratio_text(std::optional<double> ratio) { return ratio ? with_decimals(*ratio, 2) : "-"; }

/// A table with the headings, to which `add_row` adds.
Table headed_table(const Summary& summary) {
  Table table{{""}};
  for (const ConfigurationSummary& configuration : summary.configurations) table[0].push_back(configuration.name);
  return table;
}

void add_row(Table& table, std::string_view name, const Summary& summary,
             const std::function<std::string(const ConfigurationSummary&)>& cell) {
  table.push_back({std::string(name)});
  for (const ConfigurationSummary& configuration : summary.configurations)
    table.back().push_back(cell(configuration));
}

template <class Cell>
Table measure_table(const Summary& summary, Cell cell) {
  Table table = headed_table(summary);
  const auto add_rows = [&](auto rows) {
    for (std::size_t row = 0; row < (summary.configurations[0].*rows).size(); ++row) {
      add_row(table, (summary.configurations[0].*rows)[row].name, summary,
              [&](const auto& entry) { return cell((entry.*rows)[row]); });
    }
  };
  add_rows(&ConfigurationSummary::measures);
  add_rows(&ConfigurationSummary::counters);
  return table;
}

}  // namespace

std::string provenance(const Comparison& comparison) {
  std::set<std::string_view> names;
  bool unweighted = false;
  for (const Measurement& run : comparison.measurements) {
    if (!run.weights.empty()) names.insert(run.weights);
    unweighted = unweighted || (run.weights.empty() && run.error.empty());
  }
  std::string text = "Graft " + std::string(graft_version) + ". Weights of the syncs and retractions: ";
  if (names.empty()) return text + "1 for every literal.";
  text += *names.begin();
  if (names.size() > 1) text += " and " + counted(names.size() - 1, "other") + ", as each run says";
  return text + (unweighted ? "; in some runs, 1 for every literal." : ".");
}

std::vector<Section> sections(const Comparison& comparison, const Summary& summary) {
  Table overview = headed_table(summary);
  add_row(overview, "solved", summary, [](const auto& entry) { return std::to_string(entry.solved); });
  add_row(overview, "PAR2", summary, [](const auto& entry) { return readable(entry.par2); });
  std::vector<Section> parts{
      {counted(summary.problems, "problem") + ", at most " + readable(comparison.time_limit) + " s each",
       overview}};
  if (summary.solved_by_all == 0) return parts;

  parts.push_back({"Totals over the " + counted(summary.solved_by_all, "problem") + " that all solved",
                   measure_table(summary, [](const auto& measure) { return readable(measure.total); })});
  if (summary.configurations.size() == 1) return parts;
  parts.push_back({"Relative to " + summary.configurations[0].name + ": totals (geometric mean per problem)",
                   measure_table(summary, [](const auto& measure) {
                     return ratio_text(measure.ratio) + " (" + ratio_text(measure.geometric_mean_ratio) + ")";
                   })});
  return parts;
}

std::vector<std::string> alerts(const Comparison& comparison, const Summary& summary) {
  std::vector<std::string> sentences;
  for (const std::string& problem : summary.disagreements) {
    sentences.push_back("The configurations disagree on the verdict of " + problem + ".");
  }
  const auto has_error = [](const Measurement& run) { return !run.error.empty(); };
  const std::vector<Measurement>& runs = comparison.measurements;
  if (const auto first = std::find_if(runs.begin(), runs.end(), has_error); first != runs.end()) {
    const auto failed = static_cast<std::size_t>(std::count_if(first, runs.end(), has_error));
    sentences.push_back(counted(failed, "run") + " ended in an error, the first on " + first->problem + ": " +
                        first->error);
  }
  if (comparison.interrupted) {
    sentences.push_back("Interrupted after " + counted(comparison.measurements.size(), "run") + ".");
  }
  if (summary.solved_by_all == 0) sentences.emplace_back("No problem was solved by all configurations.");
  return sentences;
}

}  // namespace report

std::string to_text(const Comparison& comparison) {
  const Summary summary = summarize(comparison);
  const std::vector<report::Section> sections = report::sections(comparison, summary);
  std::vector<std::size_t> widths(summary.configurations.size() + 1);
  for (const report::Section& section : sections) {
    for (const auto& row : section.table) {
      for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
    }
  }
  std::string text;
  for (const report::Section& section : sections) {
    text.append(text.empty() ? "" : "\n").append(section.caption).append("\n");
    for (const auto& row : section.table) {
      text.append("  ").append(row[0]).append(widths[0] - row[0].size(), ' ');
      for (std::size_t i = 1; i < row.size(); ++i) text.append(widths[i] + 2 - row[i].size(), ' ').append(row[i]);
      text.append("\n");
    }
  }
  text.append("\n").append(report::provenance(comparison)).append("\n");
  for (const std::string& alert : report::alerts(comparison, summary)) text.append("\n").append(alert).append("\n");
  return text;
}

}  // namespace graft
