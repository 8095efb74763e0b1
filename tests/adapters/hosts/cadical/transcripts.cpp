// Prints the callbacks of runs in which the host makes every choice, so that any two solvers must agree on them.
// Then it prints the answers of runs with real search, in which the host only checks the rules.

#include <iostream>
#include <random>

#include "strict_host.hpp"
#include "support/cadical_peer.hpp"
#include "support/random_cnf.hpp"

namespace graft::test {
namespace {

/// It has no search of its own: no lucky guess, no elimination, and a true stack.
struct Obedient : EitherSolver {
  Obedient() {
    for (const char* option : {"lucky", "chrono", "inprocessing", "preprocesslight", "ilb"}) set(option, 0);
  }
};

void decide_in_order(StrictHost& host, const IntClause& order) {
  host.on_decide = [&host, order] {
    const auto open = std::find_if(order.begin(), order.end(), [&](int lit) { return host.is_open(lit); });
    return open == order.end() ? 0 : *open;
  };
}

std::string conflict_through_a_reason() {
  Obedient solver;
  solver.clause(-3, -4, 5);
  solver.clause(-4, -5, -2);
  StrictHost host(solver, 7, {{-3, 4}, {-1, 6}});
  decide_in_order(host, {1, 2, 7, 3, 4, 5});
  host.solve();
  return host.transcript();
}

std::string unit_between_solves() {
  Obedient solver;
  StrictHost host(solver, 3);
  solver.connect_fixed_listener(&host);
  decide_in_order(host, {1, 2, 3});
  host.solve();
  solver.clause(-2);
  host.solve({3});
  solver.disconnect_fixed_listener();
  return host.transcript();
}

std::string rejected_and_accepted_models() {
  Obedient solver;
  StrictHost host(solver, 3);
  decide_in_order(host, {1, 2, 3});
  host.on_check = [&, checks = 0](const IntClause& model) mutable {
    host.waiting.push_back({-model[0], -model[1], -model[2]});
    return ++checks == 3;
  };
  host.solve();
  return host.transcript();
}

std::string forced_backtrack() {
  Obedient solver;
  StrictHost host(solver, 4);
  decide_in_order(host, {1, 2, 3, 4});
  host.on_decide = [&, in_order = host.on_decide, forced = false]() mutable {
    if (!host.holds(3) || std::exchange(forced, true)) return in_order();
    host.backtrack(1);
    return -3;
  };
  host.solve();
  return host.transcript();
}

/// All clauses, assumptions and decisions agree with one model, so there is no conflict.
std::string planted(unsigned seed) {
  constexpr int variables = 12;
  std::mt19937 random(seed);
  IntClause model;
  for (int var = 1; var <= variables; ++var) model.push_back(random() % 2 == 0 ? var : -var);
  const auto any = [&] { return model[random() % variables]; };
  const auto implications = [&] {
    IntCnf cnf(12);
    for (IntClause& clause : cnf) clause = {any(), -any(), -any()};
    return without_repeats(cnf);
  };
  Obedient solver;
  for (const IntClause& clause : implications()) solver.clause(clause);
  StrictHost host(solver, variables, implications());
  decide_in_order(host, model);
  for (int query = 0; query < 3; ++query) {
    IntClause assumptions(random() % 6);
    for (int& lit : assumptions) lit = any();
    host.solve(assumptions);
  }
  return host.transcript();
}

std::string answers(unsigned seed) {
  constexpr int variables = 40;
  std::mt19937 random(seed);
  EitherSolver solver;
  StrictHost host(solver, variables, without_repeats(random_cnf(random, variables, 80)));
  std::string text;
  for (int query = 0; query < 6; ++query) {
    for (const IntClause& clause : random_cnf(random, variables, 15)) solver.clause(clause);
    text += std::to_string(host.solve(random_cnf(random, variables, 1).front())) + " ";
  }
  return text;
}

}  // namespace
}  // namespace graft::test

int main(int /*argc*/, char** /*argv*/) try {
  using namespace graft::test;
  for (const auto scenario :
       {conflict_through_a_reason, unit_between_solves, rejected_and_accepted_models, forced_backtrack})
    std::cout << scenario() << std::endl;
  for (unsigned seed = 0; seed < 100; ++seed) std::cout << planted(seed) << std::endl;
  for (unsigned seed = 0; seed < 20; ++seed) std::cout << answers(seed) << std::endl;
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
