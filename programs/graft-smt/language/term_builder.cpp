#include "language/term_builder.hpp"

#include <algorithm>

#include "language/lexer.hpp"
#include "limits.hpp"
#include "refusal.hpp"
#include "terms/traversal.hpp"

namespace graft::smt {

namespace {

void check_arity(std::string_view name, std::size_t given, std::size_t fewest, std::size_t most) {
  if (given >= fewest && given <= most) return;
  throw Refusal(cite(name) + " takes " + (fewest == most ? "" : "at least ") + std::to_string(fewest) +
                (fewest == 1 ? " argument, not " : " arguments, not ") + std::to_string(given));
}

}  // namespace

Term TermBuilder::number(std::string_view text) {
  const bool is_decimal = text.find('.') != std::string_view::npos;
  if (!logic_.reals && (is_decimal || !logic_.integers)) {
    throw Refusal("the number " + cite(text) + " is outside " + std::string(logic_.name));
  }
  return terms_.number(Rational::parse(text), is_decimal || !logic_.integers ? Sort::real : Sort::integer);
}

Term TermBuilder::apply(Operator op, std::span<Term> arguments) {
  check_operands(op, arguments);
  switch (op) {
    case Operator::true_constant:
    case Operator::false_constant:
      return truth(op == Operator::true_constant);
    case Operator::negation:
      return ~arguments[0];
    case Operator::conjunction:
      return conjunction(arguments);
    case Operator::disjunction:
      for (Term& argument : arguments) argument = ~argument;
      return ~conjunction(arguments);
    case Operator::implication:
      arguments.back() = ~arguments.back();
      return ~conjunction(arguments);
    case Operator::distinct:
      if (is_numeric(terms_.sort(arguments[0]))) return arithmetic_.distinct(arguments);
      if (arguments.size() == 2) return ~equal(arguments[0], arguments[1]);
      return terms_.make(Op::distinct, Sort::boolean, arguments);
    case Operator::ite:
      if (is_numeric(terms_.sort(arguments[1]))) return arithmetic_.ite(arguments[0], arguments[1], arguments[2]);
      return terms_.make(Op::ite, terms_.sort(arguments[1]), arguments);
    case Operator::minus:
      for (Term& argument : arguments.subspan(arguments.size() == 1 ? 0 : 1)) {
        argument = arithmetic_.negative(argument);
      }
      return arithmetic_.sum(arguments);
    case Operator::plus:
      return arithmetic_.sum(arguments);
    case Operator::exclusive_or:
    case Operator::times:
    case Operator::divide:
    case Operator::to_real:
      return fold(op, arguments);
    default:
      for (std::size_t i = 1; i < arguments.size(); ++i) {
        arguments[i - 1] = relate(op, arguments[i - 1], arguments[i]);
      }
      return arguments.size() == 2 ? arguments[0] : conjunction(arguments.first(arguments.size() - 1));
  }
}

Term TermBuilder::apply(const Function& function, std::span<Term> arguments) {
  check_arity(function.name, arguments.size(), function.domain.size(), function.domain.size());
  if (arguments.empty()) return function.body;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    convert_argument(arguments, i, function.domain[i], function.name);
  }
  if (function.origin == Function::Origin::declared) {
    return terms_.make(Op::apply, function.range, arguments, function.id);
  }
  std::unordered_map<Term, std::optional<Term>> images;
  return transform(
      function.body, images,
      [&](Term term, TermList& inputs) {
        if (terms_.is_open(term)) append(inputs, terms_.arguments(term));
      },
      [&](Term term, TermSpan inputs) {
        if (images.size() > limits::terms_of_one_expansion) {
          throw Refusal(cite(function.name) + " expands to more than " +
                        std::to_string(limits::terms_of_one_expansion) + " terms");
        }
        if (terms_.op(term) == Op::parameter) return arguments[terms_.symbol(term)];
        return terms_.is_open(term) ? rebuild(term, inputs) : term;
      });
}

Term TermBuilder::convert(Term term, Sort sort, std::string_view role) {
  if (terms_.sort(term) == sort) return term;
  if (sort == Sort::real && terms_.sort(term) == Sort::integer) {
    if (const auto real = as_real(term)) return *real;
  }
  throw Refusal(std::string(role) + " must have sort " + cite(sorts_.name(sort)) + ", not " +
                cite(sorts_.name(terms_.sort(term))));
}

void TermBuilder::check_operands(Operator op, std::span<Term> arguments) {
  const OperatorInfo& signature = info(op);
  if (signature.is_arithmetic() && !(signature.operands == Operands::reals ? logic_.reals : logic_.has_numbers())) {
    throw Refusal(cite(signature.name) + " is outside " + std::string(logic_.name));
  }
  check_arity(signature.name, arguments.size(), signature.fewest, signature.most);
  const std::size_t first = op == Operator::ite ? 1 : 0;
  if (op == Operator::ite) convert_argument(arguments, 0, Sort::boolean, signature.name);

  Sort sort = signature.operands == Operands::booleans ? Sort::boolean : terms_.sort(arguments[first]);
  if (signature.operands == Operands::reals) sort = Sort::real;
  if (signature.is_arithmetic() && !is_numeric(sort)) sort = logic_.reals ? Sort::real : Sort::integer;
  const auto is_real = [&](Term term) { return terms_.sort(term) == Sort::real; };
  if (sort == Sort::integer && std::any_of(arguments.begin(), arguments.end(), is_real)) sort = Sort::real;
  for (std::size_t i = first; i < arguments.size(); ++i) convert_argument(arguments, i, sort, signature.name);
}

void TermBuilder::convert_argument(std::span<Term> arguments, std::size_t index, Sort sort,
                                   std::string_view function) {
  if (terms_.sort(arguments[index]) == sort) return;
  arguments[index] =
      convert(arguments[index], sort, "argument " + std::to_string(index + 1) + " of " + cite(function));
}

std::optional<Term> TermBuilder::as_real(Term integer) {
  bool only_numerals = true;
  std::unordered_map<Term, std::optional<Term>> images;
  const Term real = transform(
      integer, images,
      [&](Term term, TermList& inputs) {
        if (terms_.sort(term) == Sort::integer) append(inputs, terms_.arguments(term));
      },
      [&](Term term, TermSpan inputs) {
        if (terms_.sort(term) != Sort::integer) return term;
        if (terms_.op(term) == Op::number) return terms_.number(terms_.value(term), Sort::real);
        only_numerals = only_numerals && !inputs.empty();
        return only_numerals ? rebuild(term, inputs) : term;
      });
  return only_numerals ? std::optional(real) : std::nullopt;
}

Term TermBuilder::equal(Term left, Term right) {
  if (is_numeric(terms_.sort(left))) return arithmetic_.compare(Op::equal, left, right);
  return terms_.make(Op::equal, Sort::boolean, {left, right});
}

Term TermBuilder::relate(Operator op, Term left, Term right) {
  if (op == Operator::equal) return equal(left, right);
  if (op == Operator::less || op == Operator::at_least) std::swap(left, right);
  return arithmetic_.compare(Op::at_most, left, right).negated_if(op == Operator::less || op == Operator::greater);
}

Term TermBuilder::fold(Operator op, TermSpan arguments) {
  Term result = arguments[0];
  for (const Term next : arguments.subspan(1)) {
    if (op == Operator::exclusive_or) result = ~equal(result, next);
    if (op == Operator::times) result = arithmetic_.product(result, next);
    if (op == Operator::divide) result = arithmetic_.quotient(result, next);
  }
  return result;
}

Term TermBuilder::rebuild(Term term, TermSpan arguments) {
  switch (const Op op = terms_.op(term)) {
    case Op::equal:
      return equal(arguments[0], arguments[1]);
    case Op::at_most:
      return arithmetic_.compare(op, arguments[0], arguments[1]);
    case Op::sum:
      return arithmetic_.sum(arguments);
    case Op::product:
      return arithmetic_.product(arguments[0], arguments[1]);
    case Op::quotient:
      return arithmetic_.quotient(arguments[0], arguments[1]);
    default:
      if (is_numeric(terms_.sort(term))) return arithmetic_.ite(arguments[0], arguments[1], arguments[2]);
      return terms_.make(op, terms_.sort(term), arguments, terms_.symbol(term));
  }
}

}  // namespace graft::smt
