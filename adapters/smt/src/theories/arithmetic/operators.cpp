#include "theories/arithmetic/operators.hpp"

#include <array>

#include "theories/arithmetic/arithmetic_plugin.hpp"

namespace graft::smt {

namespace {

// As in SMT-LIB, the remainder is never negative.
Rational euclidean_quotient(const Rational& dividend, const Rational& divisor) {
  if (divisor.is_zero()) return 0;
  return divisor.sign() > 0 ? (dividend / divisor).floor() : (dividend / divisor).ceil();
}

SortId check_arithmetic(TermBuilder& builder, Op op, IdList& arguments, std::string_view name) {
  SortId sort = op == Op::div || op == Op::mod ? SortId::integer : builder.widest_sort(as_span(arguments));
  if (op == Op::quotient || op == Op::to_real || op == Op::to_int) sort = SortId::real;
  for (std::size_t i = 0; i < arguments.size(); ++i) builder.convert_argument(arguments, i, sort, name);
  if (op == Op::at_most) return SortId::boolean;
  return op == Op::to_int ? SortId::integer : sort;
}

TermId make_product(TermStore& terms, TermId left, TermId right) {
  if (terms.is_number(right)) std::swap(left, right);
  return terms.make(Op::product, terms.sort(left), {left, right});
}

TermId build_arithmetic(TermStore& terms, Op op, SortId sort, IdSpan arguments) {
  if (op == Op::at_most) return terms.make(op, sort, arguments);
  if (op == Op::to_real || (op == Op::sum && arguments.size() == 1)) return arguments[0];
  const bool by_number = is_division(op) && terms.is_number(arguments[1]) && !terms.is_zero(arguments[1]);
  if ((!is_division(op) || by_number) &&
      std::ranges::all_of(arguments, [&](TermId term) { return terms.is_number(term); })) {
    return terms.number(compute(terms, op, arguments), sort);
  }
  if (op == Op::product) return make_product(terms, arguments[0], arguments[1]);
  if (op == Op::quotient && by_number)
    return make_product(terms, terms.number(1 / terms.value(arguments[1]), sort), arguments[0]);
  return terms.make(op, sort, arguments);
}

TermId evaluate_arithmetic(TermStore& terms, TermId term, IdSpan values, const LookUp& look_up) {
  const Op op = terms.op(term);
  if (op == Op::at_most) return truth_id(terms.value(values[0]) <= terms.value(values[1]));
  if (is_division(op) && terms.is_zero(values[1])) {
    if (const auto found = look_up(terms.division_by_zero(op), values.first(1))) return *found;
  }
  return terms.number(compute(terms, op, values), terms.sort(term));
}

constexpr std::array arithmetic_operators{
    Operator{Op::number, Kind::number, "a number"},
    Operator{Op::at_most, Kind::at_most, "<=", 2, 2, check_arithmetic, build_arithmetic, evaluate_arithmetic},
    Operator{Op::sum, Kind::sum, "+", 1, Operator::any_number, check_arithmetic, build_arithmetic,
             evaluate_arithmetic},
    Operator{Op::product, Kind::product, "*", 2, 2, check_arithmetic, build_arithmetic, evaluate_arithmetic},
    Operator{Op::quotient, Kind::quotient, "/", 2, 2, check_arithmetic, build_arithmetic, evaluate_arithmetic},
    Operator{Op::div, Kind::div, "div", 2, 2, check_arithmetic, build_arithmetic, evaluate_arithmetic, true},
    Operator{Op::mod, Kind::mod, "mod", 2, 2, check_arithmetic, build_arithmetic, evaluate_arithmetic},
    Operator{Op::to_real, Kind::to_real, "to_real", 1, 1, check_arithmetic, build_arithmetic, evaluate_arithmetic},
    Operator{Op::to_int, Kind::to_int, "to_int", 1, 1, check_arithmetic, build_arithmetic, evaluate_arithmetic,
             true}};

}  // namespace

extern constexpr TheoryRow arithmetic_theory{
    .operators = arithmetic_operators,
    .size_of = [](const SortTable& /*sorts*/,
                  SortId sort) { return is_numeric(sort) ? std::optional(Cardinality::infinite()) : std::nullopt; },
    .value_at = [](TermStore& terms, SortId sort, std::uint32_t index) { return terms.number(index, sort); },
    .make = [](Engine& engine) -> std::unique_ptr<Plugin> { return std::make_unique<ArithmeticPlugin>(engine); }};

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

}  // namespace graft::smt
