#include "search/calculus.hpp"

#include <algorithm>

#include "search/selection.hpp"

namespace graft::prover {

Calculus::Calculus(TermBank& terms, Ordering& ordering, ClauseStore& store, const DistinctObjects& objects,
                   Selection selection)
    : terms_(terms),
      ordering_(ordering),
      store_(store),
      objects_(objects),
      selection_(selection),
      unifier_(terms),
      atoms_{Index(terms.budget()), Index(terms.budget())},
      equation_sides_(terms.budget()),
      subterms_(terms.budget()) {}

/// The eligible atoms, and the sides of eligible equations that may be the greater one.
std::vector<Calculus::Site> Calculus::sites_of(Clause& clause) {
  const std::vector<std::uint32_t> eligible = select_literals(
      clause.literals, selection_, ordering_, [this](const Literal& literal) { return count_partners(literal); });
  std::vector<Site> sites;
  for (const std::uint32_t position : eligible) {
    const Term* atom = clause.literals[position].atom;
    const bool has_rivals = eligible.size() > 1;
    if (!atom->is_equation()) {
      sites.push_back({atom, ClauseRef(clause), position, 0, true, has_rivals});
      continue;
    }
    const Order order = ordering_.compare(atom->arg(0), atom->arg(1));
    const bool oriented = order != Order::incomparable;
    if (order != Order::less) sites.push_back({atom->arg(0), ClauseRef(clause), position, 0, oriented, has_rivals});
    if (order != Order::greater)
      sites.push_back({atom->arg(1), ClauseRef(clause), position, 1, oriented, has_rivals});
  }
  return sites;
}

/// Where an equation may rewrite a site.
std::vector<Calculus::Site> Calculus::subterms_of(const Site& site) {
  std::vector<Site> sites;
  for (const Term* term :
       terms_.subterms(site.literal().is_equation() ? std::span(&site.term, 1) : site.term->args())) {
    if (!term->is_variable() && !objects_.contains(term)) sites.emplace_back(site).term = term;
  }
  return sites;
}

std::size_t Calculus::count_partners(const Literal& literal) {
  std::size_t count = 0;
  const auto count_in = [&](Index& index, const Term* term) {
    const auto unifies = [&](const Term* other) {
      return unifier_.unify({term, Scope::first}, {other, Scope::second});
    };
    index.find(term, Relation::unifiable, unifies, [&](std::span<const Site> sites) { count += sites.size(); });
  };
  if (!literal.is_equation()) count_in(atoms_[literal.positive ? 0 : 1], literal.atom);
  if (literal.is_equation() && literal.positive) {
    for (const Term* side : literal.roots()) count_in(subterms_, side);
  }
  for (const Term* term : terms_.subterms(literal.atom->args())) {
    if (!term->is_variable()) count_in(equation_sides_, term);
  }
  return count;
}

/// Calls `infer` with the unifier in place: `site` has the first scope, and the partner the second.
template <class Infer>
void Calculus::for_each_partner(Index& index, const Site& site, const Infer& infer) {
  const auto unifies = [&](const Term* term) {
    return unifier_.unify({site.term, Scope::first}, {term, Scope::second});
  };
  index.find(site.term, Relation::unifiable, unifies, [&](std::span<const Site> partners) {
    for (const Site& partner : partners) {
      // Unifying again numbers the variables of each conclusion from 0.
      if (&partner == partners.data() || unifies(partner.term)) infer(partner);
    }
  });
}

void Calculus::activate(Clause& given, std::vector<Clause*>& conclusions) {
  given.place = Place::active;
  conclusions_ = &conclusions;
  const std::vector<Site> sites = sites_of(given);
  // The given clause's equations are indexed last, so that it is superposed with itself once.
  for (const Site& site : sites) {
    for (const Site& into : subterms_of(site)) {
      for_each_partner(equation_sides_, into,
                       [&](const Site& from) { superpose(from, Scope::second, into, Scope::first); });
      subterms_.insert(into);
    }
  }
  for (const Site& site : sites) {
    const Literal& literal = site.literal();
    if (!literal.is_equation()) {
      for_each_partner(atoms_[literal.positive ? 0 : 1], site,
                       [&](const Site& partner) { resolve(site, partner); });
      atoms_[literal.positive ? 1 : 0].insert(site);
      if (literal.positive) factor(site);
    } else if (literal.positive) {
      if (objects_.contains(site.term)) continue;
      for_each_partner(subterms_, site,
                       [&](const Site& into) { superpose(site, Scope::first, into, Scope::second); });
      equation_sides_.insert(site);
      factor_equality(site);
      if (site.term->is_variable()) resolve_with_objects(site);
    } else if (&site == sites.data()) {
      resolve_equality(site);
    }
  }
}

/// Whether the site's side of its equation is not the smaller one under the unifier.
bool Calculus::stays_greater(const Site& site, Scope scope) {
  if (site.oriented) return true;
  const Term* own = unifier_.apply({site.own_side(), scope});
  return ordering_.may_exceed(own, unifier_.apply({site.other_side(), scope}));
}

/// Adds the instances of the site's sibling literals. Returns false if one shows that the site is not maximal.
bool Calculus::add_other_literals(const Site& site, Scope scope) {
  const auto instance = [&](const Literal& literal) {
    return Literal{unifier_.apply({literal.atom, scope}), literal.positive};
  };
  const Literal own = site.has_rivals ? instance(site.literal()) : Literal{};
  for (const Literal& literal : site.ref.clause->literals) {
    if (&literal == &site.literal()) continue;
    literals_.push_back(instance(literal));
    if (site.has_rivals && ordering_.compare(literals_.back(), own) == Order::greater) return false;
  }
  return true;
}

void Calculus::conclude(Rule rule, std::initializer_list<Clause*> parents) {
  terms_.budget().tick(16 + literals_.size());
  if (normalize(literals_))
    conclusions_->push_back(&store_.create(rule, literals_, {parents.begin(), parents.size()}));
}

void Calculus::resolve(const Site& own, const Site& partner) {
  literals_.clear();
  if (add_other_literals(own, Scope::first) && add_other_literals(partner, Scope::second)) {
    conclude(Rule::resolution, {own.ref.clause, partner.ref.clause});
  }
}

/// All occurrences of the subterm in its clause are rewritten at once.
void Calculus::superpose(const Site& from, Scope from_scope, const Site& into, Scope into_scope) {
  if (!stays_greater(from, from_scope) || !stays_greater(into, into_scope)) return;
  const Term* replacement = unifier_.apply({from.other_side(), from_scope});
  literals_.clear();
  if (!add_other_literals(from, from_scope)) return;
  for (const Literal& literal : into.ref.clause->literals) {
    literals_.push_back(
        {unifier_.apply_replacing({literal.atom, into_scope}, into.term, replacement), literal.positive});
  }
  conclude(Rule::superposition, {into.ref.clause, from.ref.clause});
}

void Calculus::factor(const Site& site) {
  for (const Literal& other : site.ref.clause->literals) {
    if (!other.positive || other.atom == site.term || !unifier_.unify({site.term}, {other.atom})) continue;
    literals_.clear();
    if (add_other_literals(site, Scope::first)) conclude(Rule::factoring, {site.ref.clause});
  }
}

void Calculus::resolve_equality(const Site& site) {
  literals_.clear();
  if (unifier_.unify({site.own_side()}, {site.other_side()}) && add_other_literals(site, Scope::first)) {
    conclude(Rule::equality_resolution, {site.ref.clause});
  }
}

/// From `s = t | u = v | C`, where `s` and `u` unify, infers `t != v | u = v | C`.
void Calculus::factor_equality(const Site& site) {
  for (const Literal& other : site.ref.clause->literals) {
    if (!other.positive || !other.is_equation() || &other == &site.literal()) continue;
    for (const std::size_t side : {0U, 1U}) {
      if (!unifier_.unify({site.term}, {other.atom->arg(side)}) || !stays_greater(site, Scope::first)) continue;
      const Term* own = unifier_.apply({site.other_side()});
      literals_.assign(1, {terms_.equation(own, unifier_.apply({other.atom->arg(1 - side)})), false});
      if (add_other_literals(site, Scope::first)) conclude(Rule::equality_factoring, {site.ref.clause});
    }
  }
}

/// From `X = t | C`, infers each instance of `C` in which `X` and `t` are two distinct objects.
void Calculus::resolve_with_objects(const Site& site) {
  const Term* other = site.other_side();
  if (!other->is_variable() && !objects_.contains(other)) return;
  const std::span<const Term* const> objects = objects_.all();
  for (std::size_t at = 0; at < objects.size(); ++at) {
    // If `t` is a variable, the site on its side has the other half of the pairs.
    for (const Term* partner : other->is_variable() ? objects.first(at) : std::span(&other, 1)) {
      if (partner == objects[at]) continue;
      const auto instance = [&](std::uint32_t number) {
        const Term* variable = terms_.variable(number);
        return variable == site.term ? objects[at] : variable == other ? partner : variable;
      };
      literals_.clear();
      for (const Literal& literal : site.ref.clause->literals) {
        if (&literal != &site.literal())
          literals_.push_back({terms_.map_variables(literal.atom, instance), literal.positive});
      }
      Clause& axiom = objects_.axiom(terms_.equation(objects[at], partner));
      conclude(Rule::resolution, {site.ref.clause, &axiom});
      store_.release(axiom);
      if (site.ref.clause->literals.size() == 1) return;
    }
  }
}

}  // namespace graft::prover
