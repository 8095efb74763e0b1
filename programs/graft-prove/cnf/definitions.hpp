#pragma once

#include <vector>

#include "logic/problem.hpp"

namespace graft::prover {

/// A new predicate that stands for a formula. All formulas here are closed.
struct Definition {
  const Term* name;
  const Formula* equivalence;
  std::vector<std::size_t> uses;         ///< The positions of the definitions whose predicates it has.
  std::vector<const Formula*> needed{};  ///< The directions of `equivalence` without which a model could be gained.
};

/// A formula that, given its definitions, is equivalent to the original.
struct Abbreviated {
  const Formula* formula;
  std::vector<Definition> definitions;  ///< Each before those that use it.
};

/// Spells `$distinct` out, and abbreviates by new predicates the subformulas that would multiply the number of
/// clauses. The clause form of the result is linear in its size, apart from the arguments of the new symbols.
Abbreviated introduce_definitions(Problem& problem, const Formula* formula);

}  // namespace graft::prover
