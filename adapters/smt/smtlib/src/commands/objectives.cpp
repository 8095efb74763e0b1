#include "commands/objectives.hpp"

#include "printing/names.hpp"

namespace graft::smt::smtlib {

void Objectives::add(Term term, bool maximizes, std::string text, std::uint64_t level) {
  objectives_.push_back({std::move(text), level, std::move(term), maximizes});
}

void Objectives::add_soft(SoftConstraint constraint, const std::string& group, std::uint64_t level) {
  const auto [entry, is_new] = groups_.try_emplace(group, objectives_.size());
  if (is_new) objectives_.push_back({group, level});
  Objective& objective = objectives_[entry->second];
  soft_entries_.push_back({entry->second, level, objective.offset});
  if (constraint.weight.sign() < 0) {  // to pay -w if it is false is to pay -w anyway, and w if it is true
    objective.offset += constraint.weight;
    constraint = {!constraint.formula, -constraint.weight};
  }
  objective.soft.push_back(std::move(constraint));
}

void Objectives::pop_to(std::uint64_t level) {
  for (; !soft_entries_.empty() && soft_entries_.back().level > level; soft_entries_.pop_back()) {
    Objective& objective = objectives_[soft_entries_.back().objective];
    objective.soft.pop_back();
    objective.offset = soft_entries_.back().offset_before;
  }
  for (; !objectives_.empty() && objectives_.back().level > level; objectives_.pop_back()) {
    if (objectives_.back().term.is_null()) groups_.erase(objectives_.back().name);
  }
}

Objectives::Outcome Objectives::optimize(Context& context, std::vector<Term> assumptions, const Budget& budget) {
  using Status = Optimum::Status;
  for (Objective& objective : objectives_) objective.optimum = {};
  for (Objective& objective : objectives_) {
    const bool is_first = &objective == objectives_.data();
    // Another search would end the model that there is, and find none.
    if (!is_first && (budget.is_out_of_time() || budget.is_interrupted())) return {Result::unknown, true};
    objective.optimum = solve(context, objective, assumptions, budget.left());
    const Status status = objective.optimum.status;
    if (status == Status::infeasible) return {Result::unsat, false};
    if (status == Status::unknown || status == Status::feasible)
      return {Result::unknown, status == Status::feasible};
    // An objective without a best model leaves the later ones free.
    if (status == Status::optimal && &objective != &objectives_.back())
      assumptions.push_back(is_optimal(context, objective));
  }
  return {Result::sat, true};
}

Optimum Objectives::solve(Context& context, const Objective& objective, TermSpan assumptions,
                          const Limits& limits) {
  if (objective.term.is_null()) return context.minimize(objective.soft, assumptions, limits);
  return objective.maximizes ? context.maximize(objective.term, assumptions, limits)
                             : context.minimize(objective.term, assumptions, limits);
}

Term Objectives::is_optimal(Context& context, const Objective& objective) {
  const Rational& best = objective.optimum.value;
  if (!objective.term.is_null()) return objective.maximizes ? objective.term >= best : objective.term <= best;
  std::vector<Term> costs;
  std::vector<Term> parts;
  for (const auto& [formula, weight] : objective.soft) {
    if (weight > best) {
      parts.push_back(formula);
    } else {
      costs.push_back(ite(formula, 0, context.number(weight, context.real_sort())));
    }
  }
  if (!costs.empty()) parts.push_back(sum(costs) <= best);
  return context.all(parts);
}

std::string Objectives::write(bool is_current) const {
  std::string text = "(objectives\n";
  for (const Objective& objective : objectives_) {
    text += ' ' + write_list({objective.name, write_value(objective, is_current ? objective.optimum : Optimum{})}) +
            '\n';
  }
  return text + ')';
}

std::string Objectives::write_value(const Objective& objective, const Optimum& optimum) {
  const std::string highest = "oo";
  const std::string lowest = "(* (- 1) oo)";
  const Rational value = optimum.value + objective.offset;
  std::string number = write_number(value, !value.is_integer());
  switch (optimum.status) {
    case Optimum::Status::optimal:
      return number;
    case Optimum::Status::approached: {
      const std::string epsilon = objective.maximizes ? "(* (- 1.0) epsilon)" : "epsilon";
      return value.is_zero() ? epsilon : write_list({"+", write_number(value, true), epsilon});
    }
    case Optimum::Status::unbounded:
      return objective.maximizes ? highest : lowest;
    case Optimum::Status::feasible:
      return objective.maximizes ? write_list({"interval", number, highest})
                                 : write_list({"interval", lowest, number});
    default:
      return write_list({"interval", lowest, highest});
  }
}

}  // namespace graft::smt::smtlib
