#pragma once

#include <optional>
#include <vector>

#include "base/assignment.hpp"

namespace graft::core {

/// Variables by their recent part in conflicts (exponential VSIDS), in a binary heap.
/// At a decision, every unassigned variable that is in the search is in the heap, assumed, or not reached yet;
/// assigned ones may linger. Without a seed, variables enter in their initial order when it is their turn, so a
/// formula with few conflicts never builds a large heap.
class VariableOrder {
 public:
  explicit VariableOrder(std::uint64_t seed) : seed_(seed) {}

  void grow(std::size_t variables);

  void bump(Var var, double share) {
    Slot& slot = slots_[var];
    slot.activity += share * increment_;
    if (slot.position != absent) sift_up(slot.position, {slot.activity, var});
  }
  /// Makes all earlier bumps count for `factor` of what they did.
  void decay(double factor);

  void insert(Var var) {
    if (slots_[var].position != absent) return;
    heap_.emplace_back();
    sift_up(static_cast<std::uint32_t>(heap_.size() - 1), {slots_[var].activity, var});
  }

  /// The most active variable for which `is_open` holds. It stays in the heap.
  template <class IsOpen>
  [[nodiscard]] std::optional<Var> best(IsOpen is_open) {
    for (;; pop()) {
      if (is_turn_of_unreached()) insert(Var(unreached_++));
      if (heap_.empty()) return std::nullopt;
      if (is_open(heap_.front().var)) return heap_.front().var;
    }
  }

  /// Goes back to the initial order.
  void forget_activities();

  /// For when all is assigned: cheaper than popping each, and spares the next solve that work.
  void clear();

  [[nodiscard]] double activity(Var var) const { return slots_[var].activity; }

 private:
  static constexpr std::uint32_t absent = ~0U;

  struct Slot {
    double activity = 0;
    std::uint32_t position = absent;
  };
  /// The activity is repeated here, so that comparisons stay within the heap's cache lines.
  struct Node {
    double activity = 0;
    Var var;
  };

  void place(std::uint32_t position, Node node) {
    heap_[position] = node;
    slots_[node.var].position = position;
  }
  void sift_up(std::uint32_t position, Node node) {
    while (position > 0 && heap_[(position - 1) / 2].activity < node.activity) {
      place(position, heap_[(position - 1) / 2]);
      position = (position - 1) / 2;
    }
    place(position, node);
  }
  void pop();
  /// A bump comes while a variable is assigned, and its undo inserts it. So only an untouched one can be missed.
  [[nodiscard]] bool is_turn_of_unreached() {
    while (unreached_ < slots_.num_vars() && slots_[Var(unreached_)].position != absent) ++unreached_;
    return unreached_ < slots_.num_vars() &&
           (heap_.empty() || heap_.front().activity < slots_[Var(unreached_)].activity);
  }
  void reset_from(std::uint32_t first);
  [[nodiscard]] double initial_activity(Var var) const;

  std::uint64_t seed_;
  VarTable<Slot> slots_;
  std::vector<Node> heap_;
  /// The first variable that has not had its turn.
  std::uint32_t unreached_ = 0;
  double increment_ = 1;
};

}  // namespace graft::core
