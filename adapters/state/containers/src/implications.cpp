#include "implications.hpp"

#include <algorithm>
#include <utility>

namespace graft::state {

void Implications::add(Lit literal, LitSpan premises, const View& view) {
  if (literal.index() >= entries_.size()) entries_.resize(literal.index() + 1);
  Entry& entry = entries_[literal.index()];
  if (!entry.ends.empty() && std::ranges::equal(entry.reason(entry.ends.size() - 1), premises)) return;
  if (entry.ends.size() >= entry.limit) prune(entry, view);
  entry.push(premises);
  if (!std::exchange(entry.listed, true)) due_.push_back(literal);
}

// A literal may stay true while reasons come and go. Pruning whenever their number has doubled bounds the memory.
void Implications::prune(Entry& entry, const View& view) const {
  // A premise that was implied in this callback is not true yet.
  const auto may_hold = [&](Lit premise) {
    return view.is_true(premise) || (premise.index() < entries_.size() && entries_[premise.index()].listed);
  };
  std::vector<LitSpan> reasons;
  for (std::size_t number = 0; number < entry.ends.size(); ++number) {
    if (std::ranges::all_of(entry.reason(number), may_hold)) reasons.push_back(entry.reason(number));
  }
  std::sort(reasons.begin(), reasons.end(),
            [](LitSpan a, LitSpan b) { return std::ranges::lexicographical_compare(a, b); });
  reasons.erase(std::unique(reasons.begin(), reasons.end(), std::ranges::equal), reasons.end());
  Entry pruned;
  for (const LitSpan reason : reasons) pruned.push(reason);
  pruned.limit = std::max(Entry::first_limit, 2 * reasons.size());
  pruned.listed = entry.listed;
  entry = std::move(pruned);
}

void Implications::note_undone(Lit literal) {
  if (literal.index() >= entries_.size()) return;
  Entry& entry = entries_[literal.index()];
  if (!entry.ends.empty() && !std::exchange(entry.listed, true)) due_.push_back(literal);
}

void Implications::note_backtrack() {
  due_.insert(due_.end(), polled_.begin(), polled_.end());
  polled_.clear();
}

bool Implications::imply_again(Lit literal, PropagationContext& context) const {
  if (context.is_true(literal)) return false;
  const Entry& entry = entries_[literal.index()];
  for (std::size_t number = 0; number < entry.ends.size(); ++number) {
    const LitSpan reason = entry.reason(number);
    if (!std::ranges::all_of(reason, [&](Lit premise) { return context.is_true(premise); })) continue;
    context.imply(literal, reason);
    return true;
  }
  return false;
}

}  // namespace graft::state
