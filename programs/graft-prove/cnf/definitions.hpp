#pragma once

#include <vector>

#include "logic/problem.hpp"

namespace graft::prover {

/// Abbreviates by new predicates the subformulas that would multiply the number of clauses. Returns the shortened
/// formula and the definitions, all closed. Their clause form is linear in the size of `formula`, apart from the
/// arguments of the new symbols.
std::vector<const Formula*> introduce_definitions(Problem& problem, const Formula* formula);

}  // namespace graft::prover
