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

}  // namespace graft::test
