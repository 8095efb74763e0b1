// Making a learned clause shorter without bringing in a level that it does not have.

#include "repair/analysis.hpp"

namespace graft::core {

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

/// Replaces the literals of each level with a single one that implies them all, where there is one.
void Analysis::shrink() {
  by_level_.clear();
  for (const Lit lit : LitSpan(clause_).subspan(1)) by_level_.emplace_back(state_.assignment.level(lit), lit);
  std::sort(by_level_.begin(), by_level_.end());
  clause_.resize(1);
  for (auto next = by_level_.begin(); next != by_level_.end();) {
    const std::size_t start = clause_.size();
    for (const Level level = next->first; next != by_level_.end() && next->first == level; ++next) {
      clause_.push_back(next->second);
    }
    if (clause_.size() - start < 2) continue;
    const std::optional<Lit> uip = uip_of_level(LitSpan(clause_).subspan(start));
    if (!uip) continue;
    clause_.resize(start);
    clause_.push_back(*uip);
    changed_ = true;
    if (marks_[uip->var()] >= Mark::seen) continue;
    mark(*uip, Mark::seen);
    involved_.push_back(uip->var());
  }
}

/// Resolves literals of one level until one is left. Fails if that needs a lower literal which the clause does not
/// imply. As only lower levels are relied on, the replacements of several levels cannot justify each other.
std::optional<Lit> Analysis::uip_of_level(LitSpan literals) {
  const Assignment& assignment = state_.assignment;
  const Level level = assignment.level(literals.front());
  bool covered = true;
  const auto add = [&](Lit lit) {
    if (assignment.level(lit) == level) return push_pending(lit);
    covered = covered && assignment.level(lit) < level && is_implied_by_clause(lit, 1);
  };
  pending_.clear();
  for (const Lit lit : literals) add(lit);
  while (covered) {
    const Lit latest = pop_pending();
    while (!pending_.empty() && pending_.front().second == latest) pop_pending();
    if (pending_.empty()) return latest;
    const Reason reason = assignment.reason(latest);
    if (!reason.exists() || state_.theory_reasons.is_deferred(reason)) break;
    state_.for_each_false_literal(reason, add);
  }
  return std::nullopt;
}

}  // namespace graft::core
