#include "trail/clause_inserter.hpp"

#include <utility>

namespace graft::core {
namespace {

/// A lemma has no measured glue. Until an analysis uses it, it counts as poor.
std::uint32_t initial_glue(LitSpan clause, Lifetime lifetime) {
  return lifetime == Lifetime::permanent ? 0 : static_cast<std::uint32_t>(std::max<std::size_t>(clause.size(), 3));
}

}  // namespace

void ClauseInserter::refute() {
  state_.conflicts.clear();
  if (!std::exchange(refuted_, true)) state_.proof.derived({});
}

bool ClauseInserter::is_falsified(LitSpan clause) const {
  return std::all_of(clause.begin(), clause.end(), [&](Lit lit) { return state_.assignment.is_false(lit); });
}

bool ClauseInserter::load_without_fixed(LitSpan clause) {
  const Assignment& assignment = state_.assignment;
  literals_.clear();
  for (const Lit lit : clause) {
    if (assignment.is_fixed(lit)) return false;
    if (!assignment.is_fixed(~lit)) literals_.push_back(lit);
  }
  if (!literals_.empty() && literals_.size() < clause.size()) state_.proof.derived(literals_);
  return true;
}

void ClauseInserter::insert_outside(LitSpan clause, Lifetime lifetime) {
  const std::size_t conflicts = state_.conflicts.size();
  insert(clause, initial_glue(clause, lifetime));
  if (state_.conflicts.size() > conflicts) state_.conflicts.back().is_new = outside_conflicts_.insert(literals_);
}

void ClauseInserter::insert(LitSpan clause, std::uint32_t glue) {
  if (refuted_ || !load_without_fixed(clause)) return;
  if (literals_.empty()) return refute();
  if (is_falsified(literals_)) {
    state_.conflicts.push_back({.literals = literals_,
                                .follow_up = Conflict::FollowUp::insert,
                                .lifetime = glue == 0 ? Lifetime::permanent : Lifetime::forgettable});
    return;
  }
  if (literals_.size() == 1) return insert_unit(literals_[0]);
  move_watches_to_front(literals_);
  restore_invariant(literals_[0], literals_[1], database_.add(literals_, glue));
}

void ClauseInserter::insert_unit(Lit lit) {
  if (!state_.assignment.is_true(lit)) {
    trail_.imply(lit, Reason());
  } else if (!state_.assignment.is_fixed(lit)) {
    trail_.fix(lit);
  }
}

void ClauseInserter::move_watches_to_front(std::span<Lit> literals) const {
  // Literals that are not false keep their order. Of the false ones, the latest is likely to be undone first.
  const Assignment& assignment = state_.assignment;
  const auto rank = [&](Lit lit) {
    return assignment.is_false(lit) ? std::uint64_t{assignment.level(lit)} : ~0ULL;
  };
  for (const auto watch : {literals.begin(), literals.begin() + 1}) {
    if (!assignment.is_false(*watch)) continue;
    std::iter_swap(watch, std::max_element(watch, literals.end(), [&](Lit a, Lit b) { return rank(a) < rank(b); }));
  }
}

/// For a clause that was just watched. If its second watch is false, so are all but the first, and it is unit.
void ClauseInserter::restore_invariant(Lit first, Lit second, Reason reason) {
  const Assignment& assignment = state_.assignment;
  GRAFT_ASSERT(!assignment.is_false(first));
  if (!assignment.is_false(second)) return;
  if (!assignment.is_true(first)) trail_.imply(first, reason);
  if (assignment.level(first) != 0) trail_.note_unit_clause(first, second, reason);
}

void ClauseInserter::rewatch(Conflict& conflict) {
  if (!conflict.ref) {
    move_watches_to_front(conflict.literals);
    return restore_invariant(conflict.literals[0], conflict.literals[1], Reason::binary(conflict.literals[1]));
  }
  const Clause clause = state_.arena[*conflict.ref];
  state_.watches.unwatch(*conflict.ref, clause[0], clause[1]);
  move_watches_to_front(clause.literals());
  state_.watches.watch(*conflict.ref, clause[0], clause[1]);
  restore_invariant(clause[0], clause[1], Reason::clause(*conflict.ref));
}

void ClauseInserter::revisit_conflicts() {
  std::vector<Conflict>& conflicts = state_.conflicts;
  if (conflicts.empty()) return;

  // A unit may ask a theory for weights, which may throw; then the rest must still be there.
  std::vector<Conflict> open = std::exchange(conflicts, {});
  for (auto conflict = open.begin(); conflict != open.end() && !refuted_; ++conflict) {
    if (is_falsified(conflict->literals)) {
      conflicts.push_back(std::move(*conflict));
    } else if (conflict->follow_up == Conflict::FollowUp::rewatch) {
      rewatch(*conflict);
    } else if (conflict->follow_up == Conflict::FollowUp::insert) {
      try {
        insert(conflict->literals, initial_glue(conflict->literals, conflict->lifetime));
      } catch (...) {
        conflicts.insert(conflicts.end(), conflict, open.end());
        throw;
      }
    }
  }
}

}  // namespace graft::core
