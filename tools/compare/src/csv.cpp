#include <algorithm>

#include "measures.hpp"
#include "text.hpp"

namespace graft {
namespace report {
namespace {

std::string csv_cell(const Field& field) {
  if (const auto* count = std::get_if<std::uint64_t>(&field)) return std::to_string(*count);
  if (const auto* number = std::get_if<double>(&field)) return exact(*number);
  std::string text = std::get<std::string>(field);
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, 1, '\'');
  if (text.find_first_of(",;\"\n\r\t") == std::string::npos) return text;
  std::string cell = "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + "\"";
}

/// The run's own counters share one cell. It ended minor version 1, so later columns follow it.
std::vector<std::pair<std::string_view, Field>> columns(const Measurement& run) {
  auto row = fields(run);
  const auto previous =
      std::find_if(row.begin(), row.end(), [](const auto& field) { return field.first == "fallback_conflicts"; });
  row.emplace(previous + 1, "counters", counters_json(run));
  return row;
}

}  // namespace
}  // namespace report

std::string csv_header() {
  std::string line;
  for (const auto& [name, value] : report::columns({})) line.append(name).append(",");
  line.back() = '\n';
  return line;
}

std::string csv_row(const Measurement& measurement) {
  std::string line;
  for (const auto& [name, value] : report::columns(measurement)) line.append(report::csv_cell(value)).append(",");
  line.back() = '\n';
  return line;
}

}  // namespace graft
