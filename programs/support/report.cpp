#include "report.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace graft::cli {
namespace {

constexpr int report_format_version = 1;

std::string entry_text(const Report::Entry& entry) {
  if (const auto* count = std::get_if<std::uint64_t>(&entry)) return std::to_string(*count);
  if (const auto* word = std::get_if<std::string>(&entry)) return *word;
  std::ostringstream text;
  text << std::setprecision(15) << std::get<double>(entry);
  return text.str();
}

}  // namespace

Report::Report(const Statistics& statistics) {
  for (const CounterInfo& counter : describe_counters()) set(counter.name, statistics.*counter.field);
  set("weighted_syncs", statistics.syncs);
  set("weighted_retractions", statistics.retractions);
  set("solve_seconds", std::round(statistics.seconds * 1e6) / 1e6);
}

void Report::set(std::string_view key, Entry value) {
  const auto known =
      std::find_if(entries_.begin(), entries_.end(), [&](const auto& entry) { return entry.first == key; });
  if (known == entries_.end()) {
    entries_.emplace_back(key, std::move(value));
  } else {
    known->second = std::move(value);
  }
}

std::string Report::json() const {
  nlohmann::ordered_json object;
  object["format_version"] = report_format_version;
  for (const auto& entry : entries_) {
    std::visit([&](const auto& value) { object[entry.first] = value; }, entry.second);
  }
  return object.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

std::string Report::text(std::string_view prefix) const {
  std::size_t width = 0;
  for (const auto& [key, value] : entries_) width = std::max(width, key.size());
  std::string lines;
  for (const auto& [key, value] : entries_) {
    lines.append(prefix).append(key).append(width + 2 - key.size(), ' ').append(entry_text(value)).append("\n");
  }
  return lines;
}

}  // namespace graft::cli
