#pragma once

#include <tsl/robin_map.h>

#include "bound_table.hpp"
#include "simplex.hpp"

namespace graft::arithmetic {

/// Turns linear constraints into bounds on variables of the simplex. A term has the same number in the simplex
/// and in the bound table, and proportional sums share one slack variable.
class LinearAtoms {
 public:
  LinearAtoms(BoundTable& bounds, Simplex& simplex) : bounds_(bounds), simplex_(simplex) {}

  /// A structural variable: one of the user's.
  Term new_var(Domain domain) { return add_term({}, domain); }
  /// The variable that stands for a primitive sum of structural variables. It is an integer if they all are.
  Term term_for(Sum sum);
  /// The literal of `sum relation bound`, for a sum in normal form.
  Lit literal(Sum sum, Relation relation, const Rational& bound, Origin origin);

 private:
  Term add_term(Sum definition, Domain domain);

  BoundTable& bounds_;
  Simplex& simplex_;
  tsl::robin_map<std::size_t, Term> slacks_;  // By the hash of their definition, or the next key that was free.
};

}  // namespace graft::arithmetic
