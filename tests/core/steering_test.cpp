#include <doctest/doctest.h>

#include <sstream>

#include "scripted.hpp"
#include "support/pigeons.hpp"
#include "support/rup_checker.hpp"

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
  add_clauses(solver, clauses);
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
  changes_after(solver, {{-30, -40}});  // The first edit files the trail.
  const std::uint64_t visits = solver.statistics().trail_visits;
  CHECK(changes_after(solver, {{-10, -20}}) == std::set{-20});
  CHECK(solver.statistics().trail_visits - visits <= 64);
}

TEST_CASE("a literal's chunks stay few along a chain that depends on every decision") {
  struct Widest : Propagator {
    bool check_model(LemmaContext& context) override {
      for (std::uint32_t i = 0; i < context.num_vars(); ++i) most = std::max(most, context.chunks({Var(i)}).size());
      return true;
    }
    std::size_t most = 0;
  };
  // Variable 2i + 1 is the parity of the even variables up to 2i.
  constexpr int links = 2000;
  Solver solver;
  for (int x = 1; x < 2 * links; x += 2) {
    add_clauses(solver, {{x, x + 1, -x - 2}, {x, -x - 1, x + 2}, {-x, x + 1, x + 2}, {-x, -x - 1, -x - 2}});
  }
  Widest widest;
  solver.attach(widest);
  REQUIRE(solver.solve() == Result::sat);
  CHECK(widest.most <= 64 + 128);

  // Undoing the first decision still reaches the far end.
  const Lit last = Lit::from_dimacs(2 * links + 1);
  REQUIRE(solver.solve({Lit::from_dimacs(1)}) == Result::sat);
  bool parity = true;
  for (int x = 2; x <= 2 * links; x += 2) parity = parity != solver.value(Lit::from_dimacs(x));
  CHECK(solver.value(last) == parity);
  const Lit flipped(last.var(), !parity);
  REQUIRE(solver.solve({Lit::from_dimacs(1), flipped}) == Result::sat);
  CHECK(solver.value(flipped));
}

TEST_CASE("a conflict within a summary whose decisions have all become fixed is a refutation") {
  Solver solver({.upkeep_interval = 1});
  std::stringstream proof;
  DratWriter writer(proof);
  solver.add_proof_listener(writer);
  for (int i = 0; i < 74; ++i) solver.set_phase(solver.new_var());
  IntCnf all = {{-68, -69, -70, 71}, {-71, 72}};
  add_clauses(solver, all);
  REQUIRE(solver.solve() == Result::sat);
  const IntCnf more = {{68}, {69}, {70}, {-71, -75, 76}, {-72, -75, -76}, {-71, 75}};
  add_clauses(solver, more);
  all.insert(all.end(), more.begin(), more.end());
  CHECK(solver.solve({}, {.conflicts = 100}) == Result::unsat);
  CHECK(check_proof(all, proof).empty());
}

TEST_CASE("a conflict weight that asks about an unassigned literal is refused") {
  Solver solver = solved_with_decisions(2);
  const Lit late = solver.new_var();
  solver.set_conflict_weight(
      [&](const ConflictView& conflict, Lit) { return static_cast<double>(conflict.level(late)); });
  add_clauses(solver, {{-1, -2}});
  CHECK_THROWS_WITH_AS(solver.solve(), doctest::Contains("is not assigned"), UsageError);
}

}  // namespace
}  // namespace graft::test
