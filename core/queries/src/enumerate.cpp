#include <graft/deadline.hpp>
#include <graft/enumerate.hpp>
#include <string>
#include <vector>

namespace graft {
namespace {

void require_known(const Solver& solver, Var var) {
  if (var.index() >= solver.num_vars()) {
    throw UsageError("enumerate_models: the solver has no variable " + to_string(Lit(var)));
  }
}

}  // namespace

// Every blocking clause holds only while `selector` is assumed. If an exception skips the last line, they stay
// in the solver, but exclude no model of the other variables.
Enumeration enumerate_models(Solver& solver, std::span<const Var> projection, const ModelVisitor& visit,
                             LitSpan assumptions, const Limits& limits) {
  if (!visit) throw UsageError("enumerate_models: the visitor is empty");
  for (const Var var : projection) require_known(solver, var);
  for (const Lit lit : assumptions) require_known(solver, lit.var());

  // The caller's function may count its calls, so it is not copied.
  Limits shared = limits;
  if (shared.should_stop) shared.should_stop = std::cref(limits.should_stop);
  const Deadline deadline(shared);
  const std::uint64_t first_conflict = solver.statistics().conflicts;
  const Lit selector = solver.new_var();
  std::vector<Lit> assumed(assumptions.begin(), assumptions.end());
  assumed.push_back(selector);

  Enumeration enumeration;
  std::vector<Lit> model;
  std::vector<Lit> blocker;
  Result result = Result::unknown;
  while ((result = solver.solve(assumed, deadline.remaining(solver.statistics().conflicts - first_conflict))) ==
         Result::sat) {
    model.clear();
    blocker.assign(1, ~selector);
    for (const Var var : projection) {
      model.emplace_back(var, solver.value(var));
      blocker.push_back(~model.back());
    }
    ++enumeration.models;
    if (!visit(model)) break;
    solver.add_clause(blocker);
  }
  enumeration.complete = result == Result::unsat;
  solver.add_clause({~selector});
  return enumeration;
}

}  // namespace graft
