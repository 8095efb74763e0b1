#pragma once

#include <cstddef>
#include <cstdint>

namespace graft::core {

/// What the last few hundred learned clauses looked like. Combinatorial formulas and circuits want different
/// heuristics.
class ConflictShape {
 public:
  /// `glue` is the number of levels in the learned clause, out of `decisions`.
  void note_levels(std::uint32_t glue, std::size_t decisions) {
    follow(glue_, glue);
    follow(decisions_, decisions);
  }
  void note_binary_reasons(std::size_t implied_by_binary, std::size_t literals) {
    follow(binary_, implied_by_binary);
    follow(literals_, literals);
  }

  /// Whether conflicts span a good share of all decisions.
  [[nodiscard]] bool is_wide() const { return 3 * glue_ > decisions_; }
  /// Whether most literals of the clauses were implied by binary clauses.
  [[nodiscard]] bool is_mostly_binary() const { return binary_ > 0.75 * literals_; }

 private:
  static void follow(double& average, std::size_t sample) {
    average += (static_cast<double>(sample) - average) / 256;
  }

  double glue_ = 0;
  double decisions_ = 0;
  double binary_ = 0;
  double literals_ = 0;
};

}  // namespace graft::core
