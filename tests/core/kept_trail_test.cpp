// What a solve does with the assignment that the last one left.

#include <doctest/doctest.h>

#include <graft/solver.hpp>

#include "support/modes.hpp"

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

}  // namespace
}  // namespace graft::test
