// A theory in a project of its own.

#include <graft/solver.hpp>
#include <iostream>

struct NotBoth : graft::Propagator {
  NotBoth(graft::Lit first, graft::Lit second) : a(first), b(second) {}
  void propagate(graft::PropagationContext& context) override {
    if (context.is_true(a)) context.imply(~b, {a});
  }
  graft::Lit a, b;
};

int main() {
  graft::Solver solver;
  NotBoth theory(solver.new_var(), solver.new_var());
  solver.attach(theory);
  const bool solves = solver.solve({theory.a}) == graft::Result::sat && !solver.value(theory.b) &&
                      solver.solve({theory.a, theory.b}) == graft::Result::unsat;
  std::cout << (solves ? "it works\n" : "it is broken\n");
  return solves ? 0 : 1;
}
