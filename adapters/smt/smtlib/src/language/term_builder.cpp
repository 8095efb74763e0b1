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
  throw Refusal(cite(name) + " takes " + (fewest == most ? "" : "at least ") + std::to_string(fewest) +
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

// The context checks the sorts anyway, so they are mostly looked at only after it has complained. That does not do
// where it never sees an operand, or where some are overwritten before it has seen all.
Term TermBuilder::apply(Operator op, std::span<Term> arguments) {
  const OperatorInfo& row = info(op);
  check_arity(row.name, arguments.size(), row.fewest, row.most);
  const bool is_pairwise = is_chain(op) || is_fold(op);
  if (row.operands != Operands::array && (!is_pairwise || arguments.size() == 2)) {
    try {
      return build(op, arguments);
    } catch (const SortError&) {  // named or mended below
    }
  }
  check_operands(op, arguments);
  return build(op, arguments);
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
      return signature_.arrays().select(arguments[0], arguments[1]);
    case Operator::store:
      return signature_.arrays().store(arguments[0], arguments[1], arguments[2]);
    default:
      return is_fold(op) ? fold(op, arguments) : chain(op, arguments);
  }
}

Term TermBuilder::apply(const Definition& function, std::span<Term> arguments) {
  if (arguments.empty() && function.domain.empty() && !function.body.is_null()) return function.body;
  function.check_supported();
  check_arity(function.name, arguments.size(), function.domain.size(), function.domain.size());
  if (!function.macro) {
    try {
      return function.function.apply(arguments);
    } catch (const SortError&) {  // named or mended below
    }
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    convert_argument(arguments, i, function.domain[i], function.name);
  }
  return function.macro ? expand(function, arguments) : function.function.apply(arguments);
}

Term TermBuilder::divisible(const Term& divisor, std::span<Term> arguments) {
  check_arity("divisible", arguments.size(), 1, 1);
  convert_argument(arguments, 0, int_, "divisible");
  return mod(arguments[0], divisor) == 0;
}

Term TermBuilder::constant_array(const Sort& sort, std::span<Term> arguments) {
  if (!is_array(sort)) throw Refusal("'const' needs an array sort, not " + cite(to_string(sort)));
  check_arity("const", arguments.size(), 1, 1);
  convert_argument(arguments, 0, sort.arguments()[1], "const");
  return signature_.arrays().constant(sort, arguments[0]);
}

Term TermBuilder::convert(const Term& term, const Sort& sort, std::string_view role) {
  if (term.sort() == sort) return term;
  if (Term converted = convert_number(term, sort); !converted.is_null()) return converted;
  throw Refusal(std::string(role) + " must have sort " + cite(to_string(sort)) + ", not " +
                cite(to_string(term.sort())));
}

// Returns a null term if there is no conversion.
Term TermBuilder::convert_number(const Term& term, const Sort& sort) {
  if (sort == real_ && term.sort() == int_) return to_real(term);
  const bool was_numeral = signature_.logic.reals && !signature_.logic.integers && term.kind() == Kind::number &&
                           term.number().is_integer();
  return sort == int_ && was_numeral ? context_.number(term.number(), int_) : Term();
}

void TermBuilder::convert_argument(std::span<Term> arguments, std::size_t index, const Sort& sort,
                                   std::string_view function) {
  Term& argument = arguments[index];
  if (argument.sort() == sort) return;
  Term converted = convert_number(argument, sort);
  argument = converted.is_null()
                 ? convert(argument, sort, "argument " + std::to_string(index + 1) + " of " + cite(function))
                 : std::move(converted);
}

void TermBuilder::check_operands(Operator op, std::span<Term> arguments) {
  const OperatorInfo& row = info(op);
  if (row.operands == Operands::array) return check_array_operands(row.name, arguments);
  const std::size_t first = op == Operator::ite ? 1 : 0;
  if (op == Operator::ite) convert_argument(arguments, 0, bool_, row.name);

  Sort sort = bool_;
  if (row.operands == Operands::integers) {
    sort = int_;
  } else if (row.operands == Operands::reals) {
    sort = real_;
  } else if (row.operands != Operands::booleans) {
    sort = arguments[first].sort();
    if (row.operands == Operands::numbers && sort != int_ && sort != real_)
      sort = signature_.logic.reals ? real_ : int_;
    if (sort == int_ && std::ranges::any_of(arguments, [&](const Term& term) { return term.sort() == real_; })) {
      sort = real_;
    }
  }
  for (std::size_t i = first; i < arguments.size(); ++i) convert_argument(arguments, i, sort, row.name);
}

void TermBuilder::check_array_operands(std::string_view name, std::span<Term> arguments) {
  const Sort sort = arguments[0].sort();
  if (!is_array(sort)) {
    throw Refusal("argument 1 of " + cite(name) + " must be an array, not of sort " + cite(to_string(sort)));
  }
  const std::vector<Sort> parts = sort.arguments();
  for (std::size_t i = 1; i < arguments.size(); ++i) convert_argument(arguments, i, parts[i - 1], name);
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
    throw Refusal(cite(function.name) + " expands to more than " + std::to_string(limits::terms_of_one_expansion) +
                  " terms");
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
