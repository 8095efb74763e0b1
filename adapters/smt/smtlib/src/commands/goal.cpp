#include "commands/goal.hpp"

namespace graft::smt::smtlib {

Optimum Goal::minimize(Context& context, TermSpan assumptions, const Limits& limits) const {
  return cost.is_null() ? context.minimize(soft, assumptions, limits) : context.minimize(cost, assumptions, limits);
}

Term Goal::at_most(Context& context, const Rational& limit) const {
  if (!cost.is_null()) return cost <= limit;
  std::vector<Term> costs;
  std::vector<Term> parts;
  for (const auto& [formula, weight] : soft) {
    if (weight > limit) {
      parts.push_back(formula);
    } else {
      costs.push_back(ite(formula, 0, context.number(weight, context.real_sort())));
    }
  }
  if (!costs.empty()) parts.push_back(sum(costs) <= limit);
  return context.all(parts);
}

Outcome Outcome::of(Optimum::Status status) {
  using Status = Optimum::Status;
  if (status == Status::infeasible) return {Result::unsat, false};
  if (status == Status::unknown || status == Status::feasible) return {Result::unknown, status == Status::feasible};
  return {Result::sat, true};
}

}  // namespace graft::smt::smtlib
