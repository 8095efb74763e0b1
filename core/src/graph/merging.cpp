// Merging a decision that turns out to be implied (section 6.3 of the paper).

#include "graph/graph_trail.hpp"

namespace graft::core {

std::optional<std::vector<Chunk>> GraphTrail::chunks_implying(Chunk implied, Reason reason) {
  bool is_unit = reason.exists();
  scratch_.clear();
  state_.for_each_false_literal(reason, [&](Lit lit) {
    is_unit = is_unit && state_.assignment.is_false(lit);
    if (is_unit) sets_.add_to(scratch_, sets_[lit]);
  });
  if (!is_unit || scratch_.contains(implied)) return std::nullopt;
  std::vector<Chunk> chunks;
  scratch_.for_each([&](Chunk chunk) { chunks.push_back(chunk); });
  return chunks;
}

void GraphTrail::note_missed(Lit decision, Reason reason) {
  // An assumption keeps its chunk, because that is what protects it from being undone.
  if (!state_.assignment.is_decision(decision) || state_.assumptions.contains(decision)) return;
  pending_merges_.emplace_back(decision, reason);
}

void GraphTrail::merge_pending() {
  if (pending_merges_.empty()) return;
  for (const auto& [decision, reason] : std::exchange(pending_merges_, {})) {
    if (!state_.assignment.is_decision(decision) || is_assumed(latest_chunk(decision))) continue;
    const Chunk chunk = latest_chunk(decision);
    const auto parents = chunks_implying(chunk, reason);
    if (!parents) continue;
    if (parents->empty()) {
      fix_chunk(chunk);
      ++state_.stats.merges;
    } else if (state_.options.merge == Merging::eager) {
      weigh();
      merge(chunk, reason, *parents);
      ++state_.stats.merges;
    } else if (!chunks_implying(chunk, state_.missed.of(decision))) {
      state_.missed.remember(decision, reason);
      ++state_.stats.merges;
    }
  }
}

/// Gives the decision of `chunk` a reason, and each literal of the chunk the parents in its place. With no
/// parents, the decision becomes fixed. Needs `weigh`. Returns the literals.
std::vector<Lit> GraphTrail::merge(Chunk chunk, Reason reason, const std::vector<Chunk>& parents) {
  Assignment& assignment = state_.assignment;
  const Lit decision = table_.decision(chunk);
  std::vector<Lit> literals = members({&chunk, 1});
  weights_.take_off(literals);
  for (const Lit lit : literals) {
    scratch_.clear();
    sets_.add_to(scratch_, sets_[lit]);
    scratch_.remove(chunk);
    for (const Chunk parent : parents) scratch_.add(parent);
    sets_[lit] = freeze_scratch();
    if (parents.empty()) {
      assignment.lower(lit, sets_[lit].level);
    } else {
      // New stamps in the old order put the whole chunk behind its new premises.
      assignment.reassign(lit, lit == decision ? reason : assignment.reason(lit), sets_[lit].level);
    }
  }
  weights_.count(literals);
  weighed_until_ = assignment.next_stamp();
  state_.missed.forget(decision);
  table_.dissolve(chunk, parents);
  return literals;
}

}  // namespace graft::core
