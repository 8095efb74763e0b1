#pragma once

#include <memory>

#include "solving/problem.hpp"

// Optimisation works by assumptions alone, so the assertions are the same afterwards.

namespace graft::smt {

/// Receives each better model, which no longer depends on the engine.
using BestModel = std::shared_ptr<Interpretation>;

Optimum minimize_term(Handles& handles, Problem& problem, TermId objective, IdSpan assumptions,
                      const Limits& limits, BestModel& best);
Optimum minimize_penalty(Handles& handles, Problem& problem, std::span<const SoftConstraint> constraints,
                         IdSpan assumptions, const Limits& limits, BestModel& best);

/// Puts the model of the last solve in the place of `best`. A theory holds one model at a time, so the old one goes
/// first.
inline void keep_model(Problem& problem, IdSpan assumptions, BestModel& best) {
  best.reset();
  BestModel model = problem.make_model(assumptions);
  model->detach();
  best = std::move(model);
}

}  // namespace graft::smt
