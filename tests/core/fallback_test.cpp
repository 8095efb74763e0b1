// When graph backtracking leaves the search to a stack, and when it takes it back.

#include <doctest/doctest.h>

#include <sstream>

#include "support/pigeons.hpp"
#include "support/random_cnf.hpp"
#include "support/rup_checker.hpp"

namespace graft::test {
namespace {

bool has_model_of(const Solver& solver, const IntCnf& cnf) {
  const auto holds = [&](int number) { return solver.value(Lit::from_dimacs(number)); };
  return std::ranges::all_of(cnf, [&](const IntClause& clause) { return std::ranges::any_of(clause, holds); });
}

TEST_CASE("a large random formula falls back, but only while nobody keeps state") {
  std::mt19937 random(1);
  const IntCnf cnf = random_cnf(random, 6000, 22'000);
  const auto fallen_back = [&](Solver& solver) {
    const std::uint64_t before = solver.statistics().fallback_conflicts;
    solver.solve({}, {.conflicts = 400});
    return solver.statistics().fallback_conflicts - before;
  };

  Solver solver;
  add_clauses(solver, cnf);
  CHECK(fallen_back(solver) > 0);
  CHECK(fallen_back(solver) == 400);
  solver.set_weight(Lit::from_dimacs(1), 2);
  CHECK(fallen_back(solver) == 0);

  Solver unsteered({.steer = false});
  add_clauses(unsteered, cnf);
  CHECK(fallen_back(unsteered) == 0);
}

TEST_CASE("answers and proofs hold while the search goes to the stack and back") {
  std::uint64_t returns = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    Solver solver({.upkeep_interval = 1 + seed % 3});
    std::ostringstream text;
    DratWriter writer(text);
    solver.add_proof_listener(writer);
    IntCnf cnf;
    bool was_on_stack = false;
    for (Result result = Result::sat; result == Result::sat;) {
      const IntCnf more = random_cnf(random, 60, cnf.empty() ? 200 : 2);
      add_clauses(solver, more);
      cnf.insert(cnf.end(), more.begin(), more.end());
      const Statistics before = solver.statistics();
      result = solver.solve();
      if (result == Result::sat) REQUIRE(has_model_of(solver, cnf));
      const std::uint64_t on_stack = solver.statistics().fallback_conflicts - before.fallback_conflicts;
      const std::uint64_t conflicts = solver.statistics().conflicts - before.conflicts;
      returns += was_on_stack && on_stack < conflicts ? 1 : 0;
      if (conflicts > 0) was_on_stack = on_stack > 0;
    }
    std::istringstream proof(text.str());
    CHECK(check_proof(cnf, proof).empty());
  }
  CHECK(returns > 40);
}

}  // namespace
}  // namespace graft::test
