#include <algorithm>
#include <graft/detail/invariant.hpp>

#include "simplex.hpp"

// Moves from feasible values to other feasible values. They need no pivot: any basis goes with any values.

namespace graft::arithmetic {

bool Simplex::try_move(std::span<const Step> steps) {
  GRAFT_ASSERT(is_feasible());
  for (const auto& [var, distance] : steps) {
    valuation_.shift(var, 1, distance);
    for (const Term slack : valuation_.uses(var)) valuation_.invalidate(slack);
  }
  const auto is_broken = [&](Term var) { return broken_bound(var) != nullptr; };
  if (std::ranges::any_of(steps, [&](const Step& step) {
        return is_broken(step.var) || std::ranges::any_of(valuation_.uses(step.var), is_broken);
      })) {
    valuation_.roll_back();
    return false;
  }
  valuation_.commit(on_move_);
  return true;
}

bool Simplex::try_shift(Term nonbasic, const DeltaValue& distance) {
  const auto has_room = [&](Term var, const DeltaValue& step) {
    const BoundId id = bounds_.tightest(side_of(var, step > DeltaValue{}));
    return id == no_bound || bounds_[id].admits(valuation_.value(var) + step);
  };
  if (!has_room(nonbasic, distance)) return false;
  std::vector<Step> steps;
  for (const Tableau::Cell cell : tableau_.column(nonbasic)) {
    const Tableau::Row& row = tableau_.row(cell.row);
    DeltaValue step = distance * (row.entries[cell.position].factor / row.denominator);
    const bool is_settled = bounds_.is_integer(cell.row) && is_integer(valuation_.value(cell.row));
    if ((is_settled && !is_integer(step)) || !has_room(cell.row, step)) return false;
    steps.push_back({cell.row, std::move(step)});
  }
  return try_move(steps);
}

}  // namespace graft::arithmetic
