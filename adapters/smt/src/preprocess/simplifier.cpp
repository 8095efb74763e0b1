#include "preprocess/simplifier.hpp"

#include <unordered_set>

#include "solving/engine.hpp"

namespace graft::smt {

Simplifier::Simplifier(Engine& engine)
    : terms_(engine.terms()),
      rewriter_(engine.rewriter()),
      interruption_(engine.interruption()),
      definitions_(engine, [this](TermId term) { return simplified_.get(term).has_value(); }) {}

std::vector<TermId> Simplifier::simplify_facts(IdSpan formulas) {
  std::vector<TermId> facts = split_conjunctions(terms_, formulas);
  definitions_.learn(facts);
  for (TermId& fact : facts) fact = simplify(fact);
  return split_conjunctions(terms_, facts);
}

TermId Simplifier::simplify(TermId term) {
  if (const auto known = simplified_.get(term)) return known->negated_if(term.negated());
  return transform(
      term, simplified_, [this](TermId next, IdList& inputs) { list_inputs(next, inputs); },
      [this](TermId next, IdSpan inputs) { return build(next, inputs); });
}

void Simplifier::list_inputs(TermId term, IdList& inputs) const {
  if (const auto definition = definitions_.of(term)) {
    inputs.push_back(*definition);
  } else if (terms_.is_conjunction(term)) {
    list_conjuncts(terms_, term, inputs, [&](TermId part) { return part == term || !terms_.is_shared(part); });
  } else {
    append(inputs, terms_.arguments(term));
  }
}

TermId Simplifier::build(TermId term, IdSpan inputs) {
  interruption_.poll();
  return definitions_.of(term) ? inputs[0] : rewriter_.rebuild(term, inputs);
}

std::vector<TermId> split_conjunctions(const TermStore& terms, IdSpan formulas) {
  std::vector<TermId> conjuncts;
  std::unordered_set<TermId> opened;
  for (const TermId formula : formulas) {
    list_conjuncts(terms, formula, conjuncts, [&](TermId part) { return opened.insert(part).second; });
  }
  std::erase_if(conjuncts, [&](TermId part) { return part == true_term || terms.is_conjunction(part); });
  return conjuncts;
}

}  // namespace graft::smt
