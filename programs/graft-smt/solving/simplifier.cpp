#include "solving/simplifier.hpp"

#include <unordered_set>

namespace graft::smt {

Simplifier::Simplifier(Terms& terms, Patience& patience)
    : terms_(terms),
      patience_(patience),
      rewriter_(terms),
      definitions_(terms, [this](Term term) { return simplified_.get(term).has_value(); }) {}

std::vector<Term> Simplifier::simplify_facts(TermSpan formulas) {
  std::vector<Term> facts = split_conjunctions(terms_, formulas);
  definitions_.learn(facts);
  for (Term& fact : facts) fact = simplify(fact);
  return split_conjunctions(terms_, facts);
}

Term Simplifier::simplify(Term term) {
  return transform(
      term, simplified_, [this](Term next, TermList& inputs) { list_inputs(next, inputs); },
      [this](Term next, TermSpan inputs) { return build(next, inputs); });
}

void Simplifier::list_inputs(Term term, TermList& inputs) const {
  if (const auto definition = definitions_.of(term)) {
    inputs.push_back(*definition);
  } else if (terms_.is_conjunction(term)) {
    list_conjuncts(terms_, term, inputs, [&](Term part) { return part == term || !terms_.is_shared(part); });
  } else {
    append(inputs, terms_.arguments(term));
  }
}

Term Simplifier::build(Term term, TermSpan inputs) {
  patience_.tick();
  return definitions_.of(term) ? inputs[0] : rewriter_.rebuild(term, inputs);
}

std::vector<Term> split_conjunctions(const Terms& terms, TermSpan formulas) {
  std::vector<Term> conjuncts;
  std::unordered_set<Term> opened;
  for (const Term formula : formulas) {
    list_conjuncts(terms, formula, conjuncts, [&](Term part) { return opened.insert(part).second; });
  }
  std::erase_if(conjuncts, [&](Term part) { return part == true_term || terms.is_conjunction(part); });
  return conjuncts;
}

}  // namespace graft::smt
