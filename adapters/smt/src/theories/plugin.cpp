// By default, a theory's terms are applications of uninterpreted functions.

#include "solving/engine.hpp"

namespace graft::smt {

TermId Plugin::rewrite(TermId original, IdSpan arguments) {
  TermStore& terms = engine_.terms();
  if (terms.op(original) == Op::ite) return engine_.rewriter().ite(arguments[0], arguments[1], arguments[2]);
  IdList canonicals;
  for (const TermId argument : arguments) canonicals.push_back(engine_.rewriter().canonical(argument));
  return terms.make(terms.op(original), terms.sort(original), as_span(canonicals), terms.symbol(original));
}

TermId Plugin::equation(TermId left, TermId right, bool /*is_axiom*/) {
  TermStore& terms = engine_.terms();
  if (terms.op(left) == Op::element && terms.op(right) == Op::element) return false_term;
  return terms.equation(left, right);
}

Lit Plugin::atom(TermId atom) { return engine_.plugin_of(Op::equal).atom(atom); }

}  // namespace graft::smt
