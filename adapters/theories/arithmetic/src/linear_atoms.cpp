#include "linear_atoms.hpp"

#include <algorithm>

namespace graft::arithmetic {

Term LinearAtoms::add_term(Sum definition, Domain domain) {
  simplex_.add_var(std::move(definition));
  return bounds_.new_term(domain);
}

Term LinearAtoms::term_for(Sum sum) {
  if (sum.size() == 1) return sum.front().var;
  std::size_t hash = 0;
  for (const Summand& summand : sum) hash = (hash + summand.factor.hash() + summand.var) * 1000003;
  const auto matches = [&](Term slack) { return std::ranges::equal(sum, simplex_.valuation().definition(slack)); };
  return slacks_.find_or_add(tables::mix(hash), matches, [&] {
    const bool integral =
        std::ranges::all_of(sum, [&](const Summand& part) { return bounds_.is_integer(part.var); });
    return add_term(std::move(sum), integral ? Domain::integers : Domain::rationals);
  });
}

Lit LinearAtoms::literal(Sum sum, Relation relation, const Rational& bound, Origin origin) {
  if (sum.empty()) return bounds_.constant(holds(0, relation, bound));
  const Rational divisor = make_primitive(sum);
  if (divisor.sign() < 0) relation = mirrored(relation);
  return bounds_.literal(term_for(std::move(sum)), relation, bound / divisor, origin);
}

}  // namespace graft::arithmetic
