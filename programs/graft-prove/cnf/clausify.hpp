#pragma once

#include "logic/problem.hpp"

namespace graft::prover {

/// Fills `problem.clauses` with a set that is unsatisfiable exactly if the statements are, with the conjunction of
/// all conjectures negated; and `problem.steps` with the way there.
void clausify(Problem& problem);

}  // namespace graft::prover
