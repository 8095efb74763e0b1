#include <graft/ipasir.h>

#include <climits>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <graft/errors.hpp>
#include <memory>

#include "client.hpp"
#include "support/pigeons.hpp"

namespace graft::test {
namespace {

struct Ipasir {
  void add(const IntCnf& cnf) const {
    for (const IntClause& clause : cnf) {
      for (const int lit : clause) ipasir_add(solver, lit);
      ipasir_add(solver, 0);
    }
  }
  int solve(const IntClause& assumptions = {}) const {
    for (const int lit : assumptions) ipasir_assume(solver, lit);
    return ipasir_solve(solver);
  }

  std::unique_ptr<void, void (*)(void*)> owner{ipasir_init(), ipasir_release};
  void* solver = owner.get();
};

void collect(void* data, std::int32_t* clause) {
  IntClause& learned = static_cast<IntCnf*>(data)->emplace_back();
  for (; *clause != 0; ++clause) learned.push_back(*clause);
}

int count_down(void* data) { return --*static_cast<int*>(data) <= 0 ? 1 : 0; }

}  // namespace

TEST_CASE_FIXTURE(Ipasir, "val gives the true literal, whichever sign is asked for") {
  CHECK(std::string(ipasir_signature()).starts_with("graft-"));
  add({{-5}, {2}});
  REQUIRE(solve() == 10);
  ipasir_set_terminate(solver, nullptr, nullptr);
  ipasir_set_learn(solver, nullptr, 0, nullptr);
  for (const int lit : {-5, 2, -1000}) {
    CHECK(ipasir_val(solver, lit) == lit);
    CHECK(ipasir_val(solver, -lit) == lit);
  }
  CHECK(graft_ipasir_error(solver) == nullptr);
}

TEST_CASE_FIXTURE(Ipasir, "failed answers by the assumed sign, and assumptions last one solve") {
  add({{-1}, {-2, 3}});
  REQUIRE(solve({2, 1}) == 20);
  CHECK((ipasir_failed(solver, 1) == 1 && ipasir_failed(solver, -1) == 0 && ipasir_failed(solver, 2) == 0));
  REQUIRE(solve({7, -7}) == 20);
  CHECK((ipasir_failed(solver, 7) == 1 && ipasir_failed(solver, -7) == 1));
  REQUIRE(solve({2, -3}) == 20);
  CHECK((ipasir_failed(solver, 2) == 1 && ipasir_failed(solver, -3) == 1));
  CHECK(solve() == 10);
  add({{}});
  CHECK(solve({2}) == 20);
  CHECK(ipasir_failed(solver, 2) == 0);
}

TEST_CASE_FIXTURE(Ipasir, "an interrupted solve drops its assumptions, and the solver is reusable") {
  IntCnf guarded = pigeons(10);
  for (IntClause& clause : guarded) clause.push_back(-200);
  add(guarded);
  int polls = 100;
  ipasir_set_terminate(solver, &polls, count_down);
  CHECK(solve({200}) == 0);
  ipasir_set_terminate(solver, nullptr, nullptr);
  CHECK(solve({-200}) == 10);
}

TEST_CASE_FIXTURE(Ipasir, "learned clauses follow from the formula, and the length bound is inclusive") {
  IntCnf guarded = pigeons(4);
  for (IntClause& clause : guarded) clause.push_back(-21);
  add(guarded);
  IntCnf ignored;
  IntCnf learned;
  ipasir_set_learn(solver, &ignored, 100, collect);
  ipasir_set_learn(solver, &learned, 3, collect);
  REQUIRE(solve({21}) == 20);
  CHECK(ignored.empty());
  std::size_t longest = 0;
  for (IntClause clause : learned) {
    longest = std::max(longest, clause.size());
    for (int& lit : clause) lit = -lit;
    CHECK_FALSE(satisfiable(guarded, clause));
  }
  CHECK(longest == 3);
}

TEST_CASE_FIXTURE(Ipasir, "misuse gives 0 and a message, and never a verdict on another formula") {
  CHECK(ipasir_val(solver, 1) == 0);
  ipasir_add(solver, 1);
  CHECK(solve() == 0);
  CHECK(std::string(graft_ipasir_error(solver)).find("not been ended") != std::string::npos);
  ipasir_add(solver, 0);
  CHECK(solve() == 10);
  CHECK(ipasir_val(solver, INT_MIN) == 0);
  add({{-1, INT_MIN}});
  CHECK(solve() == 0);
  CHECK(std::string(graft_ipasir_error(solver)).find("-2147483648") != std::string::npos);
  CHECK(ipasir_solve(nullptr) == 0);
}

TEST_CASE_FIXTURE(Ipasir, "a mode can be chosen before the first solve, by a call or by the environment") {
  add(pigeons(3));
  CHECK(graft_ipasir_set_option(solver, "backtrack", "ncb") == 1);
  CHECK(graft_ipasir_set_option(solver, "backtrack", "up") == 0);
  CHECK(std::string(graft_ipasir_error(solver)).find("graph|ncb") != std::string::npos);
  CHECK(graft_ipasir_set_option(solver, nullptr, "ncb") == 0);
  CHECK(solve() == 20);
  CHECK(graft_ipasir_set_option(solver, "backtrack", "cb") == 0);

  setenv("GRAFT_OPTIONS", "ncb", 1);
  const Ipasir misconfigured;
  CHECK(misconfigured.solve() == 0);
  CHECK(std::string(graft_ipasir_error(misconfigured.solver)).starts_with("GRAFT_OPTIONS: 'ncb' is not"));
  setenv("GRAFT_OPTIONS", "backtrack=ncb", 1);
  CHECK(Ipasir().solve() == 10);
  unsetenv("GRAFT_OPTIONS");
}

TEST_CASE("a constraint holds for one solve, and needs no variable") {
  with_each_solver([](CaDiCaL::Solver& solver) {
    solver.clause(1, 2);
    for (const int lit : {-1, 0}) solver.constrain(lit);
    REQUIRE(solver.solve() == CaDiCaL::SATISFIABLE);
    CHECK((solver.val(2) == 2 && solver.vars() == 2));

    solver.clause(-3, 1);
    for (const int lit : {-1, 0}) solver.constrain(lit);
    solver.assume(3);
    REQUIRE(solver.solve() == CaDiCaL::UNSATISFIABLE);
    CHECK((solver.constraint_failed() && solver.failed(3)));

    Client client(solver, {3});
    solver.assume(3);
    REQUIRE(solver.solve() == CaDiCaL::SATISFIABLE);
    CHECK((solver.val(1) == 1 && client.trail == IntClause{3}));
  });
}

TEST_CASE("read_dimacs adds a whole file or nothing") {
  const std::string path = GRAFT_BIN_DIR "/ipasir read_dimacs.cnf";
  CaDiCaL::Solver solver;
  int variables = 0;
  std::ofstream(path) << "p cnf 2 2\n1 0\n2 x 0\n";
  CHECK(std::string(solver.read_dimacs(path.c_str(), variables)).find(".cnf:3:") != std::string::npos);
  std::ofstream(path) << "p cnf 3 2\n-1 0\n1 2 0\n";
  REQUIRE(solver.read_dimacs(path.c_str(), variables) == nullptr);
  REQUIRE(solver.solve() == 10);
  CHECK((variables == 3 && solver.vars() == 3 && solver.val(1) == -1 && solver.val(2) == 2));
  std::remove(path.c_str());
  CHECK(solver.read_dimacs(path.c_str(), variables) != nullptr);
}

TEST_CASE("options, limits, phases and freezing") {
  CaDiCaL::Solver solver;
  CHECK_FALSE(solver.set("chrono", 0));
  CHECK_FALSE(solver.set("restarts", 2));
  CHECK(solver.set("restarts", 0));
  solver.phase(1);
  solver.phase(-2);
  CHECK_FALSE(solver.set("restarts", 1));
  REQUIRE(solver.solve() == 10);
  CHECK((solver.val(1) == 1 && solver.val(2) == -2));
  CHECK_THROWS_AS((void)solver.failed(1), UsageError);
  CHECK_THROWS_AS(solver.clause(-1, 0), UsageError);

  solver.freeze(1);
  CHECK(solver.frozen(-1));
  solver.melt(1);
  CHECK_THROWS_AS(solver.melt(1), UsageError);

  for (const IntClause& clause : pigeons(7)) solver.clause(clause);
  CHECK_FALSE(solver.limit("localsearch", 1));
  for (const char* kind : {"conflicts", "decisions"}) {
    CHECK(solver.limit(kind, 300));
    CHECK(solver.solve() == CaDiCaL::UNKNOWN);
  }
  CHECK(solver.statistics().conflicts >= 300);
  CHECK(solver.statistics().restarts == 0);
}

}  // namespace graft::test
