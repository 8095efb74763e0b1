#include "theories/user/bound_atoms.hpp"

namespace graft::smt {

void BoundAtoms::add_term(const Term& term, const ScaledSum& scaled) {
  Sum& sum = sums_[scaled.sum];
  sum.terms.push_back({term, scaled});
  for (const Lit lit : sum.atoms) observe(lit);
}

void BoundAtoms::follow() {
  if (sums_.empty()) return;
  for (; num_followed_ < arithmetic_.atoms().size(); ++num_followed_) {
    const auto [atom, lit] = arithmetic_.atoms()[num_followed_];
    Sum& sum = sums_[sum_of(atom)];
    sum.atoms.push_back(lit);
    places_[lit.var()] = num_followed_;
    if (!sum.terms.empty()) observe(lit);
  }
}

std::vector<Term> BoundAtoms::meanings(Lit literal) const {
  const auto place = places_.find(literal.var());
  if (place == places_.end()) return {};
  const auto [atom, lit] = arithmetic_.atoms()[place->second];
  TermStore& terms = handles_.store();
  const bool is_lower = terms.is_number(terms.arguments(atom)[0]);
  const Rational limit = terms.value(terms.arguments(atom)[is_lower ? 0 : 1]);
  std::vector<Term> bounds;
  for (const auto& [term, scaled] : sums_.at(sum_of(atom)).terms) {
    const SortId sort = terms.sort(handles_.id(term));
    const Term number = handles_.term(terms.number(limit * scaled.scale + scaled.offset, sort));
    const Term bound = is_lower == (scaled.scale.sign() > 0) ? number <= term : term <= number;
    bounds.push_back(lit == literal ? bound : !bound);
  }
  return bounds;
}

TermId BoundAtoms::sum_of(TermId atom) const {
  const IdSpan sides = handles_.store().arguments(atom);
  return sides[handles_.store().is_number(sides[0]) ? 1 : 0];
}

void BoundAtoms::observe(Lit lit) {
  observer_.observe(lit.var());
  observer_.weight_changed(lit);
  observer_.weight_changed(~lit);
}

}  // namespace graft::smt
