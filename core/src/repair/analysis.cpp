#include "repair/analysis.hpp"

namespace graft::core {

[[gnu::noinline]] Reason Analysis::reason_for(Lit pivot, Reason of_decision) {
  Reason reason = state_.assignment.reason(pivot);
  if (of_decision.exists() && state_.missed.of(pivot) == of_decision) {
    reason = of_decision;
  } else if (state_.options.backtrack == Backtracking::lscb && state_.missed.of(pivot).exists()) {
    reason = state_.missed.of(pivot);
  } else if (state_.theory_reasons.is_deferred(reason)) {
    explain_(pivot);
    reason = state_.assignment.reason(pivot);
  }
  if (reason.kind() == Reason::Kind::clause && state_.arena[reason.ref()].forgettable())
    used_.push_back(reason.ref());
  return reason;
}

std::uint32_t Analysis::glue(LitSpan literals) {
  ++round_;
  std::uint32_t count = 0;
  for (const Lit lit : literals) {
    count += std::exchange(note_on(state_.assignment.level(lit)).round, round_) != round_ ? 1 : 0;
  }
  return count;
}

void Analysis::minimize() {
  const Assignment& assignment = state_.assignment;
  ++round_;
  for (const Lit lit : LitSpan(clause_).subspan(1)) {
    LevelNote& note = note_on(assignment.level(lit));
    note = {round_, std::min(assignment.stamp(lit), note.round == round_ ? note.earliest : ~Stamp{0})};
  }
  const auto end =
      std::remove_if(clause_.begin() + 1, clause_.end(), [&](Lit lit) { return is_implied_by_clause(lit, 0); });
  changed_ = changed_ || end != clause_.end();
  clause_.erase(end, clause_.end());
}

bool Analysis::is_implied_by_clause(Lit lit, unsigned depth) {
  constexpr unsigned max_depth = 500;
  const Assignment& assignment = state_.assignment;
  if (depth > 0 && marks_[lit.var()] != Mark::none) return marks_[lit.var()] != Mark::needed;
  const Level level = assignment.level(lit);
  if (level == 0) return true;

  // Every path from the literal's latest decision must be cut by an earlier literal of the clause, which then has
  // the same latest decision. Deferred reasons are not worth asking for.
  const Reason reason = assignment.reason(lit);
  const LevelNote& note = note_on(level);
  if (note.round != round_ || note.earliest >= assignment.stamp(lit) || !reason.exists() || depth > max_depth ||
      state_.theory_reasons.is_deferred(reason)) {
    return false;
  }
  bool implied = true;
  state_.for_each_false_literal(reason,
                                [&](Lit other) { implied = implied && is_implied_by_clause(other, depth + 1); });
  if (depth > 0) mark(lit, implied ? Mark::redundant : Mark::needed);
  return implied;
}

void Analysis::involve_premises(unsigned depth) {
  const Assignment& assignment = state_.assignment;
  for (std::size_t i = 1; i < clause_.size(); ++i) mark(clause_[i], Mark::kept);
  const std::size_t own = involved_.size();
  const std::size_t limit = own + 10 * clause_.size();
  const auto involve_reason_of = [&](Lit lit) {
    if (assignment.level(lit) == 0 || involved_.size() > limit) return;
    state_.for_each_false_literal(assignment.reason(lit), [&](Lit other) {
      if (marks_[other.var()] >= Mark::seen || assignment.level(other) == 0) return;
      mark(other, Mark::seen);
      involved_.push_back(other.var());
    });
  };
  for (const Lit lit : clause_) involve_reason_of(lit);
  if (involved_.size() > limit) return involved_.resize(own);
  for (std::size_t next = own; depth > 1; --depth) {
    for (const std::size_t end = involved_.size(); next < end; ++next) involve_reason_of(involved_[next]);
  }
}

std::vector<Lit> Analysis::decisions_behind(Lit lit) {
  std::vector<Lit> decisions;
  std::vector<Lit> open;
  const auto visit = [&](Lit falsified) {
    if (marks_[falsified.var()] != Mark::none || state_.assignment.level(falsified) == 0) return;
    mark(falsified, Mark::seen);
    open.push_back(~falsified);
  };
  clear_marks();
  for (visit(~lit); !open.empty();) {
    const Lit next = open.back();
    open.pop_back();
    if (state_.theory_reasons.is_deferred(state_.assignment.reason(next))) explain_(next);
    if (state_.assignment.is_decision(next)) decisions.push_back(next);
    state_.for_each_false_literal(state_.assignment.reason(next), visit);
  }
  return decisions;
}

}  // namespace graft::core
