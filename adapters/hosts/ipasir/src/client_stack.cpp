#include "client_stack.hpp"

#include <algorithm>
#include <graft/detail/invariant.hpp>

namespace graft::ipasir {

void ClientStack::set_assumptions(LitSpan assumptions) {
  for (const Lit lit : assumptions_) is_assumed_[lit.index()] = false;
  const std::vector<Lit> before = std::exchange(assumptions_, {});
  for (const Lit lit : assumptions) {
    if (lit.index() >= is_assumed_.size()) is_assumed_.resize(lit.index() + std::size_t{1});
    if (!is_assumed_[lit.index()]) assumptions_.push_back(lit);
    is_assumed_[lit.index()] = true;
  }
  rewind(static_cast<std::size_t>(std::ranges::mismatch(before, assumptions_).in1 - before.begin()));
}

void ClientStack::append_marker(std::uint32_t solver_level) {
  entries_.push_back({Lit(), solver_level});
  marker_levels_.push_back(solver_level);
}

void ClientStack::insert_late(Lit lit, std::uint32_t solver_level, const View& view) {
  const auto is_later = [&](const Entry& entry) {
    return entry.is_marker() ? entry.solver_level > solver_level : view.stamp(entry.lit) > view.stamp(lit);
  };
  const std::size_t end_of_root = starts_.empty() ? shown_ : starts_.front();
  std::size_t position = view.is_fixed(lit) ? end_of_root : entries_.size();
  while (position > end_of_root && is_later(entries_[position - 1])) --position;
  // Levels that begin at the position go behind the literal, and one that has it in the middle is shown anew.
  rewind(static_cast<std::size_t>(std::lower_bound(starts_.begin(), starts_.end(), position) - starts_.begin()));
  if (position < shown_) rewind(depth() - 1);
  insert(position, lit);
}

void ClientStack::backtrack(LitSpan undone, std::uint32_t solver_level) {
  std::size_t first = entries_.size();
  for (; !marker_levels_.empty() && marker_levels_.back() > solver_level; marker_levels_.pop_back()) {
    while (!entries_[--first].is_marker()) continue;
  }
  if (first < shown_) rewind(level_at(first) - 1);
  const auto tail = entries_.begin() + static_cast<std::ptrdiff_t>(first);
  entries_.erase(std::remove_if(tail, entries_.end(), [](const Entry& entry) { return entry.is_marker(); }),
                 entries_.end());
  remove(undone);
}

/// Whether the first waiting entry needs a level of its own.
bool ClientStack::opens_level(const View& view) const {
  const Entry& entry = entries_[shown_];
  if (entry.is_marker()) return true;
  if (starts_.empty()) return !view.is_fixed(entry.lit);
  const bool was_opened_for_it = shown_ == starts_.back()
                                     ? depth() > assumptions_.size() || entry.lit == assumptions_[depth() - 1]
                                     : entries_[shown_ - 1].is_marker();
  return !was_opened_for_it && view.is_decision(entry.lit);
}

bool ClientStack::open_level(const View& view) {
  if (!has_all_assumption_levels()) return open_assumption_level(view);
  starts_.push_back(shown_);
  if (entries_[shown_].is_marker()) ++shown_;
  return true;
}

bool ClientStack::open_assumption_level(const View& view) {
  if (has_all_assumption_levels()) return false;
  const Lit assumption = assumptions_[depth()];
  if (!view.is_true(assumption)) return false;
  starts_.push_back(shown_);
  if (shows(assumption)) return true;
  // It is the first to wait, unless the solver has made the assumptions true in another order.
  const auto waiting = entries_.begin() + static_cast<std::ptrdiff_t>(shown_);
  const auto found =
      std::find_if(waiting, entries_.end(), [&](const Entry& entry) { return entry.lit == assumption; });
  GRAFT_ASSERT(found != entries_.end());
  std::rotate(waiting, found, found + 1);
  return true;
}

}  // namespace graft::ipasir
