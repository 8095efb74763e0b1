// Merging a decision that turns out to be implied (section 6.3 of the paper).

#include <algorithm>

#include "graph/graph_trail.hpp"

namespace graft::core {

std::optional<std::vector<Level>> GraphTrail::chunks_implying(Level implied, Reason reason) {
  if (!state_.is_unit(reason)) return std::nullopt;
  std::vector<Lit> premises;
  state_.for_each_false_literal(reason, [&](Lit lit) { premises.push_back(~lit); });
  std::vector<Level> levels = sets_.levels_behind(premises);
  if (std::ranges::binary_search(levels, implied)) return std::nullopt;
  return levels;
}

void GraphTrail::note_missed(Lit decision, Reason reason) {
  // An assumption keeps its chunk, because that is what protects it from being undone.
  if (!state_.assignment.is_decision(decision) || state_.assumptions.contains(decision)) return;
  pending_merges_.emplace_back(decision, reason);
}

void GraphTrail::merge_pending() {
  if (pending_merges_.empty()) return;
  for (const auto& [decision, reason] : std::exchange(pending_merges_, {})) {
    if (!state_.assignment.is_decision(decision) || !state_.is_unit(reason)) continue;
    const Level level = state_.assignment.level(decision);
    if (state_.level(reason) == 0) {
      fix(decision);
    } else if (state_.is_unit(state_.missed.of(decision)) || !can_merge(level, reason)) {
      continue;
    } else if (state_.options.merge == Merging::eager) {
      merge(level, reason);
    } else {
      state_.missed.remember(decision, reason);
    }
    ++state_.stats.merges;
  }
}

/// Whether the reason lies outside the chunk. Where each decision implies the one before, the chunk is all that
/// came earlier, and merging would be quadratic. So it is left out once it has cost several times the search.
bool GraphTrail::can_merge(Level level, Reason reason) {
  const std::uint64_t allowed = 1024 + 8 * state_.stats.propagations;
  if (!walk({&level, 1}, [&](Lit) { return merging_steps_ < allowed && ++merging_steps_ != 0; })) return false;
  bool is_outside = true;
  state_.for_each_false_literal(reason, [&](Lit lit) { is_outside = is_outside && !dependants_.is_in_cone(lit); });
  // New stamps would part a literal from the ghosts that it rests on.
  for (const Lit lit : dependants_.cone()) {
    if (state_.assignment.level(lit) == 0) return false;
    premises_.for_each(lit, [&](Lit premise) { is_outside = is_outside && state_.assignment.level(premise) != 0; });
  }
  return is_outside;
}

/// Gives the decision a reason. New stamps in the old order put its whole cone behind its new premises.
void GraphTrail::merge(Level level, Reason reason) {
  Assignment& assignment = state_.assignment;
  const Lit decision = table_.decision(level);
  std::vector<Lit> cone(dependants_.cone().begin(), dependants_.cone().end());
  std::ranges::sort(cone, {}, [&](Lit lit) { return assignment.stamp(lit); });
  assignment.reassign(decision, reason, state_.level(reason));
  premises_.for_each(decision, [&](Lit premise) { dependants_.add_consequence(premise, decision); });
  for (const Lit lit : LitSpan(cone).subspan(1))
    assignment.reassign(lit, assignment.reason(lit), premises_.level_behind(lit));
  for (const Lit lit : cone) sets_.forget(lit);
  table_.dissolve(level);
  table_.trim();
  stack_floor_ = table_.depth();
}

}  // namespace graft::core
