#pragma once

#include <cstddef>
#include <random>

#include "oracle.hpp"

namespace graft::test {

/// Clauses of three literals each, which may repeat.
inline IntCnf random_cnf(std::mt19937& random, unsigned variables, std::size_t clauses) {
  IntCnf cnf(clauses, IntClause(3));
  for (IntClause& clause : cnf) {
    for (int& lit : clause) {
      lit = static_cast<int>(random() % variables) + 1;
      if (random() % 2 == 0) lit = -lit;
    }
  }
  return cnf;
}

}  // namespace graft::test
