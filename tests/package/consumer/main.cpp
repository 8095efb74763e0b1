// A theory in a project of its own. It also touches the libraries that bring further dependencies.

#include <graft/ipasir.h>

#include <graft/rational.hpp>
#include <graft/solver.hpp>
#include <graft/text_input.hpp>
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
  const bool links = graft::TextInput::from_string("x").get() == 'x' && ipasir_signature() != nullptr &&
                     graft::Rational(1) / graft::Rational(3) < graft::Rational(1);
  std::cout << (solves && links ? "it works\n" : "it is broken\n");
  return solves && links ? 0 : 1;
}
