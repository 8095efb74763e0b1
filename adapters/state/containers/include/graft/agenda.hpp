#pragma once

#include <cstdint>
#include <vector>

namespace graft {

/// A first-in, first-out queue of work, named by small numbers, from which any item can be withdrawn.
///
/// A theory that stops at its first conflict needs one: under graph backtracking, the literals that it had not
/// reached may outlive the repair, and are not announced again. Every call takes amortised constant time.
class Agenda {
 public:
  /// Queues `item`, unless it is waiting.
  void push(std::uint32_t item) {
    if (item >= status_.size()) status_.resize(item + 1);
    if (status_[item] == Status::absent) queue_.push_back(item);
    status_[item] = Status::waiting;
  }
  /// Withdraws `item`, and returns whether it was waiting.
  bool erase(std::uint32_t item) {
    if (item >= status_.size() || status_[item] != Status::waiting) return false;
    status_[item] = Status::withdrawn;
    skip_withdrawn();
    return true;
  }
  /// Whether no item is waiting.
  [[nodiscard]] bool empty() const { return head_ == queue_.size(); }
  /// The item that has waited longest. Needs `!empty()`.
  [[nodiscard]] std::uint32_t front() const { return queue_[head_]; }
  /// Removes that item.
  void pop() { erase(front()); }

 private:
  // A withdrawn item keeps its place in the queue until it reaches the front.
  enum class Status : std::uint8_t { absent, waiting, withdrawn };

  void skip_withdrawn() {
    while (!empty() && status_[front()] == Status::withdrawn) status_[queue_[head_++]] = Status::absent;
    if (2 * head_ < queue_.size()) return;
    queue_.erase(queue_.begin(), queue_.begin() + static_cast<std::ptrdiff_t>(head_));
    head_ = 0;
  }

  std::vector<std::uint32_t> queue_;
  std::size_t head_ = 0;
  std::vector<Status> status_;
};

}  // namespace graft
