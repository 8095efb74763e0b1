#include <algorithm>
#include <graft/detail/invariant.hpp>

#include "simplex.hpp"

// The primal simplex. Every step keeps the values within the bounds that the user has enforced.

namespace graft::arithmetic {

std::optional<DeltaValue> Simplex::optimum(std::span<const Summand> objective, bool maximize) {
  GRAFT_ASSERT(is_feasible());
  // Only steps of length 0 can cycle, so Bland's rule is needed only while they last.
  constexpr int stalls_before_bland = 20;
  std::optional<DeltaValue> best;
  for (int stalls = 0;;) {
    const std::optional<Side> way = improving_side(objective, maximize, stalls >= stalls_before_bland);
    if (!way) {
      best = valuation_.evaluate(objective);
      break;
    }
    const std::optional<Step> blocker = ratio_test(*way);
    if (!blocker) break;
    stalls = blocker->distance == DeltaValue{} ? stalls + 1 : 0;
    const Term entering = term_of(*way);
    shift(entering, is_upper(*way) ? blocker->distance : -blocker->distance);
    if (blocker->var == entering) continue;
    const std::vector<Tableau::Entry>& entries = row_of(blocker->var).entries;
    const auto entry = std::ranges::find(entries, entering, &Tableau::Entry::var);
    pivot(blocker->var, entering, static_cast<std::size_t>(entry - entries.begin()));
  }
  // Any basis goes with any values, so only those have to be put back.
  roll_back();
  return best;
}

// A side of a nonbasic variable towards which it can move, and which improves the objective.
std::optional<Side> Simplex::improving_side(std::span<const Summand> objective, bool maximize, bool bland) {
  std::optional<Side> best;
  Rational steepest;
  for (const Tableau::Entry& entry : tableau_.combine(objective).entries) {
    const Side side = side_of(entry.var, (entry.factor.sign() > 0) == maximize);
    if (best && (bland ? side > *best : entry.factor.abs() <= steepest)) continue;
    const BoundId id = bounds_.tightest_enforced(side);
    if (id != no_bound && bounds_[id].value == valuation_.value(entry.var)) continue;
    best = side;
    steepest = entry.factor.abs();
  }
  return best;
}

// The least variable among those that first meet a bound when a nonbasic one moves towards `way`.
std::optional<Simplex::Step> Simplex::ratio_test(Side way) {
  std::optional<Step> first;
  for (const auto& [rate, var] : rates(term_of(way))) {
    const BoundId id = bounds_.tightest_enforced(side_of(var, (rate.sign() > 0) == is_upper(way)));
    if (id == no_bound) continue;
    DeltaValue distance = (bounds_[id].value - valuation_.value(var)) * ((is_upper(way) ? 1 : -1) / rate);
    GRAFT_ASSERT(distance >= DeltaValue{});
    if (!first || distance < first->distance) first = {var, std::move(distance)};
  }
  return first;
}

Sum Simplex::rates(Term nonbasic) const {
  Sum all;
  for (const Tableau::Cell cell : tableau_.column(nonbasic)) {
    const Tableau::Row& row = tableau_.row(cell.row);
    const Rational rate = row.entries[cell.position].factor / row.denominator;
    all.push_back({rate, cell.row});
    for (const Term slack : valuation_.uses(cell.row)) {
      if (!bounds_.is_bounded(slack)) continue;
      const auto own = std::ranges::lower_bound(valuation_.definition(slack), cell.row, {}, &Summand::var);
      all.push_back({rate * own->factor, slack});
    }
  }
  normalize(all);
  return all;
}

}  // namespace graft::arithmetic
