#include "partial_model.hpp"

#include <algorithm>
#include <utility>

namespace graft::avatar {

void PartialModel::grow(std::size_t variables) { literals_.resize(std::max(literals_.size(), 2 * variables)); }

LitSpan PartialModel::literals_of(ClauseIndex clause) const {
  const StoredClause& stored = clauses_[static_cast<std::size_t>(clause)];
  return {arena_.data() + stored.start, stored.size};
}

bool PartialModel::add_clause(LitSpan clause, Source source) {
  std::uint64_t hash = 0;
  for (const Lit literal : clause) hash = (hash + literal.index() + 1) * 0x9E3779B97F4A7C15ULL;
  const auto [first, last] = by_hash_.equal_range(hash);
  for (auto entry = first; entry != last; ++entry) {
    const LitSpan known = literals_of(entry->second);
    if (!std::equal(known.begin(), known.end(), clause.begin(), clause.end())) continue;
    const StoredClause& stored = clauses_[static_cast<std::size_t>(entry->second)];
    if (source == Source::lemma || stored.source == Source::input) return false;
    // The lemma may have lost its support for good, so the input is stored anew.
    by_hash_.erase(entry);
    break;
  }
  const auto index = static_cast<ClauseIndex>(clauses_.size());
  clauses_.push_back({arena_.size(), static_cast<std::uint32_t>(clause.size()), ClauseIndex::none, source});
  arena_.insert(arena_.end(), clause.begin(), clause.end());
  by_hash_.emplace(hash, index);
  unsupported_.push_back(index);
  return source == Source::input;
}

void PartialModel::exclude(Lit literal) {
  LiteralState& state = literals_[literal.index()];
  state.included = false;
  ClauseIndex clause = std::exchange(state.first_supported, ClauseIndex::none);
  for (; clause != ClauseIndex::none; clause = clauses_[static_cast<std::size_t>(clause)].next_supported) {
    unsupported_.push_back(clause);
  }
}

void PartialModel::support(ClauseIndex clause, Lit literal) {
  clauses_[static_cast<std::size_t>(clause)].next_supported =
      std::exchange(literals_[literal.index()].first_supported, clause);
}

bool PartialModel::support_by_included(ClauseIndex clause) {
  const LitSpan literals = literals_of(clause);
  const auto found = std::find_if(literals.begin(), literals.end(), [&](Lit literal) { return contains(literal); });
  if (found != literals.end()) support(clause, *found);
  return found != literals.end();
}

std::optional<Lit> PartialModel::cheapest_support(ClauseIndex clause) const {
  std::optional<Lit> best;
  double best_price = 0;
  for (const Lit literal : literals_of(clause)) {
    const LiteralState& state = literals_[literal.index()];
    if (state.demand == 0) continue;
    const double price = state.cost / state.demand;
    if (!best || price < best_price) {
      best = literal;
      best_price = price;
    }
  }
  return best;
}

std::vector<Lit> PartialModel::cover(const Solver& solver) {
  std::erase_if(unsupported_, [&](ClauseIndex clause) { return support_by_included(clause); });
  for (const ClauseIndex clause : unsupported_) {
    for (const Lit literal : literals_of(clause))
      literals_[literal.index()].demand += solver.value(literal) ? 1U : 0U;
  }
  std::vector<Lit> taken;
  for (const ClauseIndex clause : unsupported_) {
    if (support_by_included(clause)) continue;
    // Only a lemma that the solver has forgotten, and its theory no longer insists on, has no true literal.
    if (const std::optional<Lit> literal = cheapest_support(clause)) {
      include(*literal);
      support(clause, *literal);
      taken.push_back(*literal);
    }
  }
  for (const ClauseIndex clause : unsupported_) {
    for (const Lit literal : literals_of(clause)) literals_[literal.index()].demand = 0;
  }
  unsupported_.clear();
  return taken;
}

}  // namespace graft::avatar
