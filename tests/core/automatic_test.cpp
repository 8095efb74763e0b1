// When the default mode repairs by chunks, and when as a stack.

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

/// Pairs of variables, of which exactly one is true.
Solver solved_pairs(Backtracking mode, int count) {
  Solver solver({.backtrack = mode, .simplify = false});
  for (int first = 1; first < count; first += 2) add_clauses(solver, {{first, first + 1}, {-first, -first - 1}});
  REQUIRE(solver.solve() == Result::sat);
  return solver;
}

TEST_CASE("a wide search goes to the stack, with or without a theory, but never under graph") {
  std::mt19937 random(1);
  const IntCnf cnf = random_cnf(random, 6000, 22'000);
  for (const Backtracking mode : {Backtracking::automatic, Backtracking::graph}) {
    for (const bool is_observed : {false, true}) {
      Solver solver({.backtrack = mode, .simplify = false});
      add_clauses(solver, cnf);
      Propagator theory;
      theory.observe(Var(0));
      if (is_observed) solver.attach(theory);
      solver.solve({}, {.conflicts = 150});
      const Statistics& counts = solver.statistics();
      CHECK((mode == Backtracking::graph ? counts.fallback_conflicts == 0 : counts.fallback_conflicts > 100));
      CHECK(counts.chronological_conflicts <= counts.fallback_conflicts);
    }
  }
}

TEST_CASE("edits of a long trail go by chunks") {
  Solver solver = solved_pairs(Backtracking::automatic, 20'000);
  for (int first = 1; first < 400; first += 4) {
    const auto other_way = [&](int number) { return solver.value(Lit::from_dimacs(number)) ? -number : number; };
    add_clauses(solver, {{other_way(first), other_way(first + 2)}});
    REQUIRE(solver.solve() == Result::sat);
  }
  CHECK(solver.statistics().unassignments == 200);
  CHECK(solver.statistics().fallback_conflicts == 0);
}

TEST_CASE("the first edit of a large model does not visit the whole trail") {
  for (const Backtracking mode : {Backtracking::automatic, Backtracking::graph}) {
    Solver solver = solved_pairs(mode, 30'000);
    const std::uint64_t visits = solver.statistics().trail_visits;
    solver.add_clause({Lit(Var(0), !solver.value(Var(0))), Lit(Var(2), !solver.value(Var(2)))});
    REQUIRE(solver.solve() == Result::sat);
    CHECK(solver.statistics().conflicts == 1);
    CHECK(solver.statistics().trail_visits - visits < 100);
  }
}

TEST_CASE("an edit that starts a cascade gives way to the stack") {
  // Once the first pair turns, a clause that is only found then turns the next. Chunks need a conflict for each.
  constexpr int links = 3000;
  struct Chain : Propagator {
    void add_clause(LemmaContext& context) override {
      for (int first = 1; first + 2 < 2 * links && context.is_true(Lit::from_dimacs(first)); first += 2) {
        if (!context.is_true(Lit::from_dimacs(first + 2)))
          context.add_clause({Lit::from_dimacs(-first), Lit::from_dimacs(first + 2)});
      }
    }
  };
  const auto conflicts_of_edit = [](Backtracking mode) {
    Solver solver = solved_pairs(mode, 2 * links);
    REQUIRE_FALSE(solver.value(Var(0)));
    Chain chain;
    solver.attach(chain);
    solver.add_clause({Var(0)});
    REQUIRE(solver.solve() == Result::sat);
    CHECK(solver.value(Lit::from_dimacs(2 * links - 1)));
    return solver.statistics().conflicts;
  };
  const std::uint64_t by_chunks = conflicts_of_edit(Backtracking::graph);
  CHECK(by_chunks > 2000);
  CHECK(3 * conflicts_of_edit(Backtracking::automatic) < by_chunks);
}

TEST_CASE("heavy weights keep a long search on chunks") {
  const auto share_on_stack = [](double weight) {
    std::mt19937 random(1);
    Solver solver({.lookahead = false});
    add_clauses(solver, random_cnf(random, 150, 700));
    for (std::uint32_t index = 0; index < 150; ++index) solver.set_weight(Var(index), weight);
    REQUIRE(solver.solve() == Result::unsat);
    return static_cast<double>(solver.statistics().fallback_conflicts) /
           static_cast<double>(solver.statistics().conflicts);
  };
  CHECK(share_on_stack(1) > 0.6);
  CHECK(share_on_stack(1000) < 0.4);
}

TEST_CASE("eager merging stays linear where each decision implies the one before") {
  constexpr int length = 4000;
  Solver solver({.merge = Merging::eager, .default_phase = true});
  for (int number = 2; number <= length; ++number) add_clauses(solver, {{-number, number - 1}});
  REQUIRE(solver.solve() == Result::sat);
  CHECK(solver.value(Lit::from_dimacs(length)));
  CHECK(solver.statistics().merges > 10);
  CHECK(solver.statistics().trail_visits < 50 * length);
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
