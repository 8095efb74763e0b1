// Which depots to open: clauses give the rules, and an LP solver the cost. The lazy adapter stands between them.

#include <cstdio>
#include <graft/lazy_theory.hpp>
#include <graft/solver.hpp>

#include "depot_lp.hpp"

using graft::Lit;
using graft::Var;

constexpr unsigned depots = 12;

/// The open depots can serve all customers within the budget.
struct WithinBudget : graft::LazyTheory {
  WithinBudget() : LazyTheory("budget") {
    for (unsigned depot = 0; depot < depots; ++depot) observe(Var(depot));
  }
  void assert_literal(Lit literal) override { lp.fix(literal); }
  void retract_literal(Lit literal) override { lp.relax(literal); }
  void check(graft::LazyContext& context) override { lp.check(budget, context); }
  // A changed bound costs a few pivots in the next check.
  double weight(Lit /*literal*/) override { return 100; }

  DepotLp lp{depots, 30, 1};
  double budget = 1e9;
};

int main() {
  graft::Solver solver;
  solver.ensure_vars(depots);
  // No two depots with consecutive numbers may both be open.
  for (unsigned depot = 1; depot < depots; ++depot) solver.add_clause({~Var(depot - 1), ~Var(depot)});
  WithinBudget theory;
  solver.attach(theory);

  // The budget only tightens, so all that the solver has learned stays true.
  while (solver.solve() == graft::Result::sat) {
    std::printf("found a plan that costs %.0f\n", theory.lp.cost());
    theory.budget = theory.lp.cost() - 1;
    theory.request_check();
  }
  std::printf("the cheapest costs %.0f\n", theory.budget + 1);
}
