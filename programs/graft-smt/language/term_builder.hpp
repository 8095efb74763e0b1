#pragma once

#include <span>
#include <string_view>

#include "language/arithmetic_builder.hpp"
#include "language/sorts.hpp"
#include "language/symbols.hpp"

namespace graft::smt {

/// The sort checker: it builds applications, or throws `Refusal`. Beyond folding numbers and expanding definitions
/// it simplifies nothing, so that a model can be checked against what the user wrote.
class TermBuilder {
 public:
  TermBuilder(Terms& terms, const Sorts& sorts, const Logic& logic)
      : terms_(terms), sorts_(sorts), logic_(logic), arithmetic_(terms, logic) {}

  /// A numeral or decimal.
  Term number(std::string_view text);
  /// These two may overwrite `arguments`.
  Term apply(Operator op, std::span<Term> arguments);
  Term apply(const Function& function, std::span<Term> arguments);
  /// `term`, which must have this sort. An Int made of numerals also passes as a Real. `role` starts the message.
  Term convert(Term term, Sort sort, std::string_view role);

 private:
  void check_operands(Operator op, std::span<Term> arguments);
  void convert_argument(std::span<Term> arguments, std::size_t index, Sort sort, std::string_view function);
  std::optional<Term> as_real(Term integer);
  Term conjunction(TermSpan conjuncts) { return terms_.make(Op::conjunction, Sort::boolean, conjuncts); }
  Term equal(Term left, Term right);
  Term relate(Operator op, Term left, Term right);
  Term fold(Operator op, TermSpan arguments);
  Term rebuild(Term term, TermSpan arguments);

  Terms& terms_;
  const Sorts& sorts_;
  const Logic& logic_;
  ArithmeticBuilder arithmetic_;
};

}  // namespace graft::smt
