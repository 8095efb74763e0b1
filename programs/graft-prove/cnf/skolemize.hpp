#pragma once

#include <vector>

#include "logic/problem.hpp"

namespace graft::prover {

struct Skolemized {
  const Formula* formula;
  std::vector<const Term*> terms;  ///< One for each existential variable, from left to right.
};

/// Replaces the existential variables of a closed formula in negation normal form by new functions.
Skolemized skolemize(Problem& problem, const Formula* formula);

}  // namespace graft::prover
