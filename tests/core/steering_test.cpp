#include <doctest/doctest.h>

#include "scripted.hpp"

namespace graft::test {
namespace {

/// A solver whose model has `count` free variables decided true, in order.
Solver solved_with_decisions(int count, const Options& options = {}) {
  Solver solver(options);
  for (int i = 0; i < count; ++i) solver.set_phase(solver.new_var());
  REQUIRE(solver.solve() == Result::sat);
  return solver;
}

std::set<int> changes_after(Solver& solver, const IntCnf& clauses) {
  load(solver, clauses);
  REQUIRE(solver.solve() == Result::sat);
  return numbers(solver.changed_literals());
}

TEST_CASE("a new clause undoes its lightest chunk, however early") {
  for (const bool best_chunk : {false, true}) {
    Solver solver = solved_with_decisions(200, {.best_chunk = best_chunk});
    solver.set_weight(Lit::from_dimacs(3), 0.5);
    CHECK(changes_after(solver, {{-3, -100, -200}}) == std::set{-3});
    CHECK(solver.statistics().unassignments == 1);
  }
}

TEST_CASE("without steering, weights are ignored and ties go to the latest chunk") {
  Solver solver = solved_with_decisions(5, {.steer = false});
  solver.set_weight(Lit::from_dimacs(1), 0.5);
  CHECK(changes_after(solver, {{-1, -4}}) == std::set{-4});
}

TEST_CASE("several falsified clauses are repaired together, by weight") {
  for (const double shared : {2.5, 3.5}) {
    Solver solver = solved_with_decisions(4);
    solver.set_weight(Lit::from_dimacs(1), shared);
    CHECK(changes_after(solver, {{-1, -2}, {-1, -3}, {-1, -4}}) ==
          (shared < 3 ? std::set{-1} : std::set{-2, -3, -4}));
    CHECK(solver.statistics().conflicts == 1);
  }
}

TEST_CASE("a chunk of negative weight is undone along with any conflict") {
  Solver solver = solved_with_decisions(4);
  solver.set_weight(Lit::from_dimacs(1), -1);
  CHECK(changes_after(solver, {{-3, -4}}) == std::set{-4});
  CHECK(solver.statistics().unassignments == 2);
}

TEST_CASE("a conflict weight replaces the others") {
  Solver solver = solved_with_decisions(4);
  solver.set_weight(Lit::from_dimacs(2), 100);
  solver.set_conflict_weight(
      [](const ConflictView& conflict, Lit lit) { return static_cast<double>(conflict.level(lit)); });
  CHECK(changes_after(solver, {{-2, -3, -4}}) == std::set{-2});
}

TEST_CASE("the work of a conflict does not grow with the number of chunks") {
  Solver solver = solved_with_decisions(50000);
  const std::uint64_t visits = solver.statistics().trail_visits;
  CHECK(changes_after(solver, {{-10, -20}}) == std::set{-20});
  CHECK(solver.statistics().trail_visits - visits <= 64);
}

}  // namespace
}  // namespace graft::test
