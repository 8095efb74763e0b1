#include "language/arithmetic_builder.hpp"

#include <algorithm>

#include "limits.hpp"
#include "refusal.hpp"
#include "terms/traversal.hpp"

namespace graft::smt {

Term ArithmeticBuilder::sum(TermSpan summands) {
  if (summands.size() == 1) return summands[0];
  const Sort sort = terms_.sort(summands[0]);
  if (!std::all_of(summands.begin(), summands.end(), [&](Term term) { return is_number(term); })) {
    return terms_.make(Op::sum, sort, summands);
  }
  Rational total;
  for (const Term summand : summands) total += terms_.value(summand);
  return terms_.number(total, sort);
}

Term ArithmeticBuilder::negative(Term term) { return product(terms_.number(-1, terms_.sort(term)), term); }

Term ArithmeticBuilder::product(Term left, Term right) {
  const Sort sort = terms_.sort(left);
  if (is_number(right)) std::swap(left, right);
  if (is_number(right)) return terms_.number(terms_.value(left) * terms_.value(right), sort);
  if (!is_number(left) && !terms_.is_open(left) && !terms_.is_open(right)) {
    throw Refusal("'*' of two terms that are not constant is nonlinear, and outside " + std::string(logic_.name));
  }
  return terms_.make(Op::product, sort, {left, right});
}

Term ArithmeticBuilder::quotient(Term dividend, Term divisor) {
  if (terms_.is_open(divisor)) return terms_.make(Op::quotient, Sort::real, {dividend, divisor});
  if (!is_number(divisor)) {
    throw Refusal("'/' by a term that is not constant is nonlinear, and outside " + std::string(logic_.name));
  }
  if (terms_.value(divisor).is_zero()) throw Refusal("'/' by zero is outside " + std::string(logic_.name));
  return product(terms_.number(1 / terms_.value(divisor), Sort::real), dividend);
}

Term ArithmeticBuilder::ite(Term condition, Term then, Term otherwise) {
  const Sort sort = terms_.sort(then);
  const Term term = terms_.make(Op::ite, sort, {condition, then, otherwise});
  if (logic_.needs_differences(sort) && !terms_.is_open(term) && !(is_offset(then) && is_offset(otherwise))) {
    wide_ites_.insert(term);
  }
  return term;
}

Term ArithmeticBuilder::compare(Op op, Term left, Term right) {
  const Sort sort = terms_.sort(left);
  if (logic_.needs_differences(sort) && !terms_.is_open(left) && !terms_.is_open(right)) {
    const LinearForm form = linearizer_.difference(left, right);
    std::size_t cases = 1;
    if (!fits_differences(form)) return split_cases(op, form, sort, cases);
  }
  return terms_.make(op, Sort::boolean, {left, right});
}

Term ArithmeticBuilder::distinct(TermSpan arguments) {
  if (arguments.size() > limits::distinct_numbers) {
    throw Refusal("'distinct' has more than " + std::to_string(limits::distinct_numbers) + " numeric arguments");
  }
  TermList pairs;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    for (const Term later : arguments.subspan(i + 1)) pairs.push_back(~compare(Op::equal, arguments[i], later));
  }
  return terms_.make(Op::conjunction, Sort::boolean, as_span(pairs));
}

bool ArithmeticBuilder::fits_differences(const LinearForm& form) const {
  return form.is_difference() && std::none_of(form.summands.begin(), form.summands.end(),
                                              [&](const Summand& part) { return wide_ites_.contains(part.term); });
}

bool ArithmeticBuilder::is_offset(Term term) {
  const LinearForm form = linearizer_.form(term);
  return form.is_offset() && fits_differences(form);
}

// Compares `form` with 0 by moving its `ite`s outwards until differences are left.
Term ArithmeticBuilder::split_cases(Op op, const LinearForm& form, Sort sort, std::size_t& cases) {
  if (fits_differences(form)) {
    return terms_.make(op, Sort::boolean, {linearizer_.term(form, sort), terms_.number(0, sort)});
  }
  const auto ite = std::find_if(form.summands.begin(), form.summands.end(),
                                [&](const Summand& part) { return terms_.op(part.term) == Op::ite; });
  if (ite == form.summands.end()) {
    throw Refusal(std::string("this comparison is not of the form x - y against a constant, and so outside ") +
                  (sort == Sort::integer ? "QF_IDL" : "QF_RDL"));
  }
  if (++cases > limits::cases_of_difference_atom) {
    throw Refusal("the 'ite's of this comparison give more than " +
                  std::to_string(limits::cases_of_difference_atom) + " cases");
  }
  const auto index = static_cast<std::size_t>(ite - form.summands.begin());
  const TermSpan parts = terms_.arguments(ite->term);
  const Term then = split_cases(op, linearizer_.replace(form, index, parts[1]), sort, cases);
  const Term otherwise = split_cases(op, linearizer_.replace(form, index, parts[2]), sort, cases);
  return terms_.make(Op::ite, Sort::boolean, {parts[0], then, otherwise});
}

}  // namespace graft::smt
