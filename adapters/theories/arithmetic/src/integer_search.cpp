#include "integer_search.hpp"

namespace graft::arithmetic {

bool IntegerSearch::check(LemmaContext& /*context*/) {
  fractional_.erase_if([&](Term var) { return is_integer(simplex_.valuation().value(var)); });
  if (fractional_.empty()) return true;
  const Term var = fractional_[statistics_.branches++ % fractional_.size()];
  const Rational below = floor(simplex_.valuation().value(var));
  const Lit down = atoms_.literal({{1, var}}, Relation::less_equal, below, Origin::theory);
  bounds_.prefer(below.sign() < 0 ? ~down : down);
  return false;
}

}  // namespace graft::arithmetic
