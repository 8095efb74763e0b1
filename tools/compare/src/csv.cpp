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

}  // namespace
}  // namespace report

std::string csv_header() {
  std::string line;
  for (const auto& [name, value] : report::fields({})) line.append(name).append(",");
  return line + "counters\n";
}

std::string csv_row(const Measurement& measurement) {
  std::string line;
  for (const auto& [name, value] : report::fields(measurement)) line.append(report::csv_cell(value)).append(",");
  return line + report::csv_cell(report::counters_json(measurement)) + "\n";
}

}  // namespace graft
