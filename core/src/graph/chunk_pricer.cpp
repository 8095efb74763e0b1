#include "graph/chunk_pricer.hpp"

#include <graft/errors.hpp>

#include "repair/conflict_snapshot.hpp"

namespace graft::core {

void ChunkPricer::sample_weights() {
  const std::vector<Lit>& assigned = state_.assignment.journal().assigned;
  if (weights_.none_given() || assigned.empty()) return;
  for (std::uint64_t i = 0; i < 4; ++i) {
    const Lit lit = assigned[scramble(4 * state_.stats.conflicts + i) % assigned.size()];
    if (state_.assignment.is_true(lit)) weights_.sample(lit);
  }
}

void ChunkPricer::prepare(LitSpan conflict) {
  gains_.clear();
  gain_ = 0;
  general_ = !conflict.empty() && (by_conflict_ || weights_.any_is_negative());
  blends_size_ = !weights_.none_given() && state_.epochs.is_long_solve();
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
  for (const Lit lit : snapshot.literals()) {
    if (state_.assignment.level(lit) == 0) continue;
    const double weight = by_conflict ? by_conflict(snapshot, lit) : weights_.of(lit);
    if (!std::isfinite(weight))
      throw UsageError("the conflict weight of literal " + to_string(lit) + " is not finite");
    remaining_[lit.var()] = weight;
  }
}

void ChunkPricer::find_gains() {
  const std::vector<Level> levels = trail_.table().above(0);
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
    const double weight = price({&*level, 1}, unlimited, unlimited).weight;
    if (weight >= gain_ || trail_.is_assumed(*level)) continue;
    gains_.push_back(*level);
    gain_ = weight;
    for (const Lit lit : trail_.dependants().cone()) remaining_[lit.var()] = 0;
  }
}

ChunkPricer::Price ChunkPricer::price(std::span<const Level> chunks, double most_literals, double most_weight) {
  double weight = gain_;
  if (general_) {
    trail_.walk(chunks, [&](Lit lit) {
      weight += remaining_[lit.var()];
      return true;
    });
    return {weight, true};
  }
  double size = 0;
  // With a margin, so that the price of a walk that is given up exceeds `most_weight` despite rounding.
  const double most = blends_size_ ? most_weight * most_weight * 1.000001 : most_weight;
  const bool is_complete = trail_.walk(chunks, [&](Lit lit) {
    weight += std::max(weights_.of(lit), 0.0);
    ++size;
    return size <= most_literals && (blends_size_ ? weight * size : weight) <= most;
  });
  return {blends_size_ ? std::sqrt(weight * size) : weight, is_complete};
}

}  // namespace graft::core
