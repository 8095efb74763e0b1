#include "repair/analysis.hpp"

namespace graft::core {

[[gnu::noinline]] Reason Analysis::reason_for(Lit pivot, Reason of_decision) {
  Reason reason = state_.assignment.reason(pivot);
  if (of_decision.exists() && state_.missed.of(pivot) == of_decision) {
    reason = of_decision;
  } else if (prefers_missed_ && state_.missed.of(pivot).exists()) {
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

std::vector<Lit> Analysis::decisions_behind(LitSpan falsified) {
  std::vector<Lit> decisions;
  std::vector<Lit> open;
  const auto visit = [&](Lit lit) {
    if (marks_[lit.var()] != Mark::none || state_.assignment.level(lit) == 0) return;
    mark(lit, Mark::seen);
    open.push_back(~lit);
  };
  clear_marks();
  for (const Lit lit : falsified) visit(lit);
  while (!open.empty()) {
    const Lit next = open.back();
    open.pop_back();
    if (state_.theory_reasons.is_deferred(state_.assignment.reason(next))) explain_(next);
    if (state_.assignment.is_decision(next)) decisions.push_back(next);
    state_.for_each_false_literal(state_.assignment.reason(next), visit);
  }
  return decisions;
}

}  // namespace graft::core
