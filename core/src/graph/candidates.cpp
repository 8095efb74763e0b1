#include "graph/candidates.hpp"

#include <algorithm>
#include <queue>

namespace graft::core {

void CandidateFinder::begin_search(LitSpan conflict) {
  for (const Lit lit : met_) is_met_[lit.var()] = Met::not_yet;
  met_.clear();
  is_met_.grow(state_.assignment.num_vars(), Met::not_yet);
  for (const Lit lit : conflict) {
    if (state_.assignment.level(lit) != 0 && meet(~lit)) is_met_[lit.var()] = Met::in_conflict;
  }
}

bool CandidateFinder::meet(Lit lit) {
  if (is_met_[lit.var()] != Met::not_yet) return false;
  is_met_[lit.var()] = Met::behind;
  met_.push_back(lit);
  return true;
}

Level CandidateFinder::latest_chunk(LitSpan conflict) {
  const Level top = state_.level(conflict);
  if (!trail_.is_assumed(top)) return top;
  const Premises& premises = trail_.premises();
  begin_search(conflict);
  std::priority_queue<std::pair<Level, Lit>> open;
  for (const Lit lit : met_) open.emplace(premises.level(lit), lit);
  while (!open.empty()) {
    const auto [level, lit] = open.top();
    open.pop();
    if (!trail_.is_assumed(level)) return level;
    premises.for_each(lit, [&](Lit premise) {
      if (meet(premise)) open.emplace(premises.level(premise), premise);
    });
  }
  return top;
}

void CandidateFinder::collect(LitSpan conflict, Need need) {
  if (pricer_.is_general()) need = Need::all;
  lightest_ = lightest_eligible_ = ChunkPricer::unlimited;
  merges_left_ = state_.options.candidate_limit;
  uses_memories_ = need != Need::all && state_.epochs.is_long_solve();
  if (uses_memories_) memories_.resize(std::max<std::size_t>(memories_.size(), trail_.table().depth() + 1));
  latest_ = {{latest_chunk(conflict)}, Standing::eligible};
  candidates_ = {latest_};
  begin_search(conflict);
  add_levels_met(0);
  const std::uint64_t before = state_.stats.trail_visits;
  const bool is_limited = need != Need::all;
  if (is_limited) earn_credit();
  last_visit_ = is_limited ? before + static_cast<std::uint64_t>(std::max(credit_, 0.0)) : ~0ULL;
  price_in_turns(Need::lightest);
  if (has_credit()) look_behind(is_limited ? 32 + (state_.stats.trail_visits - before) / 4 : ~0ULL);
  price_in_turns(Need::lightest);
  price_in_turns(need);
  latest_.price = candidates_.front().price;
  while (state_.options.merge == Merging::lazy && expand_lazy_merges()) price_in_turns(need);
  if (is_limited) credit_ -= static_cast<double>(state_.stats.trail_visits - before);
}

void CandidateFinder::earn_credit() {
  constexpr double per_conflict = 128;
  // On a long trail, each step misses the cache.
  const double per_propagation =
      std::clamp(65536 / static_cast<double>(state_.assignment.num_assigned()), 2.0, 16.0);
  const auto propagations =
      static_cast<double>(state_.stats.propagations - std::exchange(propagations_, state_.stats.propagations));
  const double earned =
      (per_conflict + per_propagation * propagations) * std::clamp(pricer_.mean_weight() / 4, 1.0, 64.0);
  credit_ = std::min(credit_ + earned, std::max(earned, 4096.0));
}

double CandidateFinder::remembered_weight(Level level) const {
  constexpr double half_life = 256;
  if (!uses_memories_) return 0;
  const Memory& memory = memories_[level];
  if (memory.decision != state_.assignment.stamp(trail_.table().decision(level))) return 0;
  return memory.weight * half_life / (half_life + static_cast<double>(state_.stats.conflicts - memory.conflict));
}

void CandidateFinder::add_levels_met(std::size_t first) {
  is_listed_.resize(std::max<std::size_t>(is_listed_.size(), trail_.table().depth() + 1));
  for (const Candidate& candidate : candidates_) is_listed_[candidate.chain[0]] = 1;
  for (const Lit lit : LitSpan(met_).subspan(first)) {
    const Level level = trail_.premises().level(lit);
    if (std::exchange(is_listed_[level], 1) != 0) continue;
    candidates_.push_back({{level},
                           trail_.is_assumed(level) ? Standing::assumption : Standing::learns_nothing,
                           {remembered_weight(level)}});
  }
  for (const Candidate& candidate : candidates_) is_listed_[candidate.chain[0]] = 0;
}

void CandidateFinder::look_behind(std::uint64_t most_steps) {
  const std::size_t in_conflict = met_.size();
  std::uint64_t steps = 0;
  for (std::size_t i = 0; i < met_.size() && steps < most_steps;
       ++i) {  // NOLINT(modernize-loop-convert): it grows.
    trail_.premises().for_each(met_[i], [&](Lit premise) {
      ++steps;
      meet(premise);
    });
  }
  state_.stats.trail_visits += steps;
  add_levels_met(in_conflict);
}

/// A clause from a much heavier chunk than the one to undo is not worth the search.
double CandidateFinder::cutoff(Need need) const {
  if (need == Need::all) return ChunkPricer::unlimited;
  if (need == Need::lightest) return lightest_;
  if (need == Need::close) return 2 * lightest_ + 8;
  return state_.options.best_chunk ? std::min(lightest_eligible_, lightest_ + 32) : lightest_eligible_;
}

void CandidateFinder::price_in_turns(Need need) {
  const auto is_open = [&](const Candidate& candidate) {
    return !candidate.price.is_complete && candidate.price.weight <= cutoff(need) && has_credit() &&
           (candidate.standing < Standing::assumption || need == Need::all);
  };
  for (double most_literals = 4; std::ranges::any_of(candidates_, is_open); most_literals *= 4) {
    for (Candidate& candidate : candidates_) {
      // Once there is a weight to beat, a walk may as well go on to that.
      const bool has_rival = lightest_ < ChunkPricer::unlimited;
      if (is_open(candidate) && (has_rival || candidate.price.weight <= most_literals * pricer_.mean_weight()))
        price(candidate, has_rival ? 64 * most_literals : most_literals, cutoff(need));
    }
  }
}

void CandidateFinder::price(Candidate& candidate, double most_literals, double most_weight) {
  // A walk that goes further than it must now spares the next few.
  candidate.price =
      pricer_.price(candidate.chunks(), most_literals, uses_memories_ ? 2 * most_weight : most_weight);
  if (uses_memories_ && candidate.chain.size() == 1) {
    const Level level = candidate.chain[0];
    memories_[level] = {state_.assignment.stamp(trail_.table().decision(level)), state_.stats.conflicts,
                        candidate.price.weight};
  }
  if (!candidate.price.is_complete || candidate.standing >= Standing::assumption) return;
  // With a single literal in a chunk, the conflict is its own UIP there, and nothing is learned.
  const auto is_in_conflict = [&](Lit lit) { return is_met_[lit.var()] == Met::in_conflict; };
  if (std::ranges::count_if(trail_.dependants().cone(), is_in_conflict) > 1)
    candidate.standing = Standing::eligible;
  lightest_ = std::min(lightest_, candidate.price.weight);
  if (candidate.standing == Standing::eligible)
    lightest_eligible_ = std::min(lightest_eligible_, candidate.price.weight);
}

const Candidate& CandidateFinder::lightest(bool even_if_nothing_is_learned) const {
  const Candidate* best = nullptr;
  for (const Candidate& candidate : candidates_) {
    const bool allowed = candidate.standing == Standing::eligible ||
                         (even_if_nothing_is_learned && candidate.standing == Standing::learns_nothing);
    if (!allowed || !candidate.price.is_complete) continue;
    if (best == nullptr || candidate.price.weight < best->price.weight ||
        (candidate.price.weight == best->price.weight && candidate.chain[0] > best->chain[0])) {
      best = &candidate;
    }
  }
  return best != nullptr ? *best : latest_;
}

/// Only those with a price are in the running. Returns whether there were any left to expand.
bool CandidateFinder::expand_lazy_merges() {
  const std::vector<Candidate> plain = std::exchange(candidates_, {});
  bool any = false;
  for (const Candidate& candidate : plain) {
    const bool is_due = candidate.price.is_complete && !candidate.is_expanded;
    any = any || is_due;
    is_due ? expand(candidate, plain) : candidates_.push_back(candidate);
  }
  const auto weight_of = [](const Candidate& best) {
    return best.price.is_complete ? best.price.weight : ChunkPricer::unlimited;
  };
  lightest_ = weight_of(lightest_of_all());
  lightest_eligible_ = weight_of(lightest_eligible());
  return any;
}

/// Undoing a chunk whose decision is implied would bring it straight back, so one of the implying chunks must go
/// too.
void CandidateFinder::expand(const Candidate& candidate, std::span<const Candidate> plain) {
  const Level last = candidate.chain.back();
  std::vector<Level> implying =
      trail_.chunks_implying(last, state_.missed.of(trail_.table().decision(last))).value_or(std::vector<Level>());
  // A chain must not run into itself: the analysis through it would never end.
  if (std::ranges::find_first_of(candidate.chain, implying) != candidate.chain.end()) implying.clear();
  std::erase_if(implying, [&](Level level) { return trail_.is_assumed(level); });
  if (implying.empty() || merges_left_ == 0 || candidate.standing == Standing::assumption) {
    candidates_.emplace_back(candidate).is_expanded = true;
    return;
  }
  for (const Level next : implying) {
    Candidate longer = {candidate.chain, Standing::eligible};
    longer.chain.push_back(next);
    const auto same = std::ranges::find(plain, next, [](const Candidate& other) { return other.chain[0]; });
    if (same != plain.end() && same->standing == Standing::eligible) {
      candidates_.push_back({.chain = longer.chain, .standing = Standing::subsumed, .is_expanded = true});
    } else if (merges_left_ > 0) {
      --merges_left_;
      expand(longer, plain);
    }
  }
}

}  // namespace graft::core
