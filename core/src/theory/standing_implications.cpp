#include "theory/standing_implications.hpp"

#include <algorithm>

namespace graft::core {

void ImplicationLog::refuse_size() { throw Error("the implications of a theory exceed the limit of 4 GiB"); }

bool StandingImplications::all_true(LitSpan literals) const {
  return std::all_of(literals.begin(), literals.end(), [&](Lit lit) { return assignment_.is_true(lit); });
}

[[gnu::flatten]] void StandingImplications::restore() {
  const Journal& journal = assignment_.journal();
  const Journal::Position from = std::exchange(position_, journal.end());
  if (listed_.end() > 0) {
    first_.grow(assignment_.num_vars(), none);
    const std::vector<Entry> due = std::exchange(due_, {});
    if (!failing_.empty()) examine_lists(LitSpan(journal.assigned).subspan(from.assigned));
    examine_lists(LitSpan(journal.undone).subspan(from.undone));
    for (const Entry entry : due) examine(entry);
  }
  if (std::exchange(ended_, assignment_.num_ended()) != assignment_.num_ended()) {
    while (!marks_.empty() && marks_.back().stamp > journal.earliest_undone) marks_.pop_back();
    list_survivors(marked());
  } else if (recent_.end() > compact_at_ + 256 * assignment_.num_vars()) {
    // A theory without state says the same in every round.
    marks_.clear();
    list_survivors(0);
  }
  if (due_.empty()) drop_those_that_fail();
}

void StandingImplications::list_survivors(Entry first) {
  const auto list = [&](Entry entry) {
    first_.grow(assignment_.num_vars(), none);
    examine(listed_.add(recent_.conclusion(entry), recent_.premises(entry)));
  };
  for (Entry entry = first; entry < recent_.end(); entry = recent_.after(entry)) {
    if (all_true(recent_.premises(entry))) list(entry);
  }
  // What is restored may bring back the premises of the others.
  for (Entry entry = first; !due_.empty() && entry < recent_.end(); entry = recent_.after(entry)) {
    if (!all_true(recent_.premises(entry))) list(entry);
  }
  recent_.truncate(first);
}

void StandingImplications::examine_lists(LitSpan changed) {
  for (const Lit lit : changed) {
    if (first_[lit] == none) [[likely]]
      continue;
    for (Entry entry = std::exchange(first_[lit], none); entry != none;)
      examine(std::exchange(entry, listed_.link(entry)));
  }
}

void StandingImplications::examine(Entry entry) {
  const auto list_under = [&](Lit lit) { listed_.set_link(entry, std::exchange(first_[lit], entry)); };
  const Lit lit = listed_.conclusion(entry);
  if (assignment_.is_true(lit)) return list_under(lit);
  for (const Lit premise : listed_.premises(entry)) {
    if (assignment_.is_true(premise)) continue;
    failing_.push_back(premise);
    return list_under(premise);
  }
  if (!inbox_.is_pending(lit)) inbox_.add_implication(lit, listed_.premises(entry));
  due_.push_back(entry);
}

void StandingImplications::drop_those_that_fail() {
  for (const Lit lit : failing_) first_[lit] = assignment_.is_true(lit) ? first_[lit] : none;
  failing_.clear();
  if (listed_.end() > compact_at_ + assignment_.num_vars()) compact();
}

/// Also drops what a theory has said twice, or about a literal that stays true while its premises come and go.
[[gnu::noinline]] void StandingImplications::compact() {
  const ImplicationLog old = std::exchange(listed_, {});
  const auto is_less = [&](Entry a, Entry b) {
    return std::ranges::lexicographical_compare(old.premises(a), old.premises(b));
  };
  const auto is_equal = [&](Entry a, Entry b) { return std::ranges::equal(old.premises(a), old.premises(b)); };
  std::vector<Entry> list;
  for (Entry entry = 0; entry < old.end(); entry = old.after(entry)) {
    const Lit lit = old.conclusion(entry);
    if (first_[lit] == none) continue;
    list.clear();
    for (Entry member = std::exchange(first_[lit], none); member != none; member = old.link(member)) {
      if (all_true(old.premises(member))) list.push_back(member);
    }
    if (assignment_.is_fixed(lit)) continue;
    std::sort(list.begin(), list.end(), is_less);
    list.erase(std::unique(list.begin(), list.end(), is_equal), list.end());
    for (const Entry member : list) listed_.add(lit, old.premises(member));
  }
  for (Entry entry = 0; entry < listed_.end(); entry = listed_.after(entry)) examine(entry);
  compact_at_ = 4 * std::size_t{listed_.end()} + 16 * assignment_.num_vars();
}

}  // namespace graft::core
