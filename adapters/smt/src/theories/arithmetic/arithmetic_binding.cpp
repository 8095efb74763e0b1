#include "theories/arithmetic/arithmetic_binding.hpp"

namespace graft::smt {

namespace {

Domain domain_of(SortId sort) { return sort == SortId::integer ? Domain::integers : Domain::rationals; }

}  // namespace

ArithmeticBinding::ArithmeticBinding(Engine& engine, Linearizer& linearizer, bool uses_simplex)
    : terms_(engine.terms()), linearizer_(linearizer), engine_(engine) {
  if (uses_simplex) {
    simplex_ = engine.make_theory<LinearArithmetic>();
    return;
  }
  for (const SortId sort : {SortId::integer, SortId::real}) {
    differences_[place(sort)] = engine.make_theory<DifferenceLogic>(domain_of(sort));
  }
}

// A sign that no formula uses need not constrain the values, which spares the theory much of its work.
Lit ArithmeticBinding::atom(TermId atom) {
  const std::optional<Lit> positive = translate(atom);
  if (!positive) {
    ask_for_simplex();
    return engine_.solver().new_var();
  }
  const Lit lit = atom.negated() ? ~*positive : *positive;
  if (needed_.size() <= (lit.index() | 1U)) needed_.resize(2 * std::size_t{lit.index()} + 2);
  if (!needed_[lit.index()] && !needed_[(~lit).index()]) atoms_.emplace_back(atom.positive(), *positive);
  needed_[lit.index()] = true;
  Arithmetic& owner = theory(terms_.sort(terms_.arguments(atom)[0]));
  owner.set_enforced(lit, true);
  owner.set_enforced(~lit, needed_[(~lit).index()]);
  return lit;
}

NumVar ArithmeticBinding::variable(TermId leaf) {
  if (const auto known = known_variable(leaf)) return *known;
  const SortId sort = terms_.sort(leaf);
  const NumVar var = simplex_ ? simplex_->new_var(domain_of(sort)) : differences_[place(sort)]->new_var();
  variables_[leaf] = var;
  leaves_.push_back(leaf);
  leaves_by_variable_[place(sort)].resize(index(var) + 1, leaf);
  engine_.encoder().define(leaf);
  return var;
}

DeltaValue ArithmeticBinding::candidate(TermId term) const {
  const LinearForm form = linearizer_.form(term);
  DeltaValue total{form.constant, 0};
  for (const auto& [leaf, coefficient] : form.summands) {
    if (const auto var = known_variable(leaf)) total += theory(terms_.sort(leaf)).candidate(*var) * coefficient;
  }
  return total;
}

void ArithmeticBinding::admit_objective(TermId term) {
  const LinearForm form = linearizer_.form(term);
  if (!simplex_ && !linearizer_.fits_difference_logic(form)) ask_for_simplex();
  for (const Summand& summand : form.summands) variable(summand.term);
}

std::optional<DeltaValue> ArithmeticBinding::minimum(TermId objective) {
  const LinearForm form = linearizer_.form(objective);
  DeltaValue offset{form.constant, 0};
  if (form.summands.empty()) return offset;
  LinearTerm monomials;
  for (const auto& [leaf, coefficient] : form.summands) monomials.push_back({coefficient, variable(leaf)});
  if (simplex_) {
    const std::optional<DeltaValue> least = simplex_->minimum(monomials);
    return least ? std::optional(*least + offset) : std::nullopt;
  }
  const auto& [factor, x] = monomials[0];
  const NumVar y = monomials.size() == 2 ? monomials[1].var : DifferenceLogic::zero;
  DifferenceLogic& owner = *differences_[place(terms_.sort(form.summands[0].term))];
  const std::optional<DeltaValue> least = factor.sign() > 0 ? owner.minimum(x, y) : owner.minimum(y, x);
  return least ? std::optional(*least * factor.abs() + offset) : std::nullopt;
}

Arithmetic& ArithmeticBinding::theory(SortId sort) const {
  if (simplex_) return *simplex_;
  return *differences_[place(sort)];
}

void ArithmeticBinding::add_work(Totals& totals) const {
  if (simplex_) return add_theory_work(totals, simplex_->statistics(), simplex_->statistics().row_updates);
  for (const auto& each : differences_) add_theory_work(totals, each->statistics(), each->statistics().edge_visits);
}

void ArithmeticBinding::ask_for_simplex() {
  engine_.needs().simplex = true;
  engine_.outgrow();
}

std::optional<Lit> ArithmeticBinding::translate(TermId atom) {
  const IdSpan sides = terms_.arguments(atom);
  const bool is_lower_bound = terms_.is_number(sides[0]);
  const TermId sum = sides[is_lower_bound ? 1 : 0];
  const Rational& bound = terms_.value(sides[is_lower_bound ? 0 : 1]);
  const Relation relation = is_lower_bound ? Relation::greater_equal : Relation::less_equal;

  // The sum is in normal form, so it can be read off without the linearizer.
  LinearTerm monomials;
  bool mixes_sorts = false;
  for (TermId part : terms_.op(sum) == Op::sum ? terms_.arguments(sum) : IdSpan(&sum, 1)) {
    const bool is_scaled = terms_.op(part) == Op::product;
    Rational coefficient = is_scaled ? terms_.value(terms_.arguments(part)[0]) : 1;
    if (is_scaled) part = terms_.arguments(part)[1];
    const bool is_converted = terms_.op(part) == Op::to_real;
    mixes_sorts = mixes_sorts || is_converted;
    monomials.push_back({std::move(coefficient), variable(is_converted ? terms_.arguments(part)[0] : part)});
  }
  if (simplex_) return simplex_->atom(std::move(monomials), relation, bound);
  const bool has_two = monomials.size() == 2;
  if (mixes_sorts || monomials.size() > 2 || monomials[0].coefficient != 1 ||
      (has_two && monomials[1].coefficient != -1)) {
    return std::nullopt;
  }
  return differences_[place(terms_.sort(sum))]->atom(
      monomials[0].var, has_two ? monomials[1].var : DifferenceLogic::zero, relation, bound);
}

}  // namespace graft::smt
