#pragma once

#include <vector>

#include "logic/problem.hpp"

namespace graft::prover {

/// An equivalent formula in which negations stand at the atoms, and quantifiers as far inside as they go.
const Formula* negation_normal_form(Problem& problem, const Formula* formula);

/// The clauses of a formula in negation normal form that has no existential quantifier.
std::vector<Literals> multiply_out(Problem& problem, const Formula* formula);

}  // namespace graft::prover
