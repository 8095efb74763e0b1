#include "graph/chunk_pricer.hpp"

#include <cmath>
#include <graft/errors.hpp>

#include "repair/conflict_snapshot.hpp"

namespace graft::core {

void ChunkPricer::prepare(LitSpan conflict) {
  trail_.weigh();
  gains_.clear();
  gain_ = 0;
  general_ = by_conflict_ || weights_.any_is_negative();
  blends_size_ = !general_ && !weights_.none_given() && state_.epochs.is_long_solve();
  if (!general_) return;
  weigh_assignment(conflict);
  find_gains();
}

void ChunkPricer::weigh_assignment(LitSpan conflict) {
  const ConflictSnapshot snapshot(state_, trail_, analysis_, conflict);
  // A copy, as the function may replace itself.
  const ConflictWeight by_conflict = by_conflict_;
  state_.stats.trail_visits += snapshot.literals().size();
  remaining_.grow(state_.assignment.num_vars());
  members_.resize(trail_.table().capacity());
  for (std::vector<Var>& members : members_) members.clear();

  for (const Lit lit : snapshot.literals()) {
    if (state_.assignment.level(lit) == 0) continue;
    const double weight = by_conflict ? by_conflict(snapshot, lit) : weights_.of(lit);
    if (!std::isfinite(weight))
      throw UsageError("the conflict weight of literal " + to_string(lit) + " is not finite");
    remaining_[lit.var()] = weight;
    trail_.sets().for_each_word(trail_.sets()[lit], [&](ChunkWord word) {
      word.for_each([&](Chunk chunk) { members_[index(chunk)].push_back(lit.var()); });
    });
  }
}

void ChunkPricer::find_gains() {
  const std::vector<Chunk> chunks = trail_.table().in_order();
  for (auto chunk = chunks.rbegin(); chunk != chunks.rend(); ++chunk) {
    double weight = 0;
    for (const Var var : members_[index(*chunk)]) weight += remaining_[var];
    if (weight >= 0 || trail_.is_assumed(*chunk) || trail_.table().is_summary(*chunk)) continue;
    gains_.push_back(*chunk);
    gain_ += weight;
    for (const Var var : members_[index(*chunk)]) remaining_[var] = 0;
  }
}

double ChunkPricer::weight_of_union(std::span<const Chunk> chunks) {
  double weight = gain_;
  if (general_ && chunks.size() == 1) {
    for (const Var var : members_[index(chunks[0])]) weight += remaining_[var];
    return weight;
  }
  if (!general_ && state_.epochs.is_long_solve()) {
    // Listing a union takes as long as undoing it, and lazy merging has dozens per conflict. The sum is a bound.
    double size = 0;
    for (const Chunk chunk : chunks) {
      weight += trail_.weight(chunk);
      size += trail_.size(chunk);
    }
    return blend(weight, size);
  }
  const std::vector<Lit> members = trail_.members(chunks);
  for (const Lit lit : members) weight += general_ ? remaining_[lit.var()] : weights_.of(lit);
  return blend(weight, static_cast<double>(members.size()));
}

}  // namespace graft::core
