#pragma once

#include <string_view>

#include "terms/sort_table.hpp"
#include "terms/traversal.hpp"

namespace graft::smt {

/// Of whole numbers, as in SMT-LIB: the remainder is never negative. 0 if `divisor` is.
[[nodiscard]] Rational euclidean_quotient(const Rational& dividend, const Rational& divisor);

/// The sort checker: it builds terms, or throws `SortError`. Beyond folding numbers it simplifies nothing, so that
/// a model can be checked against what the user wrote.
class TermBuilder {
 public:
  TermBuilder(TermStore& terms, const SortTable& sorts) : terms_(terms), sorts_(sorts) {}

  /// For the operators from `Op::conjunction` to `Op::to_int`. Messages call the operator `name`.
  TermId make(Op op, IdList arguments, std::string_view name);
  TermId apply(TermId function, IdList arguments);
  /// The term of the same kind as `original`, a positive one, over other arguments.
  TermId rebuild(TermId original, IdList arguments);

  /// `term`, which must have this sort, or be an Int where a Real is asked for. `role` starts the message.
  TermId convert(TermId term, SortId sort, std::string_view role);
  void require_numeric(TermId term, std::string_view role) const;
  /// Throws `Undecidable`, naming the operator, if the term is nonlinear.
  void require_decidable(TermId term) const;
  /// The same, for a term whose own operator is.
  [[noreturn]] void refuse_nonlinear(TermId term) const;

 private:
  [[nodiscard]] SortId common_sort(Op op, IdSpan operands) const;
  void convert_argument(IdList& arguments, std::size_t position, SortId sort, std::string_view name);
  TermId arithmetic(Op op, SortId sort, IdSpan arguments);
  TermId product(TermId left, TermId right);

  TermStore& terms_;
  const SortTable& sorts_;
};

/// The value of an arithmetic operator at these numbers.
[[nodiscard]] Rational compute(const TermStore& terms, Op op, IdSpan numbers);

}  // namespace graft::smt
