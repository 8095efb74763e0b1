#pragma once

#include <cstdint>
#include <graft/statistics.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace graft::cli {

/// The figures of one run: a flat list of keys and values.
class Report {
 public:
  /// A count, a measurement or a word.
  using Entry = std::variant<std::uint64_t, double, std::string>;

  /// Starts with every counter, and the solver's time as `solve_seconds`. `weighted_syncs` and
  /// `weighted_retractions` count each literal as 1 until they are set.
  explicit Report(const Statistics& statistics = {});

  /// Adds a key at the end, or replaces its value.
  void set(std::string_view key, Entry value);

  /// One JSON object, which also has `format_version`.
  [[nodiscard]] std::string json() const;
  /// One aligned line per key, each starting with `prefix`.
  [[nodiscard]] std::string text(std::string_view prefix) const;

 private:
  std::vector<std::pair<std::string, Entry>> entries_;
};

}  // namespace graft::cli
