#include "graph/graph_trail.hpp"

#include <algorithm>

namespace graft::core {

template <bool Merges>
struct GraphTrail::Policy {
  static constexpr bool finds_missed_implications = Merges;
  static constexpr bool watches_latest = false;

  void imply_binary(Lit lit, Lit falsified) const {
    trail.assign(lit, Reason::binary(falsified), level(falsified));
  }
  void imply(Lit lit, ClauseRef ref, Clause clause) const {
    trail.assign(lit, Reason::clause(ref),
                 level(clause[1]) == depth ? depth : trail.state_.level(clause.literals().subspan(1)));
  }
  [[nodiscard]] bool may_block(Lit blocker, Lit falsified) const {
    return !trail.state_.assignment.is_decision(blocker) || level(blocker) == level(falsified);
  }
  void note_missed(Lit lit, Reason reason) const { trail.note_missed(lit, reason); }
  void after_literal() const { trail.merge_pending(); }

  [[nodiscard]] Level level(Lit lit) const { return trail.state_.assignment.level(lit); }

  GraphTrail& trail;
  Level depth = trail.table_.depth();
};

void GraphTrail::propagate() {
  if (!unblocked_binaries_.empty()) revisit_binaries();
  if (!state_.conflicts.empty()) return;
  if (state_.options.merge == Merging::none) {
    UnitPropagation(state_, recent_, Policy<false>{*this}).run();
  } else {
    merge_pending();
    UnitPropagation(state_, recent_, Policy<true>{*this}).run();
  }
}

/// A literal may have very many binary clauses, so it is not propagated again for the sake of one.
void GraphTrail::revisit_binaries() {
  const Assignment& assignment = state_.assignment;
  for (const auto [blocker, watcher, is_binary] : unblocked_binaries_) {
    if (!assignment.is_true(watcher)) continue;
    if (!assignment.is_assigned(blocker)) {
      assign(blocker, Reason::binary(~watcher), assignment.level(watcher));
      if (assignment.level(watcher) != 0) continue;
    }
    if (assignment.is_true(blocker)) {
      unfiled_.push_back({blocker, watcher});
    } else {
      state_.conflicts.push_back({{blocker, ~watcher}, Conflict::FollowUp::rewatch});
    }
  }
  unblocked_binaries_.clear();
}

void GraphTrail::decide(Lit lit) {
  GRAFT_ASSERT(queue().empty() && !has_unblocked_binaries() && !state_.assignment.is_assigned(lit));
  assign(lit, Reason(), table_.open(lit, recent_.literals.size()));
}

void GraphTrail::imply_within(Lit lit, Reason reason, const ChunkSet& bound) {
  std::vector<Lit> owners;
  owners.reserve(bound.size());
  for (const Chunk chunk : bound) owners.push_back(table_.owner(chunk));
  imply_resting_on(lit, reason, std::move(owners));
}

void GraphTrail::imply_resting_on(Lit lit, Reason reason, std::vector<Lit> owners) {
  Level level = 0;
  for (const Lit owner : owners) level = std::max(level, premises_.level(owner));
  premises_.set_bound(lit, std::move(owners));
  assign(lit, reason, level);
}

void GraphTrail::note_unit_clause(Lit lit, Lit watch, Reason clause) {
  const Assignment& assignment = state_.assignment;
  // On a stack, the blocker would go without the watcher being looked at again.
  if (assignment.level(watch) < assignment.level(lit)) stack_floor_ = std::max(stack_floor_, assignment.level(lit));
  if (assignment.level(watch) <= stack_floor_)
    unfiled_.push_back({lit, ~watch, clause.kind() == Reason::Kind::binary});
  if (state_.options.merge != Merging::none) note_missed(lit, clause);
}

[[gnu::flatten]] void GraphTrail::link_recent() {
  dependants_.grow();
  flags_.grow(state_.assignment.num_vars());
  for (const Lit lit : LitSpan(recent_.literals).subspan(linked_)) {
    dependants_.enter(lit);
    flags_[lit.var()] = {};
    if (state_.assignment.level(lit) != 0)
      premises_.for_each(lit, [&](Lit premise) { dependants_.add_consequence(premise, lit); });
  }
  linked_ = recent_.literals.size();
  dependants_.collect_garbage();
}

double GraphTrail::size_above(Level level) const {
  if (level >= table_.depth()) return 0;
  const auto on_stack = [&](Level floor) {
    return static_cast<double>(recent_.literals.size() - table_.start(floor + 1));
  };
  if (level >= stack_floor_) return on_stack(level);
  const double stacked = stack_floor_ < table_.depth() ? on_stack(stack_floor_) : 0;
  const auto all = static_cast<double>(state_.assignment.num_assigned() - state_.assignment.fixed().size());
  return stacked + std::max(all - stacked, 0.0) * (stack_floor_ - level) / stack_floor_;
}

void GraphTrail::undo_latest_chunk(Lit lit) {
  const Level level = state_.assignment.level(lit);
  undo({&level, 1});
}

Level GraphTrail::kept_prefix(const std::function<bool(Lit)>& keep) const {
  Level level = 0;
  while (level < table_.depth() && (!table_.is_live(level + 1) || keep(table_.decision(level + 1)))) ++level;
  return level;
}

void GraphTrail::restart(const std::function<bool(Lit)>& keep) {
  const auto stays = [&](Lit decision) { return state_.assumptions.contains(decision) || keep(decision); };
  if (acts_as_stack_) return backtrack(kept_prefix(stays));
  std::vector<Level> levels = table_.above(0);
  std::erase_if(levels, [&](Level level) { return stays(table_.decision(level)); });
  if (!levels.empty()) undo(levels);
}

}  // namespace graft::core
