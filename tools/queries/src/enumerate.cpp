#include <algorithm>
#include <chrono>
#include <graft/enumerate.hpp>
#include <string>
#include <vector>

namespace graft {
namespace {

/// Shares one set of limits among a series of solves.
class SharedLimits {
 public:
  SharedLimits(const Solver& solver, const Limits& limits)
      : solver_(solver), limits_(limits), first_conflict_(solver.statistics().conflicts) {}

  [[nodiscard]] Limits remaining() const {
    Limits rest = limits_;
    if (rest.conflicts)
      *rest.conflicts -= std::min(*rest.conflicts, solver_.statistics().conflicts - first_conflict_);
    // A time that is not positive goes through as it is, for the solver to judge.
    if (rest.seconds && *rest.seconds > 0) {
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
      rest.seconds = std::max(0.0, *rest.seconds - spent.count());
    }
    // The caller's function may count its calls, so it is not copied.
    if (rest.should_stop) rest.should_stop = std::cref(limits_.should_stop);
    return rest;
  }

 private:
  const Solver& solver_;
  const Limits& limits_;
  std::uint64_t first_conflict_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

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

  const SharedLimits budget(solver, limits);
  const Lit selector = solver.new_var();
  std::vector<Lit> assumed(assumptions.begin(), assumptions.end());
  assumed.push_back(selector);

  Enumeration enumeration;
  std::vector<Lit> model;
  std::vector<Lit> blocker;
  Result result = Result::unknown;
  while ((result = solver.solve(assumed, budget.remaining())) == Result::sat) {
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
