#include "rup_prover.hpp"

#include <algorithm>
#include <utility>

namespace graft::proofs {

void RupProver::grow(LitSpan clause) {
  std::size_t count = variables_.size();
  for (const Lit lit : clause) count = std::max(count, lit.var().index() + std::size_t{1});
  variables_.resize(count);
  values_.resize(2 * count, Value::unassigned);
  watches_.resize(2 * count);
}

void RupProver::assign(Lit lit, ClauseRef reason) {
  values_[lit.index()] = Value::is_true;
  values_[(~lit).index()] = Value::is_false;
  variable(lit).reason = reason;
  trail_.push_back(lit);
}

/// A clause that a fixed literal satisfies is never needed again, so it gets no watches.
void RupProver::watch(ClauseRef ref) {
  const std::span<Lit> literals = clauses_.literals(ref);
  if (std::any_of(literals.begin(), literals.end(), [&](Lit lit) { return is_fixed(lit); })) return;
  watches_[literals[0].index()].push_back({literals[1], ref});
  watches_[literals[1].index()].push_back({literals[0], ref});
}

/// Returns the clause if it is false.
ClauseRef RupProver::attach(ClauseRef ref) {
  const std::span<Lit> literals = clauses_.literals(ref);
  const auto is_not_false = [&](Lit lit) { return value(lit) != Value::is_false; };
  const auto open = std::partition(literals.begin(), literals.end(), is_not_false) - literals.begin();
  if (open == 0) return ref;
  if (open > 1) {
    watch(ref);
  } else if (value(literals[0]) == Value::unassigned) {
    assign(literals[0], ref);
  }
  return ClauseRef::none;
}

/// Returns a false clause, if it meets one.
ClauseRef RupProver::propagate() {
  ClauseRef conflict = ClauseRef::none;
  while (conflict == ClauseRef::none && propagated_ < trail_.size())
    conflict = visit_watches(~trail_[propagated_++]);
  return conflict;
}

ClauseRef RupProver::visit_watches(Lit falsified) {
  std::vector<Watch>& watches = watches_[falsified.index()];
  const auto is_not_false = [&](Lit lit) { return value(lit) != Value::is_false; };
  ClauseRef conflict = ClauseRef::none;
  auto kept = watches.begin();
  auto next = kept;
  while (next != watches.end() && conflict == ClauseRef::none) {
    const Watch current = *next++;
    if (value(current.blocker) == Value::is_true) {
      *kept++ = current;
      continue;
    }
    if (clauses_.is_garbage(current.clause)) continue;
    const std::span<Lit> literals = clauses_.literals(current.clause);
    if (literals[0] == falsified) std::swap(literals[0], literals[1]);
    const Watch renewed{literals[0], current.clause};
    if (value(literals[0]) == Value::is_true) {
      *kept++ = renewed;
    } else if (const auto other = std::find_if(literals.begin() + 2, literals.end(), is_not_false);
               other != literals.end()) {
      std::swap(literals[1], *other);
      watches_[literals[1].index()].push_back(renewed);
    } else if (value(literals[0]) == Value::unassigned) {
      *kept++ = renewed;
      assign(literals[0], current.clause);
    } else {
      *kept++ = renewed;
      conflict = current.clause;
    }
  }
  watches.erase(kept, next);
  return conflict;
}

/// Derives `clause`, which is what is left of `ref` without its false literals.
ClauseId RupProver::derive_from_units(LitSpan clause, ClauseRef ref) {
  antecedents_.clear();
  for (const Lit lit : clauses_.literals(ref)) {
    if (value(lit) == Value::is_false) antecedents_.push_back(variable(lit).unit);
  }
  antecedents_.push_back(clauses_.id(ref));
  return derive_(clause, antecedents_);
}

void RupProver::propagate_fixed() {
  const std::size_t fixed = trail_.size();
  ClauseRef conflict = ClauseRef::none;
  for (const ClauseRef ref : pending_) {
    if (!refutation_ && conflict == ClauseRef::none) conflict = attach(ref);
  }
  pending_.clear();
  if (refutation_) return;
  if (conflict == ClauseRef::none) conflict = propagate();
  for (const Lit lit : LitSpan(trail_).subspan(fixed)) {
    const ClauseRef reason = variable(lit).reason;
    variable(lit).unit =
        clauses_.literals(reason).size() == 1 ? clauses_.id(reason) : derive_from_units({lit}, reason);
  }
  if (conflict != ClauseRef::none) refutation_ = derive_from_units({}, conflict);
}

std::optional<std::span<const ClauseId>> RupProver::prove(LitSpan clause) {
  const auto satisfied = std::find_if(clause.begin(), clause.end(), [&](Lit lit) { return is_fixed(lit); });
  if (refutation_ || satisfied != clause.end()) {
    antecedents_.assign(1, refutation_ ? *refutation_ : variable(*satisfied).unit);
    return antecedents_;
  }
  const std::size_t fixed = trail_.size();
  for (const Lit lit : clause) {
    if (value(lit) == Value::unassigned) assign(~lit, ClauseRef::none);
  }
  const ClauseRef conflict = propagate();
  if (conflict != ClauseRef::none) analyse(clause, conflict, fixed);
  for (const Lit lit : LitSpan(trail_).subspan(fixed))
    values_[lit.index()] = values_[(~lit).index()] = Value::unassigned;
  trail_.resize(fixed);
  propagated_ = fixed;
  if (conflict == ClauseRef::none) return std::nullopt;
  return antecedents_;
}

/// Walks from the conflict back to the negation of `clause`. The first `fixed` literals of the trail are units.
void RupProver::analyse(LitSpan clause, ClauseRef conflict, std::size_t fixed) {
  // A checker has made these false already, so their units would be satisfied antecedents, which LRAT forbids.
  for (const Lit lit : clause) variable(lit).seen = true;
  const auto use = [&](ClauseRef ref) {
    antecedents_.push_back(clauses_.id(ref));
    for (const Lit lit : clauses_.literals(ref)) {
      if (!std::exchange(variable(lit).seen, true) && variable(lit).unit != ClauseId{}) units_used_.push_back(lit);
    }
  };
  antecedents_.clear();
  units_used_.clear();
  use(conflict);
  for (std::size_t i = trail_.size(); i-- > fixed;) {
    Variable& implied = variable(trail_[i]);
    if (implied.seen && implied.reason != ClauseRef::none) use(implied.reason);
    implied.seen = false;
  }
  for (const Lit lit : units_used_) {
    antecedents_.push_back(variable(lit).unit);
    variable(lit).seen = false;
  }
  for (const Lit lit : clause) variable(lit).seen = false;
  std::reverse(antecedents_.begin(), antecedents_.end());
}

void RupProver::collect_garbage() {
  if (refutation_ || clauses_.garbage_cells() < clauses_.live_cells() + watches_.size()) return;
  clauses_.compact();
  for (std::vector<Watch>& watches : watches_) watches.clear();
  clauses_.for_each([&](ClauseRef ref) { attach(ref); });
}

}  // namespace graft::proofs
