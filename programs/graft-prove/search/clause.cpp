#include "search/clause.hpp"

#include <algorithm>

namespace graft::prover {

// By halves: one by one, the many parents of a wide cut would take quadratic time.
avatar::Conditions conditions_of(std::span<Clause* const> clauses) {
  if (clauses.size() < 2) return clauses.empty() ? avatar::Conditions() : clauses[0]->conditions;
  return conditions_of(clauses.first(clauses.size() / 2)) | conditions_of(clauses.subspan(clauses.size() / 2));
}

Clause& ClauseStore::create(Rule rule, const Literals& literals, std::span<Clause* const> parents) {
  if (unused_.empty()) {
    unused_.push_back(&clauses_.emplace_back());
    unused_.back()->slot = static_cast<std::uint32_t>(clauses_.size() - 1);
  }
  Clause& clause = *unused_.back();
  unused_.pop_back();
  // The vectors are carried over for their capacity.
  clause = {.literals = std::move(clause.literals),
            .conditions = conditions_of(parents),
            .parents = std::move(clause.parents),
            .features = {},
            .number = created_++,
            .slot = clause.slot,
            .epoch = clause.epoch + 1,
            .references = 1,
            .rule = rule};
  clause.literals = literals;
  for (const Literal& literal : literals) {
    clause.features |= literal.atom->features;
    clause.signs |= sign_bit(literal);
    clause.cost = std::min(clause.cost + literal.atom->cost, 1U << 30U);
  }
  clause.parents.assign(parents.begin(), parents.end());
  for (Clause* parent : parents) {
    ++parent->references;
    clause.from_goal |= parent->from_goal;
    clause.age = is_generating(rule) ? std::max(clause.age, parent->age + 1) : parents[0]->age;
  }
  return clause;
}

void ClauseStore::release(Clause& clause) {
  for (releasing_.assign(1, &clause); !releasing_.empty();) {
    Clause* next = releasing_.back();
    releasing_.pop_back();
    if (--next->references != 0) continue;
    releasing_.insert(releasing_.end(), next->parents.begin(), next->parents.end());
    unused_.push_back(next);
  }
}

}  // namespace graft::prover
