#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "base/assignment.hpp"

namespace graft::core {

/// Decides when a change deep in the trail is worth a repair by chunks. All amounts are work, in propagations.
///
/// A stack would undo all that came later, which is the *stake*. Chunks may get away with a few literals, or set
/// off a cascade of conflicts with the later decisions, and nothing tells which beforehand. So they may spend up to
/// the stake on a *venture*. It succeeds when the assignment is larger than at its start, or complete, or the solve
/// ends. If the allowance runs out first, the stack undoes what it would have.
///
/// A success earns half of its stake, as credit for longer ventures. A failure leaves a debt, which a sixteenth of
/// the stack's work pays back. So where chunks do not pay, one stake and that sixteenth are lost to them.
class Ventures {
 public:
  struct Plan {
    bool by_chunks = false;
    /// For a venture that has failed, the level to go back to.
    std::optional<Level> retreat{};
  };

  /// `least_stake` is the smallest that is worth a venture.
  explicit Ventures(double least_stake) : least_stake_(least_stake) {}

  /// For a change at `level`. `work` is the total so far, and `size` that of the assignment.
  [[nodiscard]] Plan plan(double work, double stake, Level level, std::size_t size) {
    if (open_ && size > open_->size) succeed(work);
    if (open_ && work > open_->deadline) {
      credit_ -= work - open_->start;
      least_allowance_ *= 4;
      return {.retreat = std::exchange(open_, std::nullopt)->level - 1};
    }
    const double allowance = stake + credit_;
    if (!open_ && stake > least_stake_ && allowance >= std::min(least_allowance_, stake))
      open_ = {work, work + allowance, stake, level, size};
    if (open_) open_->level = std::min(open_->level, level);
    return {.by_chunks = open_.has_value()};
  }

  /// Ends the open venture, if there is one.
  void succeed(double work) {
    if (!open_) return;
    // Old savings must not pay for a cascade that is much longer than the stack's whole repair.
    largest_stake_ = std::max(largest_stake_, open_->stake);
    credit_ = std::min(credit_ + open_->stake / 2 - (work - open_->start), 2 * largest_stake_);
    least_allowance_ = least_stake_ / 2;
    open_.reset();
  }
  void abandon() { open_.reset(); }
  void note_stack_work(double work) { credit_ = std::max(credit_, std::min(credit_ + work / 16, 0.0)); }

 private:
  struct Venture {
    double start;
    double deadline;
    double stake;
    /// The lowest that has had a change.
    Level level;
    std::size_t size;
  };

  double least_stake_;
  /// Grows with each failure in a row, so that repayments are saved up for a longer try.
  double least_allowance_ = least_stake_ / 2;
  double credit_ = 0;
  double largest_stake_ = 0;
  std::optional<Venture> open_;
};

}  // namespace graft::core
