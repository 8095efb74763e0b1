#pragma once

#include <optional>
#include <vector>

// A reference solver over DIMACS numbers. It shares no code with Graft.

namespace graft::test {

using IntClause = std::vector<int>;
using IntCnf = std::vector<IntClause>;

/// Plain DPLL. A model has one entry per variable from 1 on: +1 or -1.
std::optional<std::vector<int>> find_model(const IntCnf& cnf, const IntClause& assumptions = {});

inline bool satisfiable(const IntCnf& cnf, const IntClause& assumptions = {}) {
  return find_model(cnf, assumptions).has_value();
}

}  // namespace graft::test
