#include "logic/formula.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace graft::prover {

Connective dual(Connective connective) {
  switch (connective) {
    case Connective::conjunction:
      return Connective::disjunction;
    case Connective::disjunction:
      return Connective::conjunction;
    case Connective::forall:
      return Connective::exists;
    case Connective::exists:
      return Connective::forall;
    default:
      return connective;
  }
}

Variables variables_of(TermBank& terms, std::span<const Term* const> roots) {
  Variables variables;
  for (const Term* term : terms.subterms(roots)) {
    if (term->is_variable()) variables.push_back(term->variable());
  }
  std::sort(variables.begin(), variables.end());
  return variables;
}

std::vector<const Term*> variable_terms(TermBank& terms, const Variables& variables) {
  std::vector<const Term*> result;
  result.reserve(variables.size());
  for (const std::uint32_t variable : variables) result.push_back(terms.variable(variable));
  return result;
}

const Formula* FormulaBank::compound(Connective connective, std::vector<const Formula*> parts, Variables bound) {
  Variables inner;
  for (const Formula* part : parts) inner.insert(inner.end(), part->free.begin(), part->free.end());
  terms_.budget().tick(8 + parts.size() + inner.size());
  std::sort(inner.begin(), inner.end());
  inner.erase(std::unique(inner.begin(), inner.end()), inner.end());
  Variables free;
  std::set_difference(inner.begin(), inner.end(), bound.begin(), bound.end(), std::back_inserter(free));
  return &formulas_.emplace_back(Formula{connective, nullptr, std::move(parts), std::move(bound), std::move(free)});
}

const Formula* FormulaBank::constant(bool value) {
  return compound(value ? Connective::conjunction : Connective::disjunction, {});
}

const Formula* FormulaBank::atom(const Term* atom) {
  return &formulas_.emplace_back(Formula{.atom = atom, .free = variables_of(terms_, {&atom, 1})});
}

const Formula* FormulaBank::negation(const Formula* formula) {
  if (formula->is_constant()) return compound(dual(formula->connective), {});
  return formula->connective == Connective::negation ? formula->parts[0]
                                                     : compound(Connective::negation, {formula});
}

const Formula* FormulaBank::junction(Connective connective, std::vector<const Formula*> parts) {
  for (const Formula* part : parts) {
    if (part->is_constant() && part->connective != connective) return part;
  }
  std::erase_if(parts, [](const Formula* part) { return part->is_constant(); });
  return parts.size() == 1 ? parts[0] : compound(connective, std::move(parts));
}

const Formula* FormulaBank::implication(const Formula* premise, const Formula* conclusion) {
  return junction(Connective::disjunction, {negation(premise), conclusion});
}

const Formula* FormulaBank::equivalence(const Formula* left, const Formula* right) {
  if (right->is_constant()) std::swap(left, right);
  if (left->is_constant()) return left->connective == Connective::conjunction ? right : negation(right);
  return compound(Connective::equivalence, {left, right});
}

const Formula* FormulaBank::quantified(Connective quantifier, const Variables& variables, const Formula* body) {
  Variables used;
  std::set_intersection(variables.begin(), variables.end(), body->free.begin(), body->free.end(),
                        std::back_inserter(used));
  return used.empty() ? body : compound(quantifier, {body}, std::move(used));
}

}  // namespace graft::prover
