#pragma once

#include <memory>

#include "solving/problem.hpp"

// Optimisation works by assumptions alone, so the assertions are the same afterwards.

namespace graft::smt {

struct Optimized {
  Optimum optimum{};
  /// The best one, if there is any. It no longer depends on the engine.
  std::shared_ptr<Interpretation> model{};
};

Optimized minimize_term(Handles& handles, Problem& problem, TermId objective, IdSpan assumptions,
                        const Limits& limits);
Optimized minimize_penalty(Handles& handles, Problem& problem, std::span<const SoftConstraint> constraints,
                           IdSpan assumptions, const Limits& limits);

}  // namespace graft::smt
