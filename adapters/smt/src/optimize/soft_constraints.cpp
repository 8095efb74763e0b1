#include <graft/minimize.hpp>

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

Optimum minimize_penalty(Handles& handles, Problem& problem, std::span<const SoftConstraint> constraints,
                         IdSpan assumptions, const Limits& limits, BestModel& model) {
  Rational unit;
  Rational magnitude;
  for (const SoftConstraint& constraint : constraints) {
    unit = gcd(unit, constraint.weight);
    magnitude += constraint.weight.abs();
  }
  if (unit.is_zero() || magnitude / unit > std::int64_t{1} << 60) {
    return minimize_term(handles, problem, penalty_term(handles, constraints), assumptions, limits, model);
  }

  Optimum best;
  Query query{.assumptions = {assumptions.begin(), assumptions.end()}};
  for (const SoftConstraint& constraint : constraints) query.objectives.push_back(handles.id(constraint.formula));
  query.search = [&](Engine& engine, LitSpan assumed, const Limits& remaining) {
    std::vector<PbTerm> sum;
    for (const auto& [formula, weight] : constraints) {
      const Lit holds = engine.encoder().literal(engine.simplifier().simplify(handles.id(formula)));
      sum.push_back({(weight / unit).to_int64().value_or(0), ~holds});
    }
    const auto note_model = [&](std::int64_t cost) {
      // The search starts over if the engine is replaced.
      if (model && best.value <= unit * cost) return;
      keep_model(problem, assumptions, model);
      best.status = Optimum::Status::feasible;
      best.value = unit * cost;
    };
    return minimize(engine.solver(), sum, assumed, remaining, note_model).result;
  };
  const Result result = problem.solve(query, Deadline(limits), limits.conflicts);
  if (result == Result::sat) best.status = Optimum::Status::optimal;
  if (result == Result::unsat) best.status = Optimum::Status::infeasible;
  return best;
}

}  // namespace graft::smt
