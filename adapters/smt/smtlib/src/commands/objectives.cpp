#include "commands/objectives.hpp"

#include "commands/lexicographic.hpp"
#include "printing/names.hpp"

namespace graft::smt::smtlib {

void Objectives::add(const Term& term, bool maximizes, std::string name, std::uint64_t level) {
  objectives_.push_back({std::move(name), level, {maximizes ? -term : term}, maximizes});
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
  objective.goal.soft.push_back(std::move(constraint));
}

void Objectives::pop_to(std::uint64_t level) {
  for (; !soft_entries_.empty() && soft_entries_.back().level > level; soft_entries_.pop_back()) {
    Objective& objective = objectives_[soft_entries_.back().objective];
    objective.goal.soft.pop_back();
    objective.offset = soft_entries_.back().offset_before;
  }
  for (; !objectives_.empty() && objectives_.back().level > level; objectives_.pop_back()) {
    if (objectives_.back().goal.cost.is_null()) groups_.erase(objectives_.back().name);
  }
}

Outcome Objectives::optimize(Context& context, Priority priority, std::vector<Term> assumptions,
                             const Budget& budget) {
  std::vector<Goal*> goals;
  for (Objective& objective : objectives_) {
    objective.goal.optimum = {};
    objective.goal.is_rising = false;
    goals.push_back(&objective.goal);
  }
  if (priority == Priority::box) return optimize_apart(context, assumptions, budget);
  if (priority == Priority::lex || goals.size() == 1)
    return optimize_in_order(context, goals, std::move(assumptions), budget);
  // Which optimum was meant is not known, but there is none without a model.
  const Result result = context.check(assumptions, budget.left());
  return {result == Result::unsat ? result : Result::unknown, result == Result::sat};
}

// The first goes last, so that the model is its own, as in z3.
Outcome Objectives::optimize_apart(Context& context, TermSpan assumptions, const Budget& budget) {
  Outcome outcome{Result::sat, false};
  for (auto objective = objectives_.rbegin(); objective != objectives_.rend() && outcome.result == Result::sat;
       ++objective) {
    if (outcome.has_model && budget.is_spent()) return {Result::unknown, true};
    objective->goal.optimum = objective->goal.minimize(context, assumptions, budget.left());
    outcome = Outcome::of(objective->goal.optimum.status);
  }
  return outcome;
}

std::string Objectives::write(bool is_current) const {
  std::string text = "(objectives\n";
  for (const Objective& objective : objectives_) {
    text += ' ' +
            write_list({objective.name, write_value(objective, is_current ? objective.goal.optimum : Optimum{})}) +
            '\n';
  }
  return text + ')';
}

std::string Objectives::write_value(const Objective& objective, const Optimum& optimum) {
  const std::string highest = "oo";
  const std::string lowest = "(* (- 1) oo)";
  const Rational value = objective.maximizes ? -optimum.value : optimum.value + objective.offset;
  const bool rises = objective.maximizes != objective.goal.is_rising;
  std::string number = write_number(value, !value.is_integer());
  switch (optimum.status) {
    case Optimum::Status::optimal:
      return number;
    case Optimum::Status::approached: {
      const std::string epsilon = rises ? "(* (- 1.0) epsilon)" : "epsilon";
      return value.is_zero() ? epsilon : write_list({"+", write_number(value, true), epsilon});
    }
    case Optimum::Status::unbounded:
      return rises ? highest : lowest;
    case Optimum::Status::feasible:
      return objective.maximizes ? write_list({"interval", number, highest})
                                 : write_list({"interval", lowest, number});
    default:
      return write_list({"interval", lowest, highest});
  }
}

}  // namespace graft::smt::smtlib
