#include "optimize/optimize.hpp"

namespace graft::smt {

namespace {

/// The sum of the weights of the false constraints, as a Real.
TermId penalty_term(Handles& handles, std::span<const SoftConstraint> constraints) {
  TermStore& terms = handles.store();
  const TermId zero = terms.number(0, SortId::real);
  IdList parts{zero};
  for (const auto& [formula, weight] : constraints) {
    parts.push_back(
        terms.make(Op::ite, SortId::real, {handles.id(formula), zero, terms.number(weight, SortId::real)}));
  }
  return handles.builder().make(Op::sum, std::move(parts), "+");
}

}  // namespace

Optimized minimize_penalty(Handles& handles, Problem& problem, std::span<const SoftConstraint> constraints,
                           IdSpan assumptions, const Limits& limits) {
  return minimize_term(handles, problem, penalty_term(handles, constraints), assumptions, limits);
}

}  // namespace graft::smt
