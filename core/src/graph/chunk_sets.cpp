#include "graph/chunk_sets.hpp"

#include <algorithm>
#include <unordered_set>

namespace graft::core {

ChunkSet ChunkSets::of(LitSpan assigned) {
  std::vector<Chunk> all;
  const ChunkSet* last = nullptr;
  for (const Lit lit : assigned) {
    if (state_.assignment.level(lit) == 0) continue;
    const ChunkSet& set = of_one(state_.assignment.true_literal(lit.var()));
    if (assigned.size() == 1) return set;
    if (std::exchange(last, &set) != &set) all.insert(all.end(), set.begin(), set.end());
  }
  return ChunkSet(std::move(all));
}

const ChunkSet& ChunkSets::of_one(Lit lit) {
  sets_.grow(state_.assignment.num_vars());
  for (open_ = {lit}; !open_.empty();) {
    const Lit next = open_.back();
    const std::size_t waiting = open_.size();
    if (!sets_[next.var()]) {
      premises_.for_each(next, [&](Lit premise) {
        if (!sets_[premise.var()]) open_.push_back(premise);
      });
      if (open_.size() > waiting) continue;
      sets_[next.var()] = unite_premises(next);
    }
    open_.pop_back();
  }
  return *sets_[lit.var()];
}

ChunkSets::Shared ChunkSets::unite_premises(Lit lit) {
  const auto only = [](Chunk chunk) { return std::make_shared<const ChunkSet>(std::vector{chunk}); };
  const Level level = premises_.level(lit);
  if (table_.decision(level) == lit) return only(table_.chunk(level));
  Shared all;
  bool is_wide = false;
  premises_.for_each(lit, [&](Lit premise) {
    const Shared& set = sets_[premise.var()];
    if (is_wide || set == all || (all && all->includes(*set))) return;
    if (!all || set->includes(*all)) {
      all = set;
    } else {
      ChunkSet both = *all;
      both |= *set;
      is_wide = both.size() > state_.schedule.widest_set;
      all = std::make_shared<const ChunkSet>(std::move(both));
    }
  });
  return is_wide ? only(table_.summary(lit)) : all;
}

/// Of a run of deferred literals with one bound, the later ones rest on the first.
void ChunkSets::add_bound(Lit lit, std::vector<Chunk>& chunks) const {
  for (const Lit owner : premises_.bound(lit)) {
    const Level level = premises_.level(owner);
    if (table_.decision(level) == owner) chunks.push_back(table_.chunk(level));
    if (const std::optional<Chunk> summary = table_.attached(owner)) chunks.push_back(*summary);
    if (premises_.bound(lit).size() == 1) add_bound(owner, chunks);
  }
}

std::optional<Lit> ChunkSets::outside_bound(Lit lit, LitSpan premises) {
  std::vector<Chunk> chunks;
  add_bound(lit, chunks);
  const ChunkSet bound(std::move(chunks));
  std::optional<std::vector<Level>> levels;
  for (const Lit premise : premises) {
    if (state_.assignment.level(premise) == 0) continue;
    if (std::ranges::all_of(of_one(premise), [&](Chunk chunk) { return bound.contains(chunk); })) continue;
    // A summary on either side may hide that all is well.
    if (!levels) levels = levels_behind({lit});
    if (!std::ranges::includes(*levels, levels_behind({premise}))) return premise;
  }
  return std::nullopt;
}

std::vector<Level> ChunkSets::levels_behind(LitSpan literals) const {
  std::unordered_set<Lit> seen;
  std::vector<Lit> open;
  std::vector<Level> levels;
  const auto visit = [&](Lit lit) {
    if (seen.insert(lit).second) open.push_back(lit);
  };
  for (const Lit lit : literals) {
    if (state_.assignment.level(lit) != 0) visit(lit);
  }
  while (!open.empty()) {
    const Lit next = open.back();
    open.pop_back();
    if (table_.decision(premises_.level(next)) == next) levels.push_back(premises_.level(next));
    premises_.for_each(next, visit);
  }
  std::ranges::sort(levels);
  return levels;
}

}  // namespace graft::core
