// Making a true literal fixed without undoing anything, and clearing away the levels that hold nothing.

#include <algorithm>

#include "graph/graph_trail.hpp"

namespace graft::core {

/// The level of a fixed decision stays, as on a stack, until nothing rests on it.
void GraphTrail::fix(Lit lit) {
  link();
  const bool is_decision = state_.assignment.is_decision(lit);
  if (is_decision) fixed_chunks_.push_back(latest_chunk(lit));
  if (is_decision || dependants_.has_consequences(lit) || table_.attached(lit)) premises_.leave_ghost(lit);
  state_.assignment.lower(lit, 0);
  state_.missed.forget(lit);
  // Its blockers can now go without it, so it is filed anew.
  flags_[lit.var()].has_filed_binaries = false;
  recent_.literals.push_back(lit);
  ++linked_;
  stack_floor_ = table_.depth();
}

void GraphTrail::tidy() {
  if (fixed_chunks_.size() >= free_fixed_at_) free_fixed_chunks();
  const std::size_t many = state_.schedule.is_tuned ? state_.assignment.num_vars() / 8 + 64 : 0;
  if (table_.num_gaps() > table_.num_chunks() + many) close_gaps();
  if (unfiled_.size() > 8 * many + 8) undo({});
}

void GraphTrail::free_fixed_chunks() {
  std::vector<Level> empty_levels;
  std::ranges::sort(fixed_chunks_);
  fixed_chunks_.erase(std::unique(fixed_chunks_.begin(), fixed_chunks_.end()), fixed_chunks_.end());
  std::erase_if(fixed_chunks_, [&](Chunk chunk) {
    const Level level = table_.level(chunk);
    if (level == 0 || !state_.assignment.is_fixed(table_.decision(level))) return true;
    if (!walk({&level, 1}, [](Lit) { return false; })) return false;
    empty_levels.push_back(level);
    return true;
  });
  free_fixed_at_ = 2 * fixed_chunks_.size() + state_.schedule.fixed_chunks;
  std::ranges::sort(empty_levels);
  if (!empty_levels.empty()) undo_by_edges(empty_levels);
  GRAFT_ASSERT(queue().empty() && !has_unblocked_binaries());
}

void GraphTrail::close_gaps() {
  Assignment& assignment = state_.assignment;
  // Every gap is at or below the floor.
  stack_floor_ -= static_cast<Level>(table_.num_gaps());
  const std::vector<Level> new_levels = table_.renumber();
  premises_.renumber(new_levels);
  for (std::uint32_t index = 0; index < assignment.num_vars(); ++index) {
    const Lit lit = assignment.true_literal(Var(index));
    if (assignment.is_true(lit) && assignment.level(lit) != 0)
      assignment.lower(lit, new_levels[assignment.level(lit)]);
  }
}

}  // namespace graft::core
