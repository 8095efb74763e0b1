#include "repair/conflict_snapshot.hpp"

#include <graft/errors.hpp>

namespace graft::core {

ConflictSnapshot::ConflictSnapshot(State& state, Trail& trail, Analysis& analysis, LitSpan conflict)
    : state_(state), trail_(trail), conflict_(conflict), literals_(state.assignment.in_order()) {
  const Assignment& assignment = state.assignment;
  for (const Lit lit : literals_) {
    if (assignment.level(lit) != 0) levels_.push_back(assignment.level(lit));
  }
  std::ranges::sort(levels_);
  levels_.erase(std::unique(levels_.begin(), levels_.end()), levels_.end());
  is_queued_.grow(assignment.num_vars(), 0);
  for (const Lit lit : trail.queue()) is_queued_[lit.var()] = 1;

  const Level top = state.level(conflict);
  analysis.start(conflict);
  analysis.resolve_to_uip([&](Lit lit) { return assignment.level(lit) == top; });
  conflict_level_ = rank(top);
  backjump_level_ = rank(state.level(analysis.clause().subspan(1)));
}

std::size_t ConflictSnapshot::rank(Level level) const {
  return static_cast<std::size_t>(std::upper_bound(levels_.begin(), levels_.end(), level) - levels_.begin());
}

void ConflictSnapshot::require_assigned(Lit lit) const {
  if (!is_queued_.covers(lit.var()) || !state_.assignment.is_assigned(lit)) {
    throw UsageError("ConflictView: literal " + to_string(lit) + " is not assigned");
  }
}

std::size_t ConflictSnapshot::level(Lit lit) const {
  require_assigned(lit);
  return rank(state_.assignment.level(lit));
}

bool ConflictSnapshot::is_propagated(Lit lit) const {
  require_assigned(lit);
  return is_queued_[lit.var()] == 0;
}

ConflictReport ConflictSnapshot::report() const {
  const Assignment& assignment = state_.assignment;
  ConflictReport report;
  ChunkSet seen;
  report.backjump_level = backjump_level_;
  for (const Conflict& conflict : state_.conflicts) report.conflicts.push_back(conflict.literals);
  for (const Lit lit : literals_) {
    ConflictReport::Assigned entry = {lit, {}, trail_.chunks({lit}), level(lit)};
    entry.decision = assignment.is_decision(lit) || (entry.chunks.size() == 1 && !seen.includes(entry.chunks));
    if (entry.decision) seen |= entry.chunks;
    if (entry.level != 0) {
      state_.for_each_false_literal(assignment.reason(lit), [&](Lit other) { entry.premises.push_back(~other); });
    }
    report.trail.push_back(std::move(entry));
  }
  // A literal that was fixed in place may be later than its consequences.
  std::stable_partition(report.trail.begin(), report.trail.end(),
                        [](const auto& entry) { return entry.level == 0; });
  return report;
}

}  // namespace graft::core
