// One host of CaDiCaL's interface, for Graft and for the real one. It prints a line of JSON; run.py makes the
// tables.
//
//   job-shop JOBS MACHINES SEED   finds the shortest schedule by bisection, with a new solver for each deadline
//   plain FILE, idle FILE         solves a CNF without a propagator, or with one that observes a variable and is
//   idle constrain SOLVES plain|idle   IC3-like queries on a random formula: four assumptions and a constraint

#include <cstdio>
#include <ctime>
#include <stdexcept>
#include <string>

#include "job_shop.hpp"
#include "support/cadical_peer.hpp"

namespace graft::bench {
namespace {

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

struct Idle : CaDiCaL::ExternalPropagator {
  void connect(CaDiCaL::Solver& solver) {
    solver.connect_external_propagator(this);
    solver.add_observed_var(1);
  }

  void notify_assignment(const std::vector<int>& /*lits*/) override {}
  void notify_new_decision_level() override {}
  void notify_backtrack(std::size_t /*new_level*/) override {}
  bool cb_check_found_model(const std::vector<int>& /*model*/) override { return true; }
  bool cb_has_external_clause(bool& /*is_forgettable*/) override { return false; }
  int cb_add_external_clause_lit() override { return 0; }
};

void job_shop(const JobShop& shop) {
  const double start = cpu_seconds();
  double heard = 0;
  double reasons = 0;
  int too_short = 0;
  int enough = 0;
  for (const int duration : shop.duration) enough += duration;
  while (too_short + 1 < enough) {
    const int deadline = (too_short + enough) / 2;
    test::EitherSolver solver;
    JobShopTheory theory(solver, shop, deadline);
    (solver.solve() == CaDiCaL::SATISFIABLE ? enough : too_short) = deadline;
    solver.disconnect_external_propagator();
    heard += static_cast<double>(theory.heard);
    reasons += static_cast<double>(theory.reasons);
  }
  std::printf(R"({"answer": %d, "seconds": %f, "heard": %.0f, "reasons": %.0f})", enough, cpu_seconds() - start,
              heard, reasons);
}

void solve_file(const std::string& path, bool with_propagator) {
  const double start = cpu_seconds();
  Idle idle;
  test::EitherSolver solver;
  int variables = 0;
  if (const char* error = solver.read_dimacs(path.c_str(), variables)) throw std::runtime_error(error);
  if (with_propagator) idle.connect(solver);
  const int answer = solver.solve();
  std::printf(R"({"answer": %d, "seconds": %f})", answer, cpu_seconds() - start);
}

void constrain(unsigned long solves, bool with_propagator) {
  constexpr unsigned variables = 200;
  std::mt19937 random(1);
  const auto any = [&] {
    const int var = 1 + static_cast<int>(random() % variables);
    return random() % 2 == 0 ? var : -var;
  };
  Idle idle;
  test::EitherSolver solver;
  for (unsigned clause = 0; clause < 5 * variables / 2; ++clause) solver.clause({any(), any(), any()});
  if (with_propagator) idle.connect(solver);
  int satisfiable = 0;
  std::array<double, 4> quarters{};
  for (double& seconds : quarters) {
    const double start = cpu_seconds();
    for (unsigned long solve = 0; solve < solves / 4; ++solve) {
      for (const int lit : {any(), any(), any(), any()}) solver.assume(lit);
      for (const int lit : {any(), any(), any(), 0}) solver.constrain(lit);
      satisfiable += solver.solve() == CaDiCaL::SATISFIABLE ? 1 : 0;
    }
    seconds = cpu_seconds() - start;
  }
  std::printf(R"({"answer": %d, "first": %f, "last": %f})", satisfiable, quarters.front(), quarters.back());
}

}  // namespace
}  // namespace graft::bench

int main(int argc, char** argv) try {
  using namespace graft::bench;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() == 4 && words[0] == "job-shop") {
    job_shop({std::stoul(words[1]), std::stoul(words[2]), static_cast<unsigned>(std::stoul(words[3]))});
  } else if (words.size() == 2 && (words[0] == "plain" || words[0] == "idle")) {
    solve_file(words[1], words[0] == "idle");
  } else if (words.size() == 3 && words[0] == "constrain") {
    constrain(std::stoul(words[1]), words[2] == "idle");
  } else {
    throw std::runtime_error(
        "usage: job-shop JOBS MACHINES SEED | plain FILE | idle FILE | constrain SOLVES plain|idle");
  }
  std::puts("");
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
