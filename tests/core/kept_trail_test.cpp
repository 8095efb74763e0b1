// What a solve does with the assignment that the last one left.

#include <doctest/doctest.h>

#include <algorithm>
#include <graft/solver.hpp>
#include <vector>

#include "support/modes.hpp"
#include "support/pigeons.hpp"

namespace graft::test {
namespace {

TEST_CASE("a true literal that comes to follow from units is fixed") {
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    Solver solver(options);
    const Lit p = solver.new_var();
    const Lit q = solver.new_var();
    const Lit r = solver.new_var();
    const Lit s = solver.new_var();
    for (const Lit lit : {p, q, ~r, s}) solver.set_phase(lit);
    solver.add_clause({p, q});
    solver.add_clause({p, s, r});
    REQUIRE(solver.solve() == Result::sat);
    solver.add_clause({~p});
    REQUIRE(solver.solve() == Result::sat);
    CHECK(solver.is_fixed(q));
    CHECK_FALSE(solver.is_fixed(s));
    solver.add_clause({~r});
    REQUIRE(solver.solve() == Result::sat);
    CHECK(solver.is_fixed(s));
  }
}

TEST_CASE("phases change a kept assignment only on request") {
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    Solver solver(options);
    solver.ensure_vars(4);
    solver.add_clause({~Var(1), Var(2)});
    REQUIRE(solver.solve() == Result::sat);
    solver.set_phase(Var(1));
    solver.force_phase(Var(3));
    REQUIRE(solver.solve() == Result::sat);
    CHECK(solver.changed_literals().empty());

    solver.set_phase(Var(2));
    solver.apply_phases();
    REQUIRE(solver.solve({~Var(3)}) == Result::sat);
    CHECK(solver.changed_literals().size() == 2);
    CHECK(solver.value(Var(1)));
    CHECK(solver.value(Var(2)));
    if (options.backtrack == Backtracking::graph) CHECK(solver.statistics().unassignments == 2);

    solver.set_phase(Var(0));
    REQUIRE(solver.solve() == Result::sat);
    CHECK_FALSE(solver.value(Var(0)));
  }
}

/// Notes the highest chunk id in any model.
struct ChunkCensus : Propagator {
  bool check_model(LemmaContext& context) override {
    for (std::uint32_t i = 0; i < context.num_vars(); ++i) {
      for (const Chunk chunk : context.chunks({Var(i)})) highest = std::max(highest, index(chunk));
    }
    return true;
  }
  std::uint32_t highest = 0;
};

TEST_CASE("the chunk ids of fixed decisions are used again") {
  Solver solver;
  ChunkCensus census;
  solver.attach(census);
  for (int round = 0; round < 200; ++round) {
    const Lit active = solver.new_var();
    REQUIRE(solver.solve({active}) == Result::sat);
    solver.add_clause({active});
  }
  CHECK(census.highest < 20);
}

TEST_CASE("the clauses of retired activation literals are deleted without any conflict") {
  struct Deletions : ProofListener {
    void deleted(LitSpan /*clause*/) override { ++count; }
    int count = 0;
  } deletions;
  Solver solver;
  solver.add_proof_listener(deletions);
  const Lit p = solver.new_var();
  const Lit q = solver.new_var();
  for (int round = 0; round < 200; ++round) {
    const Lit active = solver.new_var();
    solver.add_clause({p, q, ~active});
    REQUIRE(solver.solve({round % 2 == 0 ? ~p : ~q, round % 2 == 0 ? q : p}) == Result::sat);
    solver.add_clause({~active});
  }
  CHECK(solver.statistics().conflicts == 0);
  CHECK(deletions.count > 150);
}

TEST_CASE("many selectors give exact answers as they are dropped") {
  Options options;
  SUBCASE("by default") {}
  SUBCASE("by chunks alone") { options.backtrack = Backtracking::graph; }
  Solver solver(options);
  IntCnf cnf = pigeons(5);
  int variables = 0;
  for (const IntClause& clause : cnf)
    variables = std::max(variables, *std::max_element(clause.begin(), clause.end()));
  std::vector<Lit> selectors;
  for (IntClause& clause : cnf) {
    clause.push_back(-++variables);
    selectors.push_back(Lit::from_dimacs(variables));
  }
  add_clauses(solver, cnf);
  // The formula is minimally unsatisfiable.
  for (std::size_t dropped = 0; dropped < selectors.size(); dropped += 7) {
    REQUIRE(solver.solve(selectors) == Result::unsat);
    CHECK(solver.failed_assumptions().size() == selectors.size());
    std::vector<Lit> others = selectors;
    std::erase(others, selectors[dropped]);
    REQUIRE(solver.solve(others) == Result::sat);
    CHECK_FALSE(solver.value(selectors[dropped]));
  }
}

}  // namespace
}  // namespace graft::test
