#include "theory/standing_deferrals.hpp"

#include <algorithm>

namespace graft::core {

void StandingDeferrals::add_used(Lit lit, Mirror::Burst triggers) {
  triggers_.grow(lit.var().index() + std::size_t{1});
  triggers_[lit] = std::move(triggers);
}

void StandingDeferrals::add_unused(Lit lit, const ChunkSet& bound, Mirror::Burst triggers) {
  unused_.grow(lit.var().index() + std::size_t{1});
  std::vector<Unused>& list = unused_[lit];
  // A theory without state says the same in every round.
  if (!list.empty() && is_intact(list.back()) && list.back().bound == bound &&
      (triggers->empty() || list.back().triggers == triggers))
    return;
  if (list.size() == list.capacity()) {
    std::erase_if(list, [&](const Unused& old) {
      return !is_intact(old) &&
             std::ranges::none_of(*old.triggers, [&](Lit one) { return assignment_.is_true(one); });
    });
    list.reserve(2 * list.size());
  }
  list.push_back({.lit = lit, .bound = bound, .triggers = std::move(triggers), .undos_before = undos_});
  added_.push_back(lit);
}

void StandingDeferrals::keep_outlived(std::vector<Lit>& deferred, LitSpan going) {
  is_going_.grow(assignment_.num_vars(), 0);
  for (const Lit lit : going) is_going_[lit.var()] = 1;
  const auto stays = [&](Lit lit) { return assignment_.is_true(lit) && is_going_[lit.var()] == 0; };
  const std::vector<Lit>* last = nullptr;
  bool any_stays = false;
  std::erase_if(deferred, [&](Lit lit) {
    if (!triggers_.covers(lit) || !triggers_[lit]) return false;
    if (std::exchange(last, triggers_[lit].get()) != triggers_[lit].get())
      any_stays = last->empty() || std::ranges::any_of(*last, stays);
    return !any_stays;
  });
  for (const Lit lit : going) is_going_[lit.var()] = 0;
}

bool StandingDeferrals::is_intact(const Unused& unused) const {
  return std::ranges::none_of(unused.bound, [&](Chunk chunk) {
    return index(chunk) < undone_at_.size() && undone_at_[index(chunk)] > unused.undos_before;
  });
}

void StandingDeferrals::follow_chunks() {
  for (const Chunk chunk : std::span(assignment_.journal().undone_chunks).subspan(position_.undone_chunks)) {
    undone_at_.resize(std::max<std::size_t>(undone_at_.size(), index(chunk) + std::size_t{1}));
    undone_at_[index(chunk)] = ++undos_;
  }
}

std::vector<StandingDeferrals::Unused> StandingDeferrals::take_lost() {
  std::vector<Unused> lost;
  if (has_had_unused()) {
    follow_chunks();
    const LitSpan undone = LitSpan(assignment_.journal().undone).subspan(position_.undone);
    added_.insert(added_.end(), undone.begin(), undone.end());
    std::ranges::sort(added_);
    added_.erase(std::unique(added_.begin(), added_.end()), added_.end());
    for (const Lit lit : std::exchange(added_, {})) {
      if (!unused_.covers(lit) || assignment_.is_true(lit)) continue;
      for (Unused& unused : unused_[lit]) {
        unused.is_intact = is_intact(unused);
        lost.push_back(unused);
      }
      // The answer of `explain` may be about another of the theory's reasons, so an intact one stays.
      std::erase_if(unused_[lit], [](const Unused& unused) { return !unused.is_intact; });
      if (!unused_[lit].empty()) added_.push_back(lit);
    }
  }
  position_ = assignment_.journal().end();
  return lost;
}

}  // namespace graft::core
