#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace graft::core {

/// Finds out whether chunks or the stack repair a conflict with less work in a long search, by trying the one that
/// is behind now and then. Each time that the result stands, the next trial comes later.
class Trials {
 public:
  /// `length` is that of a trial, in conflicts.
  explicit Trials(std::uint64_t length) : length_(static_cast<double>(length)), stint_(length_) {}

  /// For each conflict. `work` is the total so far. Chunks are preferred while their work is below `parity` times
  /// the stack's.
  [[nodiscard]] bool wants_chunks(double work, double parity) {
    if (conflicts_ == 0) start_ = work;
    const bool is_trial = on_chunks_ != prefers_chunks_;
    const double spent = work - start_;
    // A trial that has cost as much as a few should have has shown enough.
    if (conflicts_ >= (is_trial ? length_ : stint_) ||
        (is_trial && spent > 2 * length_ * cost_[prefers_chunks_ ? 1 : 0])) {
      double& cost = cost_[on_chunks_ ? 1 : 0];
      cost = cost == 0 || !is_trial ? spent / conflicts_ : (cost + spent / conflicts_) / 2;
      if (is_trial) judge(cost_[1] < parity * cost_[0]);
      on_chunks_ = is_trial ? prefers_chunks_ : !prefers_chunks_;
      conflicts_ = 0;
      start_ = work;
    }
    ++conflicts_;
    return on_chunks_;
  }
  /// The work until the next conflict is not to be counted.
  void interrupt() { conflicts_ = 0; }

 private:
  void judge(bool chunks_win) {
    stint_ = chunks_win == prefers_chunks_ ? std::min(2 * stint_, 64 * length_) : 4 * length_;
    prefers_chunks_ = chunks_win;
  }

  double length_;
  /// The conflicts between two trials.
  double stint_;
  bool prefers_chunks_ = true;
  bool on_chunks_ = true;
  double conflicts_ = 0;
  double start_ = 0;
  /// The work per conflict of the stack, and of chunks.
  std::array<double, 2> cost_{};
};

}  // namespace graft::core
