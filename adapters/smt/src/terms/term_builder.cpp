#include "terms/term_builder.hpp"

#include <algorithm>
#include <graft/smt/term.hpp>
#include <limits>
#include <string>

#include "terms/abridge.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t any_number = std::numeric_limits<std::size_t>::max();

void check_arity(std::string_view name, std::size_t given, std::size_t fewest, std::size_t most) {
  if (given >= fewest && given <= most) return;
  throw SortError(in_quotes(name) + " takes " + (fewest == most ? "" : "at least ") + std::to_string(fewest) +
                  (fewest == 1 ? " argument, not " : " arguments, not ") + std::to_string(given));
}

struct Signature {
  std::string_view name;
  std::size_t fewest;
  std::size_t most;
};

Signature signature_of(Op op) {
  switch (op) {
    case Op::conjunction:
      return {"and", 0, any_number};
    case Op::equal:
      return {"=", 2, 2};
    case Op::distinct:
      return {"distinct", 1, any_number};
    case Op::ite:
      return {"ite", 3, 3};
    case Op::at_most:
      return {"<=", 2, 2};
    case Op::sum:
      return {"+", 1, any_number};
    case Op::product:
      return {"*", 2, 2};
    case Op::quotient:
      return {"/", 2, 2};
    case Op::div:
      return {"div", 2, 2};
    case Op::mod:
      return {"mod", 2, 2};
    case Op::to_real:
      return {"to_real", 1, 1};
    case Op::to_int:
      return {"to_int", 1, 1};
    default:
      return {"a value", 0, 0};
  }
}

}  // namespace

Rational euclidean_quotient(const Rational& dividend, const Rational& divisor) {
  if (divisor.is_zero()) return 0;
  return divisor.sign() > 0 ? (dividend / divisor).floor() : (dividend / divisor).ceil();
}

Rational compute(const TermStore& terms, Op op, IdSpan numbers) {
  const Rational& first = terms.value(numbers.front());
  const Rational& last = terms.value(numbers.back());
  switch (op) {
    case Op::sum: {
      Rational total;
      for (const TermId number : numbers) total += terms.value(number);
      return total;
    }
    case Op::product:
      return first * last;
    case Op::quotient:
      return last.is_zero() ? Rational() : first / last;
    case Op::div:
      return euclidean_quotient(first, last);
    case Op::mod:
      return first - last * euclidean_quotient(first, last);
    case Op::to_int:
      return first.floor();
    default:
      return first;
  }
}

TermId TermBuilder::make(Op op, IdList arguments, std::string_view name) {
  const Signature signature = signature_of(op);
  check_arity(name, arguments.size(), signature.fewest, signature.most);
  const std::size_t first = op == Op::ite ? 1 : 0;
  if (op == Op::ite) convert_argument(arguments, 0, SortId::boolean, name);
  const SortId sort = common_sort(op, as_span(arguments).subspan(first));
  for (std::size_t i = first; i < arguments.size(); ++i) convert_argument(arguments, i, sort, name);

  if (op >= Op::sum) return arithmetic(op, sort, as_span(arguments));
  if (op == Op::conjunction && arguments.size() < 2) return arguments.empty() ? true_term : arguments[0];
  if (op == Op::distinct && arguments.size() == 1) return true_term;
  if (op == Op::distinct && arguments.size() == 2)
    return ~terms_.make(Op::equal, SortId::boolean, as_span(arguments));
  return terms_.make(op, op == Op::ite ? sort : SortId::boolean, as_span(arguments));
}

TermId TermBuilder::apply(TermId function, IdList arguments) {
  const IdSpan domain = terms_.arguments(function);
  const std::string& name = terms_.name(function);
  check_arity(name, arguments.size(), domain.size(), domain.size());
  for (std::size_t i = 0; i < domain.size(); ++i) convert_argument(arguments, i, terms_.sort(domain[i]), name);
  return terms_.make(Op::apply, terms_.sort(function), as_span(arguments), function.node());
}

TermId TermBuilder::rebuild(TermId original, IdList arguments) {
  const Op op = terms_.op(original);
  if (op == Op::apply) return apply(terms_.function_of(original), std::move(arguments));
  if (op > Op::label) return make(op, std::move(arguments), signature_of(op).name);
  check_arity(signature_of(op).name, arguments.size(), 0, 0);
  return original;
}

TermId TermBuilder::convert(TermId term, SortId sort, std::string_view role) {
  if (terms_.sort(term) == sort) return term;
  if (sort == SortId::real && terms_.sort(term) == SortId::integer) {
    return terms_.is_number(term) ? terms_.number(terms_.value(term), sort)
                                  : terms_.make(Op::to_real, sort, {term});
  }
  throw SortError(std::string(role) + " must have sort " + in_quotes(sorts_.text(sort)) + ", not " +
                  in_quotes(sorts_.text(terms_.sort(term))));
}

void TermBuilder::require_numeric(TermId term, std::string_view role) const {
  if (is_numeric(terms_.sort(term))) return;
  throw SortError(std::string(role) + " must be an Int or a Real, not " +
                  in_quotes(sorts_.text(terms_.sort(term))));
}

void TermBuilder::require_decidable(TermId term) const {
  const auto is_nonlinear = [&](TermId part) { return terms_.has(part, Trait::nonlinear); };
  if (!is_nonlinear(term)) return;
  IdSpan parts = terms_.arguments(term);
  for (; std::any_of(parts.begin(), parts.end(), is_nonlinear); parts = terms_.arguments(term)) {
    term = *std::find_if(parts.begin(), parts.end(), is_nonlinear);
  }
  refuse_nonlinear(term);
}

void TermBuilder::refuse_nonlinear(TermId term) const {
  const std::string name = in_quotes(signature_of(terms_.op(term)).name);
  throw Undecidable(name + (terms_.op(term) == Op::product ? " of two terms that are not constant is nonlinear"
                                                           : " by a term that is not constant is nonlinear"));
}

SortId TermBuilder::common_sort(Op op, IdSpan operands) const {
  if (op == Op::conjunction) return SortId::boolean;
  if (op == Op::div || op == Op::mod) return SortId::integer;
  if (op == Op::quotient || op == Op::to_real || op == Op::to_int) return SortId::real;
  const SortId first = terms_.sort(operands[0]);
  if (op < Op::at_most && !is_numeric(first)) return first;
  const auto is_real = [&](TermId term) { return terms_.sort(term) == SortId::real; };
  return std::any_of(operands.begin(), operands.end(), is_real) ? SortId::real : SortId::integer;
}

void TermBuilder::convert_argument(IdList& arguments, std::size_t position, SortId sort, std::string_view name) {
  TermId& argument = arguments[position];
  if (terms_.sort(argument) == sort) return;
  const bool widens = sort == SortId::real && terms_.sort(argument) == SortId::integer;
  argument =
      convert(argument, sort, widens ? "" : "argument " + std::to_string(position + 1) + " of " + in_quotes(name));
}

TermId TermBuilder::arithmetic(Op op, SortId sort, IdSpan arguments) {
  if (op == Op::to_real || (op == Op::sum && arguments.size() == 1)) return arguments[0];
  if (op == Op::to_int) sort = SortId::integer;
  const bool divides = is_division(op);
  const bool by_number = divides && terms_.is_number(arguments[1]) && !terms_.value(arguments[1]).is_zero();
  if ((!divides || by_number) &&
      std::all_of(arguments.begin(), arguments.end(), [&](TermId term) { return terms_.is_number(term); })) {
    return terms_.number(compute(terms_, op, arguments), sort);
  }
  if (op == Op::product) return product(arguments[0], arguments[1]);
  if (op == Op::quotient && by_number)
    return product(terms_.number(1 / terms_.value(arguments[1]), sort), arguments[0]);
  return terms_.make(op, sort, arguments);
}

TermId TermBuilder::product(TermId left, TermId right) {
  if (terms_.is_number(right)) std::swap(left, right);
  return terms_.make(Op::product, terms_.sort(left), {left, right});
}

}  // namespace graft::smt
