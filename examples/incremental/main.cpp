// Keeps one solver through a series of questions about a small configuration problem.

#include <graft/core_tracker.hpp>
#include <graft/enumerate.hpp>
#include <iostream>
#include <vector>

int main() {
  graft::Solver solver;
  graft::CoreTracker tracker(solver);
  const graft::Var gui = solver.new_var();
  const graft::Var console = solver.new_var();
  const graft::Var fonts = solver.new_var();
  const graft::Var small = solver.new_var();
  tracker.add_clause({gui, console}, graft::ClauseTag{1});
  tracker.add_clause({~gui, fonts}, graft::ClauseTag{2});
  tracker.add_clause({~fonts, ~small}, graft::ClauseTag{3});

  // An update: only the chunk that the new clause contradicts is undone.
  solver.solve({gui, ~console});
  tracker.add_clause({~gui, console}, graft::ClauseTag{4});
  if (solver.solve({gui}) == graft::Result::sat) {
    for (const graft::Lit lit : solver.changed_literals()) std::cout << "now true: " << lit.to_dimacs() << '\n';
  }

  const std::vector<graft::Lit> wishes{console, gui, small};
  if (solver.solve(wishes) == graft::Result::unsat) {
    for (const graft::Lit lit : solver.failed_assumptions()) std::cout << "failed: " << lit.to_dimacs() << '\n';
    const graft::Core core = tracker.minimal_core(wishes);
    for (const graft::ClauseTag tag : core.tags) std::cout << "rule " << static_cast<std::uint64_t>(tag) << '\n';
  }

  const std::vector<graft::Var> shown{gui, small};
  const graft::Enumeration found = graft::enumerate_models(solver, shown, [](graft::LitSpan model) {
    std::cout << "model: " << model[0].to_dimacs() << ' ' << model[1].to_dimacs() << '\n';
    return true;
  });
  std::cout << found.models << " models\n";
}
