#include "bound_table.hpp"

#include <algorithm>

namespace graft::arithmetic {

Relation mirrored(Relation relation) {
  switch (relation) {
    case Relation::less:
      return Relation::greater;
    case Relation::less_equal:
      return Relation::greater_equal;
    case Relation::greater_equal:
      return Relation::less_equal;
    case Relation::greater:
      break;
  }
  return Relation::less;
}

Term BoundTable::new_term() {
  ladders_.emplace_back();
  tightest_.resize(2 * ladders_.size(), no_bound);
  return static_cast<Term>(ladders_.size() - 1);
}

Lit BoundTable::literal(Term term, Relation relation, const Rational& bound) {
  // `>=` is the negation of `<`, and `>` that of `<=`.
  const bool negated = relation == Relation::greater_equal || relation == Relation::greater;
  const bool strict = relation == Relation::less || relation == Relation::greater_equal;
  DeltaRational upper{bound, strict ? -1 : 0};

  std::vector<BoundId>& ladder = ladders_[term];
  auto place =
      std::partition_point(ladder.begin(), ladder.end(), [&](BoundId id) { return bounds_[id].value < upper; });
  if (place == ladder.end() || bounds_[*place].value != upper) {
    place = ladder.insert(place, create(term, std::move(upper)));
    if (place != ladder.begin()) link(place[-1], *place);
    if (place + 1 != ladder.end()) link(*place, place[1]);
  }
  return negated ? ~bounds_[*place].literal : bounds_[*place].literal;
}

BoundId BoundTable::create(Term term, DeltaRational upper) {
  const Lit literal = solver_.new_var();
  theory_.observe(literal.var());
  const auto id = static_cast<BoundId>(bounds_.size());
  DeltaRational lower{upper.real, upper.delta + 1};
  bounds_.push_back({std::move(upper), literal, side_of(term, true)});
  bounds_.push_back({std::move(lower), ~literal, side_of(term, false)});
  by_literal_.resize(2 * solver_.num_vars(), no_bound);
  by_literal_[literal.index()] = id;
  by_literal_[(~literal).index()] = id + 1;
  return id;
}

void BoundTable::link(BoundId tighter, BoundId weaker) {
  bounds_[tighter].weaker = weaker;
  bounds_[weaker].tighter = tighter;
  bounds_[weaker + 1].weaker = tighter + 1;
  bounds_[tighter + 1].tighter = weaker + 1;
}

Lit BoundTable::constant(bool value) {
  if (!truth_) {
    truth_ = solver_.new_var();
    solver_.add_clause({*truth_});
  }
  return value ? *truth_ : ~*truth_;
}

void BoundTable::set_enforced(Lit literal, bool enforced) {
  if (truth_ && literal.var() == truth_->var()) return;
  const BoundId id = find(literal);
  if (id == no_bound) throw UsageError("literal " + to_string(literal) + " is no atom of " + theory_.name());
  Bound& bound = bounds_[id];
  if (std::exchange(bound.enforced, enforced) == enforced) return;
  theory_.weight_changed(literal);
  if (enforced && bound.announced && !bound.active) agenda_.push(id);
}

double BoundTable::weight(Lit literal) const {
  const BoundId id = find(literal);
  return id != no_bound && bounds_[id].enforced ? 2 : 1;
}

void BoundTable::add_ordering_clauses(LemmaContext& context) {
  for (BoundId id = first_unordered_; id < bounds_.size(); id += 2) {
    const Bound& bound = bounds_[id];
    if (bound.weaker != no_bound) context.add_clause({~bound.literal, bounds_[bound.weaker].literal});
    if (bound.tighter < first_unordered_) context.add_clause({~bounds_[bound.tighter].literal, bound.literal});
  }
  first_unordered_ = static_cast<BoundId>(bounds_.size());
}

void BoundTable::announce(LitSpan literals) {
  for (const Lit literal : literals) {
    const BoundId id = find(literal);
    if (id == no_bound) continue;
    Bound& bound = bounds_[id];
    bound.announced = bound.was_assigned = bounds_[id ^ 1U].was_assigned = true;
    // Where the next weaker bound constrains the term anyway, as with the halves of an equality, waiving saves
    // nothing, and it would hide conflicts that shorten proofs.
    if (bound.enforced || (bound.weaker != no_bound && bounds_[bound.weaker].enforced)) agenda_.push(id);
  }
}

void BoundTable::activate_next(bool tightens) {
  const BoundId id = agenda_.front();
  agenda_.pop();
  bounds_[id].active = true;
  if (tightens) tightest_[bounds_[id].side] = id;
  ++assertions_;
}

void BoundTable::deactivate_all() {
  for (BoundId id = 0; id < bounds_.size(); ++id) {
    if (!std::exchange(bounds_[id].active, false)) continue;
    agenda_.push(id);
    ++retractions_;
  }
  std::fill(tightest_.begin(), tightest_.end(), no_bound);
}

const std::vector<Side>& BoundTable::retract(LitSpan literals) {
  loosened_.clear();
  for (const Lit literal : literals) {
    const BoundId id = find(literal);
    if (id == no_bound) continue;
    bounds_[id].announced = false;
    if (agenda_.erase(id) || !std::exchange(bounds_[id].active, false)) continue;
    ++retractions_;
    if (tightest_[bounds_[id].side] == id) loosened_.push_back(bounds_[id].side);
  }
  // The ordering clauses made the weaker bounds true as well, so this passes over little more than what went.
  for (const Side side : loosened_) {
    BoundId& id = tightest_[side];
    while (id != no_bound && !bounds_[id].active) id = bounds_[id].weaker;
  }
  return loosened_;
}

}  // namespace graft::arithmetic
