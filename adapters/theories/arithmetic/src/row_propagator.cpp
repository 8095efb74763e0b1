#include "row_propagator.hpp"

namespace graft::arithmetic {

void RowPropagator::tighten(Side side) {
  const Term var = term_of(side);
  if (valuation_.is_slack(var)) slacks_.push(var);
  for (const Term slack : valuation_.uses(var)) slacks_.push(slack);
}

std::uint64_t RowPropagator::propagate(PropagationContext& context) {
  implications_ = 0;
  for (; !slacks_.empty(); slacks_.pop()) {
    for (const bool negated : {false, true}) {
      gather(slacks_.front(), negated);
      if (members_.empty()) continue;
      DeltaValue total;
      const Member* unbounded = nullptr;
      for (const Member& member : members_) {
        const BoundId id = bounds_.tightest(member.side);
        if (id == no_bound) {
          unbounded = &member;
        } else {
          add_product(total, *member.factor, bounds_[id].value);
        }
      }
      if (unbounded != nullptr) {
        imply_for(*unbounded, total, context);
        continue;
      }
      for (const Member& member : members_) {
        DeltaValue others = total;
        add_product(others, -*member.factor, bounds_[bounds_.tightest(member.side)].value);
        imply_for(member, others, context);
      }
    }
  }
  return implications_;
}

// Lists the summands of `definition - slack = 0`, each with the side that bounds it from below, or with `negated`
// from above. If two of them lack that bound, nothing follows, and the list is left empty.
void RowPropagator::gather(Term slack, bool negated) {
  members_.assign(1, {&minus_one_, side_of(slack, !negated)});
  int unbounded = bounds_.tightest(members_.back().side) == no_bound ? 1 : 0;
  for (const Summand& summand : valuation_.definition(slack)) {
    members_.push_back({&summand.factor, side_of(summand.var, (summand.factor.sign() < 0) != negated)});
    if (bounds_.tightest(members_.back().side) == no_bound && ++unbounded > 1) return members_.clear();
  }
}

// `others` bounds the sum of the other summands, so its negation bounds this one from the opposite side. Only the
// tightest atom is implied: the ordering clauses give the weaker ones.
void RowPropagator::imply_for(const Member& member, const DeltaValue& others, PropagationContext& context) {
  BoundId id = bounds_.weakest_open(opposite(member.side));
  if (id == no_bound || context.is_false(bounds_[id].literal)) return;

  DeltaValue limit = others;
  if (*member.factor != -1) limit *= *member.factor == 1 ? -1 : -1 / *member.factor;
  // Only the sign of the infinitesimal counts: it says whether the limit is strict.
  limit.delta = limit.delta.sign();
  if (bounds_.is_integer(term_of(member.side))) limit = {is_upper(member.side) ? ceil(limit) : floor(limit), 0};
  BoundId implied = no_bound;
  for (; id != no_bound && bounds_[id].admits(limit); id = bounds_[id].tighter) implied = id;
  if (implied == no_bound || context.is_assigned(bounds_[implied].literal)) return;

  premises_.clear();
  for (const Member& other : members_) {
    if (&other != &member) premises_.push_back(bounds_[bounds_.tightest(other.side)].literal);
  }
  context.imply(bounds_[implied].literal, premises_);
  ++implications_;
}

}  // namespace graft::arithmetic
