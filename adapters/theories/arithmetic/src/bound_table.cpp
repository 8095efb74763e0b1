#include "bound_table.hpp"

#include <graft/detail/invariant.hpp>
#include <iterator>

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

Term BoundTable::new_term(Domain domain) {
  domains_.push_back(domain);
  ladders_.emplace_back();
  tightest_.resize(2 * ladders_.size(), no_bound);
  weakest_.resize(2 * ladders_.size(), no_bound);
  return static_cast<Term>(ladders_.size() - 1);
}

Lit BoundTable::literal(Term term, Relation relation, const Rational& bound, Origin origin) {
  // `>=` is the negation of `<`, and `>` that of `<=`.
  const bool negated = relation == Relation::greater_equal || relation == Relation::greater;
  const bool strict = relation == Relation::less || relation == Relation::greater_equal;
  DeltaValue upper{bound, strict ? -1 : 0};
  if (is_integer(term)) upper = {floor(upper), 0};

  std::map<DeltaValue, BoundId>& ladder = ladders_[term];
  auto place = ladder.lower_bound(upper);
  if (place == ladder.end() || place->first != upper) {
    place = ladder.emplace_hint(place, upper, create(term, upper));
    if (place != ladder.begin()) link(std::prev(place)->second, place->second);
    if (std::next(place) != ladder.end()) link(place->second, std::next(place)->second);
    weakest_[side_of(term, true)] = ladder.rbegin()->second;
    weakest_[side_of(term, false)] = negation(ladder.begin()->second);
  }
  for (const BoundId id : {place->second, negation(place->second)}) {
    if (origin == Origin::theory) {
      set_flag(id, &BoundLiteral::needed, true);
    } else if (!std::exchange(bounds_[id].is_users, true)) {
      set_flag(id, &BoundLiteral::enforced, true);
    }
  }
  return negated ? ~bounds_[place->second].literal : bounds_[place->second].literal;
}

BoundId BoundTable::create(Term term, DeltaValue upper) {
  const Lit literal = solver_.new_var();
  theory_.observe(literal.var());
  const auto id = static_cast<BoundId>(bounds_.size());
  DeltaValue lower = upper + (is_integer(term) ? DeltaValue{1, 0} : DeltaValue{0, 1});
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
  set_flag(id, &BoundLiteral::enforced, enforced);
}

void BoundTable::set_flag(BoundId id, bool BoundLiteral::*flag, bool value) {
  BoundLiteral& bound = bounds_[id];
  const bool constrained = bound.constrains();
  bound.*flag = value;
  if (bound.constrains() == constrained) return;
  theory_.weight_changed(bound.literal);
  // A literal that is true already will not be announced again.
  if (constrained || !bound.announced || bound.active) return;
  agenda_.push(id);
  theory_.request_propagation();
}

BoundId BoundTable::tightest_enforced(Side side) const {
  BoundId id = tightest_[side];
  while (id != no_bound && !(bounds_[id].enforced && bounds_[id].announced)) id = bounds_[id].weaker;
  return id;
}

void BoundTable::limit_delta(Rational& limit, Term term, const DeltaValue& value) const {
  for (const bool upper : {true, false}) {
    const BoundId id = tightest_[side_of(term, upper)];
    if (id == no_bound) continue;
    GRAFT_ASSERT(bounds_[id].admits(value));
    arithmetic::limit_delta(limit, upper ? bounds_[id].value - value : value - bounds_[id].value);
  }
}

double BoundTable::weight(Lit literal) const {
  const BoundId id = find(literal);
  return id != no_bound && bounds_[id].constrains() ? 2 : 1;
}

void BoundTable::add_ordering_clauses(LemmaContext& context) {
  for (BoundId id = first_unordered_; id < bounds_.size(); id += 2) {
    const BoundLiteral& bound = bounds_[id];
    if (bound.weaker != no_bound) context.add_clause({~bound.literal, bounds_[bound.weaker].literal});
    if (bound.tighter < first_unordered_) context.add_clause({~bounds_[bound.tighter].literal, bound.literal});
  }
  first_unordered_ = static_cast<BoundId>(bounds_.size());
}

void BoundTable::announce(LitSpan literals) {
  for (const Lit literal : literals) {
    const BoundId id = find(literal);
    if (id == no_bound) continue;
    BoundLiteral& bound = bounds_[id];
    bound.announced = bound.was_assigned = bounds_[negation(id)].was_assigned = true;
    // A waived bound is taken in all the same if the next weaker one is enforced, as `x > c` is with `x >= c`. The
    // term is then bounded anyway, so waiving saves no work, and it would hide conflicts that shorten proofs.
    if (bound.constrains() || (bound.weaker != no_bound && bounds_[bound.weaker].enforced)) agenda_.push(id);
  }
}

void BoundTable::activate_next(bool tightens) {
  const BoundId id = agenda_.front();
  agenda_.pop();
  GRAFT_ASSERT(bounds_[id].announced && !bounds_[id].active && tightens == this->tightens(id));
  bounds_[id].active = true;
  if (tightens && is_logging_) log_.tightened.push(bounds_[id].side);
  if (tightens) tightest_[bounds_[id].side] = id;
  ++assertions_;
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
  // The next active bound down the ladder takes over. The ordering clauses had made the weaker bounds true, so the
  // walk passes little more than the bounds that have just gone.
  for (const Side side : loosened_) {
    if (is_logging_) log_.loosened.push(side);
    BoundId& id = tightest_[side];
    while (id != no_bound && !bounds_[id].active) id = bounds_[id].weaker;
  }
  return loosened_;
}

}  // namespace graft::arithmetic
