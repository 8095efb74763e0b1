#include "base/variable_order.hpp"

namespace graft::core {

double VariableOrder::initial_activity(Var var) const {
  // Far below one bump, this only orders the variables that no conflict has touched.
  const std::uint64_t rank = seed_ == 0 ? var.index() : scramble(scramble(seed_) + var.index()) >> 36U;
  return -1e-12 * static_cast<double>(rank);
}

void VariableOrder::reset_from(std::uint32_t first) {
  for (std::uint32_t index = first; index < slots_.num_vars(); ++index) {
    slots_[Var(index)].activity = initial_activity(Var(index));
    if (seed_ != 0) insert(Var(index));
  }
}

void VariableOrder::forget_activities() {
  clear();
  increment_ = 1;
  unreached_ = 0;
  reset_from(0);
}

void VariableOrder::grow(std::size_t variables) {
  const auto first = static_cast<std::uint32_t>(slots_.num_vars());
  slots_.grow(variables);
  reset_from(first);
}

void VariableOrder::decay(double factor) {
  constexpr double ceiling = 1e150;
  increment_ *= 1 / factor;
  if (increment_ < ceiling) return;
  for (Slot& slot : slots_.cells()) slot.activity /= ceiling;
  for (Node& node : heap_) node.activity /= ceiling;
  increment_ /= ceiling;
}

void VariableOrder::pop() {
  slots_[heap_.front().var].position = absent;
  const Node last = heap_.back();
  heap_.pop_back();
  if (heap_.empty()) return;
  // The gap sinks to a leaf without a hard-to-predict test; the last node seldom rises far from there.
  const auto size = static_cast<std::uint32_t>(heap_.size());
  std::uint32_t gap = 0;
  for (std::uint32_t child = 1; child < size; child = 2 * gap + 1) {
    if (child + 1 < size) child += heap_[child].activity < heap_[child + 1].activity ? 1 : 0;
    place(gap, heap_[child]);
    gap = child;
  }
  sift_up(gap, last);
}

void VariableOrder::clear() {
  for (const Node& node : heap_) slots_[node.var].position = absent;
  heap_.clear();
  unreached_ = static_cast<std::uint32_t>(slots_.num_vars());
}

}  // namespace graft::core
