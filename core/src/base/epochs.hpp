#pragma once

#include <algorithm>
#include <cstdint>
#include <graft/statistics.hpp>

#include "base/schedule.hpp"

namespace graft::core {

/// Which heuristics are in force. The last two are what Kissat calls its search modes.
enum class Epoch : std::uint8_t {
  opening,  ///< The start of each solve: Luby restarts, slow decay, and few learned clauses kept.
  focused,  ///< Follows the latest conflicts: restarts by glue, fast decay, and always the latest chunk undone.
  stable    ///< Like the opening, but more clauses are kept.
};

/// Divides a long solve into epochs of growing length: the opening, and then focused and stable ones in turn. Some
/// formulas take ten times as long in one kind as in the other, and nothing that is cheap to measure tells which.
class Epochs {
 public:
  Epochs(const Schedule& schedule, const Statistics& stats) : schedule_(schedule), stats_(stats) {}

  [[nodiscard]] Epoch current() const { return current_; }
  [[nodiscard]] std::uint64_t conflicts_in_solve() const { return stats_.conflicts - conflicts_before_solve_; }
  /// Whether this is a search, rather than the few conflicts of an update or a query.
  [[nodiscard]] bool is_long_solve() const { return conflicts_in_solve() >= 100; }

  void begin_solve(std::size_t variables) {
    conflicts_before_solve_ = stats_.conflicts;
    // A huge formula can take many conflicts without being hard, and its trail is costly to rebuild.
    unit_ = static_cast<double>(std::max<std::uint64_t>(schedule_.epoch, schedule_.is_tuned ? variables : 0));
    current_ = Epoch::opening;
    number_ = 1;
    end_ = unit_;
  }

  [[nodiscard]] bool is_over() const { return static_cast<double>(conflicts_in_solve()) >= end_; }
  void begin_next(bool stay_in_opening) {
    end_ += unit_ * static_cast<double>(++number_);
    current_ = stay_in_opening ? Epoch::opening : number_ % 2 == 0 ? Epoch::focused : Epoch::stable;
  }

 private:
  const Schedule& schedule_;
  const Statistics& stats_;
  Epoch current_ = Epoch::opening;
  std::uint64_t conflicts_before_solve_ = 0;
  /// In conflicts. Epoch `n` lasts `n` units.
  double unit_ = 0;
  std::uint64_t number_ = 1;
  double end_ = 0;
};

}  // namespace graft::core
