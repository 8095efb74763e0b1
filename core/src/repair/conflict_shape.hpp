#pragma once

#include <cstddef>
#include <cstdint>

#include "base/schedule.hpp"

namespace graft::core {

/// What the latest learned clauses looked like. Combinatorial formulas and circuits want different
/// heuristics.
class ConflictShape {
 public:
  /// `glue` is the number of levels in the learned clause, out of `decisions`.
  void note_clause(std::size_t size, std::uint32_t glue, std::size_t decisions) {
    follow(recent_glue_, glue, 32);
    follow(glue_, glue);
    follow(usual_glue_, glue, 4096);
    follow(decisions_, decisions);
    follow(units_, size == 1 ? 1 : 0, 64);
  }
  void note_binary_reasons(std::size_t implied_by_binary, std::size_t literals) {
    follow(binary_, implied_by_binary);
    follow(literals_, literals);
  }

  /// Whether conflicts span a good share of all decisions.
  [[nodiscard]] bool is_wide() const { return 3 * glue_ > decisions_; }
  /// Whether the latest clauses span clearly more levels than is usual.
  [[nodiscard]] bool glue_is_rising() const { return recent_glue_ > 1.1 * usual_glue_; }
  [[nodiscard]] bool learns_many_units() const { return units_ > 0.25; }
  /// Whether most literals of the clauses were implied by binary clauses.
  [[nodiscard]] bool is_mostly_binary() const { return binary_ > 0.75 * literals_; }

 private:
  static void follow(double& average, std::size_t sample, double window = 256) {
    average += (static_cast<double>(sample) - average) / window;
  }

  double recent_glue_ = 0;
  double glue_ = 0;
  double usual_glue_ = 0;
  double decisions_ = 0;
  double units_ = 0;
  double binary_ = 0;
  double literals_ = 0;
};

}  // namespace graft::core
