#include "language/term_builder.hpp"

#include <algorithm>
#include <graft/smt/script.hpp>

#include "language/lexer.hpp"
#include "limits.hpp"
#include "refusal.hpp"

namespace graft::smt::smtlib {

namespace {

void check_arity(std::string_view name, std::size_t given, std::size_t fewest, std::size_t most) {
  if (given >= fewest && given <= most) return;
  throw Refusal(excerpt(name) + " takes " + (fewest == most ? "" : "at least ") + std::to_string(fewest) +
                (fewest == 1 ? " argument, not " : " arguments, not ") + std::to_string(given));
}

bool is_chain(Operator op) { return op == Operator::equal || (op >= Operator::less && op <= Operator::at_least); }

bool is_fold(Operator op) {
  return op == Operator::exclusive_or || op == Operator::times || op == Operator::divide || op == Operator::div ||
         op == Operator::mod;
}

Term combine(Operator op, const Term& left, const Term& right) {
  switch (op) {
    case Operator::exclusive_or:
      return left ^ right;
    case Operator::equal:
      return left == right;
    case Operator::less:
      return left < right;
    case Operator::at_most:
      return left <= right;
    case Operator::greater:
      return left > right;
    case Operator::at_least:
      return left >= right;
    case Operator::times:
      return left * right;
    case Operator::divide:
      return left / right;
    case Operator::div:
      return div(left, right);
    default:
      return mod(left, right);
  }
}

}  // namespace

Term TermBuilder::number(std::string_view text) {
  const bool is_real = text.find('.') != std::string_view::npos || signature_.numerals_are_real();
  return context_.number(Rational::parse(text), is_real ? real_ : int_);
}

Term TermBuilder::divisor(std::string_view text) {
  const Rational value = Rational::parse(text);
  if (value.is_zero()) throw Refusal("the index of 'divisible' must be positive");
  return context_.number(value, int_);
}

// The library names a fault after the operators that this one is written with, so it is then asked again by name.
Term TermBuilder::apply(Operator op, std::span<Term> arguments) {
  const OperatorInfo& row = info(op);
  check_arity(row.name, arguments.size(), row.fewest, row.most);
  if (row.like == Kind::div) {
    for (Term& argument : arguments) read_as(argument, int_);
  }
  // A chain overwrites its operands, and a single one is never passed on.
  if ((is_chain(op) || is_fold(op)) && arguments.size() != 2) check_operands(row.name, row.like, arguments);
  try {
    return build(op, arguments);
  } catch (const SortError&) {
    check_operands(row.name, row.like, arguments);
    throw;
  }
}

Term TermBuilder::build(Operator op, std::span<Term> arguments) {
  switch (op) {
    case Operator::true_constant:
    case Operator::false_constant:
      return context_.truth(op == Operator::true_constant);
    case Operator::negation:
      return !arguments[0];
    case Operator::conjunction:
      return context_.all(arguments);
    case Operator::implication:
      for (Term& premise : arguments.first(arguments.size() - 1)) premise = !premise;
      [[fallthrough]];
    case Operator::disjunction:
      return context_.any(arguments);
    case Operator::distinct:
      if (arguments.size() > limits::distinct_numbers && arguments[0].sort().is_numeric()) {
        throw Refusal("'distinct' has more than " + std::to_string(limits::distinct_numbers) +
                      " numeric arguments");
      }
      return distinct(arguments);
    case Operator::ite:
      return ite(arguments[0], arguments[1], arguments[2]);
    case Operator::minus:
      for (Term& argument : arguments.subspan(arguments.size() == 1 ? 0 : 1)) argument = -argument;
      [[fallthrough]];
    case Operator::plus: {
      Term total = sum(arguments);
      poll_if_large(total);
      return total;
    }
    case Operator::to_real:
      return to_real(arguments[0]);
    case Operator::to_int:
      return to_int(arguments[0]);
    case Operator::is_int:
      return is_int(arguments[0]);
    case Operator::abs:
      return abs(arguments[0]);
    case Operator::select:
    case Operator::store:
      return access_array(arguments);
    default:
      return is_fold(op) ? fold(op, arguments) : chain(op, arguments);
  }
}

Term TermBuilder::apply(const Definition& function, std::span<Term> arguments) {
  if (arguments.empty() && function.domain.empty() && !function.body.is_null()) return function.body;
  function.check_supported();
  check_arity(function.name, arguments.size(), function.domain.size(), function.domain.size());
  for (std::size_t i = 0; i < arguments.size(); ++i) read_as(arguments[i], function.domain[i]);
  if (!function.macro) return function.function.apply(arguments);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i].sort() == function.domain[i]) continue;
    arguments[i] = convert(arguments[i], function.domain[i],
                           "argument " + std::to_string(i + 1) + " of " + excerpt(function.name));
  }
  return expand(function, arguments);
}

Term TermBuilder::divisible(const Term& divisor, std::span<Term> arguments) {
  check_arity("divisible", arguments.size(), 1, 1);
  return mod(convert(arguments[0], int_, "argument 1 of 'divisible'"), divisor) == 0;
}

Term TermBuilder::constant_array(const Sort& sort, std::span<Term> arguments) {
  if (!is_array(sort)) throw Refusal("'const' needs an array sort, not " + excerpt(to_string(sort)));
  check_arity("const", arguments.size(), 1, 1);
  read_as(arguments[0], sort.arguments()[1]);
  return signature_.arrays().constant(sort, arguments[0]);
}

Term TermBuilder::convert(Term term, const Sort& sort, std::string_view role) {
  read_as(term, sort);
  return smt::convert(term, sort, role);
}

void TermBuilder::read_as(Term& term, const Sort& sort) {
  if (!signature_.logic.reals || signature_.logic.integers || sort != int_) return;
  if (term.kind() == Kind::number && term.number().is_integer()) term = context_.number(term.number(), int_);
}

Term TermBuilder::access_array(std::span<Term> arguments) {
  const std::vector<Sort> parts = arguments[0].sort().arguments();
  for (std::size_t i = 1; i < arguments.size() && i <= parts.size(); ++i) read_as(arguments[i], parts[i - 1]);
  Arrays& arrays = signature_.arrays();
  return arguments.size() == 2 ? arrays.select(arguments[0], arguments[1])
                               : arrays.store(arguments[0], arguments[1], arguments[2]);
}

Term TermBuilder::fold(Operator op, TermSpan arguments) {
  Term result = arguments[0];
  for (const Term& next : arguments.subspan(1)) {
    result = combine(op, result, next);
    poll_if_large(result);
  }
  return result;
}

Term TermBuilder::chain(Operator op, std::span<Term> arguments) {
  if (arguments.size() == 2) return combine(op, arguments[0], arguments[1]);
  for (std::size_t i = 1; i < arguments.size(); ++i) arguments[i - 1] = combine(op, arguments[i - 1], arguments[i]);
  return context_.all(arguments.first(arguments.size() - 1));
}

Term TermBuilder::expand(const Definition& function, TermSpan arguments) {
  if (function.macro->size() > limits::terms_of_one_expansion) {
    throw Refusal(excerpt(function.name) + " expands to more than " +
                  std::to_string(limits::terms_of_one_expansion) + " terms");
  }
  return function.macro->expand(arguments, [this](const Term& term) {
    poll_if_large(term);
    if (++expanded_ % 1024 == 0) signature_.checkpoint();
  });
}

// The context computes with numbers at once, and one step on 100,000 digits takes milliseconds.
void TermBuilder::poll_if_large(const Term& term) const {
  if (term.kind() == Kind::number && !term.number().to_int64()) signature_.checkpoint();
}

}  // namespace graft::smt::smtlib
