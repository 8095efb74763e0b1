#include "terms/linear.hpp"

#include <algorithm>

#include "refusal.hpp"
#include "terms/traversal.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t longest_kept_form = 8;

constexpr auto has_earlier_term = [](const Summand& left, const Summand& right) { return left.term < right.term; };

}  // namespace

LinearForm Linearizer::form(Term term) {
  const Op op = terms_.op(term);
  if (op == Op::number) return {{}, terms_.value(term)};
  if (op != Op::sum && op != Op::product) return {{Summand{term, 1}}, 0};
  if (const auto known = short_forms_.find(term); known != short_forms_.end()) return known->second;
  add(term, 1);
  LinearForm result = collect();
  if (result.summands.size() <= longest_kept_form) short_forms_.emplace(term, result);
  return result;
}

LinearForm Linearizer::difference(Term left, Term right) {
  const LinearForm minuend = form(left);
  add_form(form(right), -1);
  add_form(minuend, 1);
  return collect();
}

LinearForm Linearizer::replace(const LinearForm& form, std::size_t index, Term replacement) {
  const Summand& old = form.summands[index];
  add_form(form, 1);
  add(old.term, -old.coefficient);
  add(replacement, old.coefficient);
  return collect();
}

Term Linearizer::term(const LinearForm& form, Sort sort) {
  TermList parts;
  for (const auto& [leaf, coefficient] : form.summands) {
    parts.push_back(coefficient == 1 ? leaf
                                     : terms_.make(Op::product, sort, {terms_.number(coefficient, sort), leaf}));
  }
  if (parts.empty() || !form.constant.is_zero()) parts.push_back(terms_.number(form.constant, sort));
  return parts.size() == 1 ? parts[0] : terms_.make(Op::sum, sort, as_span(parts));
}

void Linearizer::add(Term term, Rational coefficient) {
  if (terms_.op(term) == Op::number) {
    constant_ += coefficient * terms_.value(term);
    return;
  }
  heap_.push_back({term, std::move(coefficient)});
  std::push_heap(heap_.begin(), heap_.end(), has_earlier_term);
}

void Linearizer::add_form(const LinearForm& form, const Rational& factor) {
  constant_ += factor * form.constant;
  for (const auto& [leaf, coefficient] : form.summands) add(leaf, factor * coefficient);
}

void Linearizer::expand(const Summand& summand, LinearForm& form) {
  const Op op = terms_.op(summand.term);
  const TermSpan arguments = terms_.arguments(summand.term);
  if (op != Op::sum && op != Op::product) {
    form.summands.push_back(summand);
  } else if (const auto known = short_forms_.find(summand.term); known != short_forms_.end()) {
    add_form(known->second, summand.coefficient);
  } else if (op == Op::product) {
    Rational coefficient = summand.coefficient * terms_.value(arguments[0]);
    check_digits(coefficient);
    add(arguments[1], std::move(coefficient));
  } else {
    for (const Term argument : arguments) add(argument, summand.coefficient);
  }
}

// The latest term goes first: all its uses have then been added up, so a shared term is expanded once.
Summand Linearizer::take_latest() {
  Summand total{heap_.front().term, 0};
  while (!heap_.empty() && heap_.front().term == total.term) {
    std::pop_heap(heap_.begin(), heap_.end(), has_earlier_term);
    total.coefficient += heap_.back().coefficient;
    heap_.pop_back();
  }
  return total;
}

LinearForm Linearizer::collect() {
  LinearForm result;
  try {
    while (!heap_.empty()) {
      const Summand total = take_latest();
      if (!total.coefficient.is_zero()) expand(total, result);
    }
  } catch (const Refusal&) {
    heap_.clear();
    constant_ = 0;
    throw;
  }
  result.constant = std::exchange(constant_, 0);
  return result;
}

}  // namespace graft::smt
