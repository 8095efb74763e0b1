#include "partial_model.hpp"

#include <algorithm>
#include <utility>

namespace graft::avatar {
namespace {

// A clause that is wider than this, and has needed a support that often, is no longer scanned. Its shortlist costs
// time at each change of one of its literals, which only pays if it goes on losing its support.
constexpr std::uint32_t widest_always_scanned = 256;
constexpr std::uint8_t scans_before_shortlist = 16;

}  // namespace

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

void PartialModel::set_cost(Lit literal, double cost) {
  literals_[literal.index()].cost = cost;
  rerank(literal);
}

void PartialModel::include(Lit literal) {
  literals_[literal.index()].included = true;
  rerank(literal);
}

void PartialModel::exclude(Lit literal) {
  LiteralState& state = literals_[literal.index()];
  state.included = state.is_true = false;
  literals_[(~literal).index()].is_true = true;
  rerank(literal);
  rerank(~literal);
  ClauseIndex clause = std::exchange(state.first_supported, ClauseIndex::none);
  for (; clause != ClauseIndex::none; clause = clauses_[static_cast<std::size_t>(clause)].next_supported) {
    unsupported_.push_back(clause);
  }
}

Shortlists::Standing PartialModel::standing(Lit literal) const {
  const LiteralState& state = literals_[literal.index()];
  if (!state.is_true) return std::nullopt;
  return state.included ? -1 : state.cost;  // No cost is negative.
}

void PartialModel::rerank(Lit literal) {
  if (!shortlists_.empty()) shortlists_.rerank(literal, standing(literal));
}

void PartialModel::update_shortlist(ClauseIndex clause) {
  const auto id = static_cast<Shortlists::Id>(clause);
  StoredClause& stored = clauses_[id];
  if (stored.size <= widest_always_scanned) return;
  if (stored.scans < scans_before_shortlist) {
    if (++stored.scans < scans_before_shortlist) return;
    for (const Lit literal : literals_of(clause)) shortlists_.add(id, literal, standing(literal));
  }
  shortlists_.draw_up(id);
}

/// Within `cover`: the literals among which the clause finds its support.
LitSpan PartialModel::candidates(ClauseIndex clause) const {
  const auto id = static_cast<Shortlists::Id>(clause);
  return clauses_[id].scans < scans_before_shortlist ? literals_of(clause) : shortlists_.of(id);
}

void PartialModel::support(ClauseIndex clause, Lit literal) {
  clauses_[static_cast<std::size_t>(clause)].next_supported =
      std::exchange(literals_[literal.index()].first_supported, clause);
}

bool PartialModel::support_by_included(ClauseIndex clause) {
  const LitSpan literals = candidates(clause);
  const auto found = std::find_if(literals.begin(), literals.end(), [&](Lit literal) { return contains(literal); });
  if (found != literals.end()) support(clause, *found);
  return found != literals.end();
}

/// The running `cover` may have taken in a literal of the clause that was not on its shortlist.
bool PartialModel::support_by_best_ranked(ClauseIndex clause) {
  const auto id = static_cast<Shortlists::Id>(clause);
  const std::optional<Lit> best = clauses_[id].scans < scans_before_shortlist ? std::nullopt : shortlists_.best(id);
  if (!best || !contains(*best)) return false;
  support(clause, *best);
  return true;
}

std::optional<Lit> PartialModel::cheapest_support(ClauseIndex clause) const {
  std::optional<Lit> best;
  double best_price = 0;
  for (const Lit literal : candidates(clause)) {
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
  for (const ClauseIndex clause : unsupported_) update_shortlist(clause);
  std::erase_if(unsupported_, [&](ClauseIndex clause) { return support_by_included(clause); });
  for (const ClauseIndex clause : unsupported_) {
    for (const Lit literal : candidates(clause))
      literals_[literal.index()].demand += solver.value(literal) ? 1U : 0U;
  }
  std::vector<Lit> taken;
  for (const ClauseIndex clause : unsupported_) {
    if (support_by_included(clause) || support_by_best_ranked(clause)) continue;
    // Only a lemma that the solver has forgotten, and its theory no longer insists on, has no true literal.
    if (const std::optional<Lit> literal = cheapest_support(clause)) {
      include(*literal);
      support(clause, *literal);
      taken.push_back(*literal);
    }
  }
  for (const ClauseIndex clause : unsupported_) {
    for (const Lit literal : candidates(clause)) literals_[literal.index()].demand = 0;
  }
  unsupported_.clear();
  return taken;
}

}  // namespace graft::avatar
