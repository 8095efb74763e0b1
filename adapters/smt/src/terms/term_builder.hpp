#pragma once

#include <string_view>

#include "terms/sort_table.hpp"
#include "terms/traversal.hpp"

namespace graft::smt {

/// The sort checker: it builds terms, or throws `SortError`. Beyond folding numbers it simplifies nothing, so that
/// a model can be checked against what the user wrote.
class TermBuilder {
 public:
  TermBuilder(TermStore& terms, const SortTable& sorts) : terms_(terms), sorts_(sorts) {}

  /// For any operator but values and applications. Messages call the operator `name`.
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

  /// For `Operator::check`.
  TermStore& store() { return terms_; }
  /// Real if any term is, and else Int.
  [[nodiscard]] SortId widest_sort(IdSpan numbers) const;
  void convert_argument(IdList& arguments, std::size_t position, SortId sort, std::string_view name);

 private:
  TermStore& terms_;
  const SortTable& sorts_;
};

}  // namespace graft::smt
