#include "simplify/prober.hpp"

namespace graft::core {

bool Prober::is_promising() const {
  return state_.options.simplify && state_.options.restarts &&
         (shape_.learns_many_units() || !state_.schedule.is_tuned);
}

void Prober::undo_all_and_probe() {
  constexpr int literals_per_call = 256;
  constexpr std::int64_t credit_per_failure = 256;
  const Assignment& assignment = state_.assignment;
  if (!is_in_round()) {
    next_round_ = 4 * state_.epochs.conflicts_in_solve();
    literals_left_ = 2 * assignment.num_vars();
    // About what it costs to rebuild the trail.
    credit_ = credit_per_failure + static_cast<std::int64_t>(assignment.num_vars() - assignment.fixed().size());
  }
  // What that leaves to propagate is the loop's business.
  if (trail_.num_chunks() > 0) return trail_.undo_all();

  for (int i = 0; i < literals_per_call && is_in_round(); ++i) {
    --literals_left_;
    next_ = static_cast<std::uint32_t>((next_ + 1) % (2 * assignment.num_vars()));
    if (!fails(Lit::from_index(next_))) continue;
    credit_ += credit_per_failure;
    return;
  }
}

bool Prober::fails(Lit lit) {
  // An eliminated variable has no watches either.
  if (state_.assignment.is_assigned(lit) || state_.watches[~lit].size() == 0) return false;
  const std::uint64_t before = state_.stats.propagations;
  ++state_.stats.probes;
  trail_.probe(lit);
  trail_.propagate();
  credit_ -= static_cast<std::int64_t>(state_.stats.propagations - before);
  if (!state_.conflicts.empty()) return true;
  trail_.undo_latest_chunk(lit);
  trail_.end_probing();
  return false;
}

}  // namespace graft::core
