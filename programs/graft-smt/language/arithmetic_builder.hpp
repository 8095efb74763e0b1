#pragma once

#include <unordered_set>

#include "terms/linear.hpp"
#include "terms/logic.hpp"

namespace graft::smt {

/// Builds arithmetic from well-sorted arguments, and throws `Refusal` for what is outside the logic. Terms with
/// parameters are judged once those are filled in.
class ArithmeticBuilder {
 public:
  ArithmeticBuilder(Terms& terms, const Logic& logic) : terms_(terms), logic_(logic), linearizer_(terms) {}

  Term sum(TermSpan summands);
  Term negative(Term term);
  Term product(Term left, Term right);
  Term quotient(Term dividend, Term divisor);
  Term ite(Term condition, Term then, Term otherwise);
  /// `op` is `equal` or `at_most`.
  Term compare(Op op, Term left, Term right);
  Term distinct(TermSpan arguments);

 private:
  [[nodiscard]] bool is_number(Term term) const { return terms_.op(term) == Op::number; }
  [[nodiscard]] bool fits_differences(const LinearForm& form) const;
  bool is_offset(Term term);
  Term split_cases(Op op, const LinearForm& form, Sort sort, std::size_t& cases);

  Terms& terms_;
  const Logic& logic_;
  Linearizer linearizer_;
  // A fresh variable can stand for an `ite` in difference logic only if each branch is `c` or `x + c`.
  std::unordered_set<Term> wide_ites_;
};

}  // namespace graft::smt
