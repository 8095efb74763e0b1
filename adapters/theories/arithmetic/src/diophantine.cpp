#include "diophantine.hpp"

#include <algorithm>
#include <graft/detail/invariant.hpp>
#include <unordered_set>

namespace graft::arithmetic {
namespace {

constexpr std::uint64_t most_work = 200'000;

}  // namespace

bool Diophantine::is_spent() const { return work_ > most_work; }

std::optional<Cut> Diophantine::solve_around(Term var) {
  std::unordered_set<Term> seen{var};
  std::vector<Term> vars{var};
  std::vector<Term> equalities;
  for (std::size_t next = 0; next < vars.size() && work_ < most_work / 4; ++next) {
    if (bounds_.is_bounded(vars[next])) inequalities_.push_back(vars[next]);
    work_ += values_.uses(vars[next]).size();
    for (const Term slack : values_.uses(vars[next])) {
      if (!bounds_.is_bounded(slack) || !seen.insert(slack).second) continue;
      (bounds_.is_fixed(slack) ? equalities : inequalities_).push_back(slack);
      for (const Summand& part : values_.definition(slack)) {
        if (!bounds_.is_fixed(part.var) && seen.insert(part.var).second) vars.push_back(part.var);
      }
    }
  }
  // Short equalities first: they keep the solutions short, and so the explanations.
  std::ranges::stable_sort(equalities, {}, [&](Term slack) { return values_.definition(slack).size(); });
  for (const Term slack : equalities) {
    if (is_spent()) break;
    Form equation = reduced(slack);
    equation.fixed.push_back({-1, slack});
    if (std::optional<Cut> conflict = solve(std::move(equation))) return conflict;
  }
  return std::nullopt;
}

// The definition of a term, over the unknowns that are free.
Diophantine::Form Diophantine::reduced(Term term) {
  Form form;
  for (const auto& [factor, var] : values_.definition(term)) {
    if (bounds_.is_fixed(var)) {
      form.fixed.push_back({factor, var});
      continue;
    }
    const auto [entry, is_new] = unknowns_.try_emplace(var, static_cast<Unknown>(entries_.size()));
    if (is_new) entries_.push_back({bounds_.is_integer(var), {{1, var}}});
    form.sum.push_back({factor, entry->second});
  }
  normalize(form.sum);
  work_ += form.sum.size();
  while (true) {
    const auto earliest = std::ranges::min_element(form.sum, {}, [&](const Summand& part) {
      return entries_[part.var].solution ? entries_[part.var].solved_at : num_solved_;
    });
    if (earliest == form.sum.end() || !entries_[earliest->var].solution) break;
    substitute(form, static_cast<std::size_t>(earliest - form.sum.begin()));
  }
  normalize(form.fixed);
  return form;
}

void Diophantine::substitute(Form& form, std::size_t position) {
  const Unknown unknown = form.sum[position].var;
  const Rational factor = std::exchange(form.sum[position].factor, 0);
  const Form& solution = entries_[unknown].solution.value();
  for (const Summand& part : solution.sum) form.sum.push_back({factor * part.factor, part.var});
  normalize(form.sum);
  for (const Summand& part : solution.fixed) form.fixed.push_back({factor * part.factor, part.var});
  work_ += form.sum.size() + solution.fixed.size();
}

Rational Diophantine::constant(const Form& form) const {
  Rational total;
  for (const Summand& part : form.fixed) add_product(total, part.factor, values_.value(part.var).real);
  return total;
}

// The greatest number by whose multiples the form moves, or nothing if it has a rational unknown.
std::optional<Rational> Diophantine::stride(const Form& form) const {
  Rational divisor;
  for (const Summand& part : form.sum) {
    if (!entries_[part.var].is_integer) return std::nullopt;
    divisor = gcd(divisor, part.factor);
  }
  return divisor;
}

std::optional<Cut> Diophantine::solve(Form equation) {
  if (equation.sum.empty()) {
    GRAFT_ASSERT(constant(equation).is_zero());  // The current values satisfy all equalities.
    return std::nullopt;
  }
  const std::optional<Rational> divisor = stride(equation);
  if (divisor && !(constant(equation) / *divisor).is_integer()) return Cut{explain(equation, *divisor), {}};
  while (true) {
    const auto simplest = std::ranges::min_element(equation.sum, {}, [&](const Summand& part) {
      return std::pair(entries_[part.var].is_integer, part.factor.abs());
    });
    const auto position = static_cast<std::size_t>(simplest - equation.sum.begin());
    if (!divisor || simplest->factor.abs() == *divisor) {
      solve_for(std::move(equation), position);
      return std::nullopt;
    }
    take_euclid_step(equation, position);
  }
}

void Diophantine::solve_for(Form equation, std::size_t position) {
  const Summand pivot = equation.sum[position];
  equation.sum.erase(equation.sum.begin() + static_cast<std::ptrdiff_t>(position));
  for (Summand& part : equation.sum) part.factor /= -pivot.factor;
  for (Summand& part : equation.fixed) part.factor /= -pivot.factor;
  entries_[pivot.var].solution = std::move(equation);
  entries_[pivot.var].solved_at = num_solved_++;
}

// With `a * x + b * y` in the equation, the new unknown `t = x + round(b / a) * y` takes the place of x, which
// leaves y at most half of a. This is a definition, and rests on no equality.
void Diophantine::take_euclid_step(Form& equation, std::size_t position) {
  const Rational& pivot = equation.sum[position].factor;
  Form definition;
  Entry fresh;
  for (const Summand& part : equation.sum) {
    const Rational quotient = (part.factor / pivot + Rational(1, 2)).floor();
    definition.sum.push_back({quotient, part.var});
    for (const Summand& old : entries_[part.var].definition)
      fresh.definition.push_back({quotient * old.factor, old.var});
  }
  normalize(fresh.definition);
  definition.sum.push_back({-1, static_cast<Unknown>(entries_.size())});
  entries_.push_back(std::move(fresh));
  solve_for(std::move(definition), position);
  substitute(equation, position);
}

std::vector<Cut> Diophantine::tighten_bounds() {
  std::vector<Cut> cuts;
  for (const Term term : inequalities_) {
    if (is_spent()) break;
    const Form form = reduced(term);
    const Rational step = stride(form).value_or(0);
    for (const int sign : {1, -1}) {
      const BoundId id = bounds_.tightest(side_of(term, sign < 0));
      if (id == no_bound || step.is_zero()) continue;
      const Rational offset = constant(form) * sign;
      const Rational least = ceil((bounds_[id].value * sign - DeltaValue{offset, 0}) * (1 / step)) * step + offset;
      if (values_.value(term) * sign >= DeltaValue{least, 0}) continue;
      Cut& cut = cuts.emplace_back(Cut{explain(form, step), {}, least});
      cut.premises.push_back(bounds_[id].literal);
      for (const Summand& part : values_.definition(term)) cut.sum.push_back({part.factor * sign, part.var});
    }
  }
  return cuts;
}

// Only the constant modulo `step` matters, so an integer term with a multiple of that for its factor may have any
// value.
std::vector<Lit> Diophantine::explain(const Form& form, const Rational& step) const {
  std::vector<Lit> premises;
  for (const auto& [factor, term] : form.fixed) {
    if (!bounds_.is_integer(term) || !(factor / step).is_integer()) bounds_.explain_fixed(term, premises);
  }
  return premises;
}

}  // namespace graft::arithmetic
