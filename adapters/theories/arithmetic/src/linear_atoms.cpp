#include "linear_atoms.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>

namespace graft::arithmetic {

Term LinearAtoms::add_term(Sum definition, Domain domain) {
  simplex_.add_var(std::move(definition));
  return bounds_.new_term(domain);
}

Term LinearAtoms::term_for(Sum sum) {
  if (sum.size() == 1) return sum.front().var;
  std::size_t hash = 0;
  for (const Summand& summand : sum) {
    boost::hash_combine(hash, summand.factor.hash());
    boost::hash_combine(hash, std::size_t{summand.var});
  }
  for (; slacks_.contains(hash); ++hash) {
    const Term slack = slacks_.at(hash);
    if (std::ranges::equal(sum, simplex_.valuation().definition(slack))) return slack;
  }
  const bool integral = std::ranges::all_of(sum, [&](const Summand& part) { return bounds_.is_integer(part.var); });
  const Term slack = add_term(std::move(sum), integral ? Domain::integers : Domain::rationals);
  slacks_.emplace(hash, slack);
  return slack;
}

Lit LinearAtoms::literal(Sum sum, Relation relation, const Rational& bound, Origin origin) {
  if (sum.empty()) return bounds_.constant(holds(0, relation, bound));
  const Rational divisor = make_primitive(sum);
  if (divisor.sign() < 0) relation = mirrored(relation);
  return bounds_.literal(term_for(std::move(sum)), relation, bound / divisor, origin);
}

}  // namespace graft::arithmetic
