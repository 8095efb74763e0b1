#pragma once

#include <cstddef>
#include <cstdint>

namespace graft::core {

/// Tells a search whose conflicts span a good share of all decisions, as on combinatorial formulas, from one with
/// long trails and local conflicts, as on circuits. The two want different heuristics.
class ConflictWidth {
 public:
  /// `glue` is the number of levels in the learned clause, out of `decisions`.
  void note(std::uint32_t glue, std::size_t decisions) {
    constexpr double window = 256;
    glue_ += (glue - glue_) / window;
    decisions_ += (static_cast<double>(decisions) - decisions_) / window;
  }

  [[nodiscard]] bool is_wide() const { return 3 * glue_ > decisions_; }

 private:
  // Moving averages.
  double glue_ = 0;
  double decisions_ = 0;
};

}  // namespace graft::core
