#include "theories/arithmetic/linear.hpp"

#include <algorithm>
#include <graft/errors.hpp>

#include "terms/traversal.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t longest_kept_form = 8;

constexpr auto has_earlier_term = [](const Summand& left, const Summand& right) { return left.term < right.term; };

bool is_leaf(Op op) { return op != Op::sum && op != Op::product && op != Op::to_real; }

}  // namespace

LinearForm Linearizer::form(TermId term) {
  const Op op = terms_.op(term);
  if (op == Op::number) return {{}, terms_.value(term)};
  if (is_leaf(op)) return {{Summand{term, 1}}, 0};
  if (const LinearForm* known = short_forms_.get(term)) return *known;
  add(term, 1);
  LinearForm result = collect();
  if (result.summands.size() <= longest_kept_form) short_forms_[term] = &kept_forms_.emplace_back(result);
  return result;
}

LinearForm Linearizer::difference(TermId left, TermId right) {
  const LinearForm minuend = form(left);
  add_form(form(right), -1);
  add_form(minuend, 1);
  return collect();
}

TermId Linearizer::term(const LinearForm& form, SortId sort) {
  IdList parts;
  for (const auto& [leaf, coefficient] : form.summands) {
    const TermId factor = terms_.sort(leaf) == sort ? leaf : terms_.make(Op::to_real, sort, {leaf});
    parts.push_back(coefficient == 1 ? factor
                                     : terms_.make(Op::product, sort, {terms_.number(coefficient, sort), factor}));
  }
  if (parts.empty() || !form.constant.is_zero()) parts.push_back(terms_.number(form.constant, sort));
  return parts.size() == 1 ? parts[0] : terms_.make(Op::sum, sort, as_span(parts));
}

SortId Linearizer::sort_of_leaves(const LinearForm& form) const {
  const auto is_real = [&](const Summand& summand) { return terms_.sort(summand.term) == SortId::real; };
  return std::any_of(form.summands.begin(), form.summands.end(), is_real) ? SortId::real : SortId::integer;
}

bool Linearizer::fits_difference_logic(const LinearForm& form) const {
  const auto& summands = form.summands;
  return summands.size() < 2 || (summands.size() == 2 && summands[0].coefficient == -summands[1].coefficient &&
                                 terms_.sort(summands[0].term) == terms_.sort(summands[1].term));
}

void Linearizer::add(TermId term, Rational coefficient) {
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
  const IdSpan arguments = terms_.arguments(summand.term);
  if (is_leaf(op)) {
    form.summands.push_back(summand);
  } else if (const LinearForm* known = short_forms_.get(summand.term)) {
    add_form(*known, summand.coefficient);
  } else if (op == Op::product) {
    Rational coefficient = summand.coefficient * terms_.value(arguments[0]);
    check_digits(coefficient);
    add(arguments[1], std::move(coefficient));
  } else {
    for (const TermId argument : arguments) add(argument, summand.coefficient);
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
  } catch (const UsageError&) {
    heap_.clear();
    constant_ = 0;
    throw;
  }
  result.constant = std::exchange(constant_, 0);
  return result;
}

}  // namespace graft::smt
