#pragma once

#include <vector>

#include "logic/problem.hpp"

namespace graft::prover {

/// The clauses of a closed formula: negation normal form, miniscoping, Skolemisation, and multiplying out.
std::vector<Literals> multiply_out(Problem& problem, const Formula* formula);

}  // namespace graft::prover
