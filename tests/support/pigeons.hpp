#pragma once

#include <graft/solver.hpp>
#include <vector>

#include "oracle.hpp"

namespace graft::test {

/// `holes + 1` pigeons, each in a hole of its own: unsatisfiable, and only after many conflicts.
inline IntCnf pigeons(int holes) {
  IntCnf cnf;
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    IntClause somewhere;
    for (int hole = 1; hole <= holes; ++hole) {
      somewhere.push_back(pigeon * holes + hole);
      for (int other = 0; other < pigeon; ++other) cnf.push_back({-somewhere.back(), -(other * holes + hole)});
    }
    cnf.push_back(somewhere);
  }
  return cnf;
}

/// Adds the clauses, and the variables that they need.
inline void add_clauses(Solver& solver, const IntCnf& cnf) {
  for (const IntClause& numbers : cnf) {
    std::vector<Lit> clause;
    for (const int number : numbers) {
      clause.push_back(Lit::from_dimacs(number));
      solver.ensure_vars(clause.back().var().index() + 1);
    }
    solver.add_clause(clause);
  }
}

}  // namespace graft::test
