#include "stack/stack_trail.hpp"

namespace graft::core {

template <Backtracking Mode>
struct StackTrail::Policy {
  static constexpr bool finds_missed_implications = Mode == Backtracking::lscb;
  static constexpr bool watches_latest = Mode == Backtracking::lscb;

  void imply_binary(Lit lit, Lit falsified) const {
    trail.assign(lit, Reason::binary(falsified), Mode == Backtracking::ncb ? depth : level(falsified));
  }
  void imply(Lit lit, ClauseRef ref, Clause clause) const {
    trail.assign(lit, Reason::clause(ref),
                 Mode == Backtracking::ncb ? depth : trail.state_.level(clause.literals().subspan(1)));
  }
  [[nodiscard]] bool may_block(Lit support, Lit falsified) const { return level(support) <= level(falsified); }
  void note_missed(Lit lit, Reason reason) const { trail.note_missed(lit, reason); }
  static void after_literal() {}
  [[nodiscard]] Level level(Lit lit) const { return trail.state_.assignment.level(lit); }

  StackTrail& trail;
  Level depth = trail.depth();
};

template <Backtracking Mode>
void StackTrail::propagate_as() {
  UnitPropagation(state_, stack_, Policy<Mode>{*this}).run();
}

StackTrail::StackTrail(State& state, Backtracking variant)
    : state_(state),
      propagate_(variant == Backtracking::ncb  ? &StackTrail::propagate_as<Backtracking::ncb>
                 : variant == Backtracking::cb ? &StackTrail::propagate_as<Backtracking::cb>
                                               : &StackTrail::propagate_as<Backtracking::lscb>),
      is_strong_(variant == Backtracking::lscb) {}

void StackTrail::decide(Lit lit) {
  GRAFT_ASSERT(queue().empty() && !state_.assignment.is_assigned(lit));
  level_starts_.push_back(stack_.literals.size());
  assign(lit, Reason(), depth());
}

void StackTrail::imply_within(Lit lit, Reason reason, const ChunkSet& bound) {
  assign(lit, reason, bound.empty() ? 0 : index(*std::prev(bound.end())) + 1);
}

void StackTrail::fix(Lit lit) {
  state_.assignment.lower(lit, 0);
  state_.missed.forget(lit);
}

void StackTrail::note_unit_clause(Lit lit, Lit watch, Reason clause) {
  if (state_.assignment.level(watch) < state_.assignment.level(lit)) note_missed(lit, clause);
}

void StackTrail::note_missed(Lit lit, Reason reason) {
  const Reason known = state_.missed.of(lit);
  if (state_.level(reason) >= (known.exists() ? state_.level(known) : state_.assignment.level(lit))) return;
  state_.missed.remember(lit, reason);
  has_missed_implications_ = true;
}

void StackTrail::backtrack(Level level) {
  if (level >= depth()) return;
  Assignment& assignment = state_.assignment;
  std::vector<Lit>& literals = stack_.literals;
  const std::size_t start = level_starts_[level];
  if (state_.before_undo) state_.before_undo(state_.above(level, LitSpan(literals).subspan(start)));
  const std::size_t undone_before = assignment.journal().undone.size();

  std::size_t kept = start;
  std::size_t once_propagated = 0;
  requeued_.clear();
  for (std::size_t i = start; i < literals.size(); ++i) {
    const Lit lit = literals[i];
    if (assignment.level(lit) > level) {
      assignment.unassign(lit);
    } else if (is_strong_ && i < stack_.head && assignment.level(lit) != 0) {
      // Fixed literals are left out: one that was fixed in place was propagated at its old level.
      literals[kept++] = lit;
    } else {
      requeued_.push_back(lit);
      once_propagated += i < std::max(stack_.head, stack_.requeued_end) ? 1 : 0;
    }
  }
  state_.stats.trail_visits += literals.size() - start;
  state_.stats.unassignments += assignment.journal().undone.size() - undone_before;

  literals.resize(kept);
  literals.insert(literals.end(), requeued_.begin(), requeued_.end());
  stack_.head = kept;
  stack_.requeued_end = kept + once_propagated;
  for (Level undone = depth(); undone > level; --undone) assignment.note_undone(chunk_of(undone));
  level_starts_.resize(level);
  if (has_missed_implications_)
    redo_missed_implications(LitSpan(assignment.journal().undone).subspan(undone_before));
}

void StackTrail::redo_missed_implications(LitSpan undone) {
  for (const Lit lit : undone) {
    const Reason reason = state_.missed.of(lit);
    if (!reason.exists()) continue;
    state_.missed.forget(lit);
    if (state_.is_unit(reason)) imply(lit, reason);
  }
}

Level StackTrail::kept_prefix(const std::function<bool(Lit)>& keep) const {
  Level level = 0;
  while (level < depth() && keep(decision(level + 1))) ++level;
  return level;
}

void StackTrail::restart(const std::function<bool(Lit)>& keep) {
  backtrack(kept_prefix([&](Lit decision) { return state_.assumptions.contains(decision) || keep(decision); }));
}

std::optional<Lit> StackTrail::outside_bound(Lit lit, LitSpan premises) {
  const Assignment& assignment = state_.assignment;
  const auto later = std::ranges::find_if(
      premises, [&](Lit premise) { return assignment.level(premise) > assignment.level(lit); });
  return later == premises.end() ? std::nullopt : std::optional(*later);
}

ChunkSet StackTrail::chunks(LitSpan literals) {
  std::vector<Chunk> levels;
  for (const Lit lit : literals) {
    if (const Level level = state_.assignment.level(lit); level != 0) levels.push_back(chunk_of(level));
  }
  return ChunkSet(std::move(levels));
}

}  // namespace graft::core
