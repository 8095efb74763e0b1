#pragma once

#include "logic/problem.hpp"

namespace graft::prover {

/// Fills `problem.clauses` with a set that is unsatisfiable exactly if the statements are, with the conjunction of
/// all conjectures negated.
void clausify(Problem& problem);

}  // namespace graft::prover
