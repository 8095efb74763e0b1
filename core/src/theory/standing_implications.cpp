#include "theory/standing_implications.hpp"

#include <algorithm>

namespace graft::core {

void StandingImplications::refuse_size() { throw Error("the implications of a theory exceed the limit of 4 GiB"); }

void StandingImplications::restore() {
  const Journal& journal = assignment_.journal();
  const Journal::Position from = std::exchange(position_, journal.end());
  if (cells_.size() == 0) return;
  first_.grow(assignment_.num_vars(), none);
  const std::vector<Entry> restored = std::exchange(restored_, {});
  if (!failing_.empty()) examine_lists(LitSpan(journal.assigned).subspan(from.assigned));
  examine_lists(LitSpan(journal.undone).subspan(from.undone));
  for (const Entry entry : restored) examine(entry);
  for (; first_new_ < cells_.size(); first_new_ = after(first_new_)) examine(first_new_);
}

void StandingImplications::examine_lists(LitSpan changed) {
  for (const Lit lit : changed) {
    for (Entry entry = std::exchange(first_[lit], none); entry != none;) examine(std::exchange(entry, next(entry)));
  }
}

void StandingImplications::examine(Entry entry) {
  const Lit lit = conclusion(entry);
  if (assignment_.is_true(lit)) return list_under(lit, entry);
  for (const Lit premise : premises(entry)) {
    if (assignment_.is_true(premise)) continue;
    failing_.push_back(premise);
    return list_under(premise, entry);
  }
  if (!inbox_.is_pending(lit)) inbox_.add_implication(lit, premises(entry));
  restored_.push_back(entry);
}

void StandingImplications::drop_those_that_fail() {
  GRAFT_ASSERT(restored_.empty());
  for (const Lit lit : failing_) first_[lit] = assignment_.is_true(lit) ? first_[lit] : none;
  failing_.clear();
  if (cells_.size() > compact_at_ && first_new_ == cells_.size()) compact();
}

/// Also drops what a theory has said twice, or about a literal that stays true while its premises come and go.
void StandingImplications::compact() {
  const auto is_true = [&](Lit lit) { return assignment_.is_true(lit); };
  const auto is_less = [&](Entry a, Entry b) {
    return std::ranges::lexicographical_compare(premises(a), premises(b));
  };
  const auto is_equal = [&](Entry a, Entry b) { return std::ranges::equal(premises(a), premises(b)); };
  StandingImplications kept(assignment_, inbox_);
  std::vector<Entry> list;
  for (Entry entry = 0; entry < cells_.size(); entry = after(entry)) {
    const Lit lit = conclusion(entry);
    if (first_[lit] == none) continue;
    list.clear();
    for (Entry member = std::exchange(first_[lit], none); member != none; member = next(member)) {
      if (std::ranges::all_of(premises(member), is_true)) list.push_back(member);
    }
    if (assignment_.is_fixed(lit)) continue;
    std::sort(list.begin(), list.end(), is_less);
    list.erase(std::unique(list.begin(), list.end(), is_equal), list.end());
    for (const Entry member : list) kept.add(lit, premises(member));
  }
  cells_ = std::move(kept.cells_);
  for (first_new_ = 0; first_new_ < cells_.size(); first_new_ = after(first_new_)) examine(first_new_);
  compact_at_ = 4 * std::size_t{cells_.size()} + assignment_.num_vars() + 64;
}

}  // namespace graft::core
