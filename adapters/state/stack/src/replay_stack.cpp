#include <algorithm>
#include <graft/detail/replay_stack.hpp>

namespace graft::detail {

template <class IsLost>
void ReplayStack::drop_waiting(IsLost is_lost) {
  const auto waiting = entries_.begin() + static_cast<std::ptrdiff_t>(shown_);
  entries_.erase(std::remove_if(waiting, entries_.end(), is_lost), entries_.end());
}

std::size_t ReplayStack::level_at(std::size_t position) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(starts_, position) - starts_.begin());
}

std::optional<std::size_t> ReplayStack::level(Var var) const {
  const Lit lit(var, shows(var));
  return shows(lit) ? std::optional(level_at(slots_[lit.index()].position)) : std::nullopt;
}

ReplayStack::Entry& ReplayStack::insert(std::size_t position, Lit lit) {
  if (lit.index() >= slots_.size()) slots_.resize(lit.index() + std::size_t{1});
  ++statistics_.assigned;
  return *entries_.insert(entries_.begin() + static_cast<std::ptrdiff_t>(position), {lit});
}

Lit ReplayStack::show_next() {
  Entry& entry = entries_[shown_];
  slots_[entry.lit.index()].position = static_cast<std::uint32_t>(shown_++);
  statistics_.replayed += std::exchange(entry.was_shown, true) ? 1U : 0U;
  return entry.lit;
}

void ReplayStack::rewind(std::size_t levels_kept) {
  if (levels_kept >= depth()) return;
  const auto is_gap = [](const Entry& entry) { return !entry.has_literal() && !entry.is_marker(); };
  bool has_gaps = false;
  while (shown_ > starts_[levels_kept]) {
    const Entry& entry = entries_[--shown_];
    if (entry.has_literal()) slots_[entry.lit.index()].position = Slot::nowhere;
    has_gaps = has_gaps || is_gap(entry);
  }
  if (has_gaps) drop_waiting(is_gap);
  starts_.resize(levels_kept);
  pop_is_due_ = true;
}

void ReplayStack::forget(Var var) {
  const Lit lit(var, shows(var));
  if (shows(lit)) {
    entries_[std::exchange(slots_[lit.index()].position, Slot::nowhere)] = {};
  } else {
    drop_waiting([&](const Entry& entry) { return entry.lit.var() == var; });
  }
}

std::size_t ReplayStack::levels_below(LitSpan undone) const {
  std::size_t lowest = shown_;
  for (const Lit lit : undone) {
    if (!shows(lit)) continue;
    const std::size_t position = slots_[lit.index()].position;
    if (!starts_.empty() && position >= starts_.front()) lowest = std::min(lowest, position);
  }
  return lowest < shown_ ? level_at(lowest) - 1 : depth();
}

void ReplayStack::remove(LitSpan undone) {
  statistics_.undone += undone.size();
  rewind(levels_below(undone));
  const auto mark = [&](bool is_undone) {
    for (const Lit lit : undone) {
      if (lit.index() < slots_.size()) slots_[lit.index()].is_undone = is_undone;
    }
  };
  mark(true);
  drop_waiting([&](const Entry& entry) { return entry.has_literal() && slots_[entry.lit.index()].is_undone; });
  mark(false);
}

}  // namespace graft::detail
