#pragma once

#include <graft/literal.hpp>
#include <vector>

#include "oracle.hpp"

namespace graft::test {

/// The literals as DIMACS numbers.
inline IntClause to_ints(LitSpan literals) {
  IntClause numbers;
  for (const Lit lit : literals) numbers.push_back(lit.to_dimacs());
  return numbers;
}

/// The literals that DIMACS numbers stand for.
inline std::vector<Lit> from_ints(const IntClause& numbers) {
  std::vector<Lit> literals;
  for (const int number : numbers) literals.push_back(Lit::from_dimacs(number));
  return literals;
}

}  // namespace graft::test
