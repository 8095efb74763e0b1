#pragma once

#include <graft/literal.hpp>
#include <optional>
#include <vector>

#include "bound_table.hpp"
#include "simplex.hpp"

namespace graft::arithmetic {

/// An inequality `sum >= least` over structural variables that the current values violate, and that follows from
/// true literals once the integer variables are integers. With an empty sum, those literals are in conflict.
struct Cut {
  std::vector<Lit> premises;
  Sum sum;
  Rational least = 1;
};

/// The mixed-integer Gomory cut from the row of an integer variable with a fractional value. There is none if a
/// variable of the row that matters is not at a bound.
[[nodiscard]] std::optional<Cut> gomory_cut(const BoundTable& bounds, Simplex& simplex, Term var);

}  // namespace graft::arithmetic
