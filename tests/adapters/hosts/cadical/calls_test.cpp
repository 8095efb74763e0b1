#include <ccadical.h>
#include <doctest/doctest.h>
#include <unistd.h>

#include <cadical.hpp>
#include <climits>
#include <cstdlib>
#include <fstream>
#include <functional>

#include "scratch_file.hpp"
#include "support/pigeons.hpp"

namespace graft::test {
namespace {

struct Formula : CaDiCaL::ClauseIterator {
  explicit Formula(const CaDiCaL::Solver& solver, std::size_t most = SIZE_MAX) : limit(most) {
    complete = solver.traverse_clauses(*this);
  }
  bool clause(const std::vector<int>& lits) override {
    cnf.push_back(lits);
    return cnf.size() < limit;
  }

  std::size_t limit;
  IntCnf cnf;
  bool complete;
};

std::string printed_by(const std::function<void()>& call) {
  const ScratchFile file("printed");
  std::FILE* const capture = std::fopen(file.path(), "w");
  std::fflush(stdout);
  const int saved = dup(STDOUT_FILENO);
  dup2(fileno(capture), STDOUT_FILENO);
  call();
  dup2(saved, STDOUT_FILENO);
  close(saved);
  std::fclose(capture);
  return file.read();
}

using CaDiCaL::Solver;

TEST_CASE_FIXTURE(Solver, "the state follows the calls, and the status is 0 after add") {
  CHECK(state() == CaDiCaL::CONFIGURING);
  add(1);
  CHECK(state() == CaDiCaL::ADDING);
  CHECK_THROWS_WITH(solve(), doctest::Contains("not been ended with 0"));
  add(0);
  CHECK(state() == CaDiCaL::STEADY);
  CHECK((solve() == 10 && state() == CaDiCaL::SATISFIED && status() == 10));
  CHECK_THROWS_WITH(failed(1), "failed is not allowed in the state SATISFIED");
  CHECK_THROWS_AS(clause(2, INT_MIN), std::runtime_error);
  CHECK(val(1) == 1);
  clause(1, 2, 3, 4, 5);
  CHECK(status() == 0);
  CHECK_THROWS_WITH(val(1), "val is not allowed in the state STEADY");
  assume(-1);
  CHECK((solve() == 20 && state() == CaDiCaL::UNSATISFIED && failed(-1) && !inconsistent()));
  terminate();
  CHECK((solve() == 0 && state() == CaDiCaL::INCONCLUSIVE));
  assume(-1);
  constrain(-1);
  CHECK(state() == CaDiCaL::ADDING);
  constrain(0);
  reset_assumptions();
  reset_constraint();
  CHECK(solve() == 10);
}

TEST_CASE_FIXTURE(Solver, "the options that hosts set are accepted, and mapped where they mean something") {
  for (const char* name : {"quiet", "walk", "lucky", "ilb", "ilbassumptions", "phase", "stabilizeonly", "warmup"})
    CHECK((is_valid_option(name) && set(name, 1) && get(name) == 1));
  for (const char* name : {"", "wal", "walk=1", "no such", "arena=1 arenacompact"}) CHECK_FALSE(set(name, 1));
  CHECK_FALSE(set(nullptr, 1));
  CHECK((get("elimint") == 2000 && get("nothing") == 0));
  CHECK((set_long_option("--elimint=3e2") && get("elimint") == 300));
  CHECK((set_long_option("--elimint=-99e99") && get("elimint") == INT_MIN));
  CHECK((set_long_option("--no-restart") && get("restarts") == 0));
  CHECK((set_long_option("--restart=true") && get("restarts") == 1));
  CHECK((set_long_option("--chrono=0") && get("backtrack") == 1));
  CHECK((set_long_option("--backtrack=lscb") && get("backtrack") == 3));
  CHECK((set("seed", 5) && get("seed") == 5));
  for (const char* bad : {"walk", "--", "--walk=", "--walk=x", "--no-walk=1", "--backtrack=up", "--walk=1e"})
    CHECK_FALSE((is_valid_long_option(bad) || set_long_option(bad)));
  CHECK((configure("sat") && configure("unsat") && get("simplify") == 1 && !configure("fast")));
  CHECK((configure("plain") && get("simplify") == 0));
  CHECK((limit("conflicts", -1) && limit("localsearch", 1) && !limit("flips", 1)));
  optimize(2);
  solve();
  CHECK((!set("seed", 6) && get("seed") == 5 && set("quiet", 0)));
}

TEST_CASE("a host that is only relinked takes options from the environment") {
  setenv("GRAFT_OPTIONS", "backtrack=cb  seed=4", 1);
  Solver solver;
  CHECK((solver.get("backtrack") == 2 && solver.get("seed") == 4));
  setenv("GRAFT_OPTIONS", "backtrack=up", 1);
  CHECK_THROWS_WITH(Solver(), doctest::Contains("GRAFT_OPTIONS: option 'backtrack' takes"));
  CCaDiCaL* const broken = ccadical_init();
  CHECK((ccadical_solve(broken) == 0 && graft_ccadical_error(broken) != nullptr));
  ccadical_release(broken);
  unsetenv("GRAFT_OPTIONS");
}

TEST_CASE("the default sign is true, and a phase after a solve decides the sign in the next") {
  for (const int initial : {1, 0}) {
    Solver solver;
    if (initial == 0) solver.set("phase", 0);
    const int sign = initial == 1 ? 1 : -1;
    solver.resize(3);
    REQUIRE(solver.solve() == 10);
    CHECK((solver.val(1) == sign && solver.val(2) == 2 * sign));
    solver.phase(-2 * sign);
    REQUIRE(solver.solve() == 10);
    CHECK((solver.val(1) == sign && solver.val(2) == -2 * sign));
  }
}

TEST_CASE_FIXTURE(Solver, "with forcephase, a sign is not saved") {
  set("forcephase", 1);
  phase(-1);
  CHECK((solve() == 10 && val(1) == -1));
  unphase(1);
  CHECK((solve() == 10 && val(1) == 1));
}

TEST_CASE_FIXTURE(Solver, "fixed knows a unit and its consequences once it is added") {
  clause(-1, 2);
  clause(3, 4);
  clause(5, 6);
  CHECK(fixed(2) == 0);
  clause(1);
  CHECK((fixed(1) == 1 && fixed(-2) == -1 && fixed(3) == 0 && fixed(99) == 0));
  REQUIRE(solve() == 10);
  assume(-5);
  clause(-3);
  CHECK((fixed(4) == 1 && status() == 0));
  CHECK((solve() == 10 && val(5) == -5));
  clause(-4, -2);
  CHECK(inconsistent());
}

TEST_CASE("with a limit of 0 conflicts or decisions, units alone still give an answer") {
  for (const char* kind : {"conflicts", "decisions"}) {
    Solver solver;
    const auto solve = [&] { return solver.limit(kind, 0) ? solver.solve() : -1; };
    solver.clause(-1, 2);
    solver.clause(1);
    CHECK(solve() == 10);
    for (IntClause clause : pigeons(5)) {
      for (int& lit : clause) lit += lit > 0 ? 2 : -2;
      solver.clause(clause);
    }
    CHECK(solve() == 0);
    solver.clause(-2, 40, 41);
    solver.clause(-41, 40);
    solver.clause(-40);
    CHECK(solve() == 20);
  }
}

TEST_CASE_FIXTURE(Solver, "propagate gives the consequences of the assumptions, and no kept decision") {
  clause(-1, 2);
  clause(3, 4);
  REQUIRE(solve() == 10);
  assume(1);
  REQUIRE(propagate() == 0);
  IntClause lits;
  implied(lits);
  CHECK(lits == IntClause{1, 2});
  for (const int lit : {1, -2}) assume(lit);
  CHECK((propagate() == 20 && failed(1) && failed(-2)));
  for (const int lit : {1, -3}) assume(lit);
  CHECK((propagate() == 10 && val(4) == 4));
  terminate();
  CHECK(propagate() == 0);
}

TEST_CASE_FIXTURE(Solver, "a hard literal of the constraint does not hide an easy one") {
  for (IntClause guarded : pigeons(12)) {
    guarded.push_back(-200);
    clause(guarded);
  }
  for (const int lit : {200, 201, 0}) constrain(lit);
  CHECK((solve() == 10 && val(201) == 201));
  constrain(0);
  CHECK((solve() == 20 && constraint_failed() && !inconsistent()));
}

TEST_CASE_FIXTURE(Solver, "the formula can be simplified, counted, traversed, copied and written") {
  for (const IntClause& given : IntCnf{{-1, 2}, {1}, {-2, 3, 4}, {2, 5}, {-3, -4, 6}}) clause(given);
  CHECK(simplify() == 0);
  const IntCnf expected{{1}, {2}, {3, 4}, {-3, -4, 6}};
  CHECK(Formula(*this).cnf == expected);
  CHECK((Formula(*this).complete && !Formula(*this, 3).complete));
  CHECK((active() == 3 && irredundant() == 2));

  Solver twin;
  set("walk", 0);
  copy(twin);
  CHECK((Formula(twin).cnf == expected && twin.get("walk") == 0));
  CHECK_THROWS_WITH(copy(twin), doctest::Contains("STEADY"));

  const ScratchFile file("written.cnf");
  REQUIRE(write_dimacs(file.path(), 7) == nullptr);
  CHECK(file.read() == "p cnf 7 4\n1 0\n2 0\n3 4 0\n-3 -4 6 0\n");
  CHECK(write_dimacs(GRAFT_BIN_DIR "/no such folder/x.cnf") != nullptr);
  CHECK(write_dimacs(GRAFT_BIN_DIR "/x.cnf.xz") != nullptr);

  clause(-2, -1);
  CHECK(simplify() == 20);
  CHECK(Formula(*this).cnf == IntCnf{{}});
}

TEST_CASE_FIXTURE(Solver, "clauses under retired activation literals go, and the formula stays equivalent") {
  clause(1, 2);
  for (int activation = 3; activation < 200; ++activation) {
    clause(-1, -activation);
    assume(activation);
    REQUIRE((solve() == 10 && val(2) == 2));
    clause(-activation);
  }
  CHECK((irredundant() == 1 && Formula(*this).cnf.size() == 198));
}

TEST_CASE("after read_dimacs, vars is at least the header's count") {
  const ScratchFile file("read.cnf");
  std::ofstream(file.path()) << "p cnf 3 2\n1 2 0\n-1 0\n";
  for (const bool by_path : {true, false}) {
    Solver solver;
    int variables = 0;
    std::FILE* const open = std::fopen(file.path(), "r");
    CHECK((by_path ? solver.read_dimacs(file.path(), variables) : solver.read_dimacs(open, "f", variables)) ==
          nullptr);
    CHECK((variables == 3 && solver.vars() == 3 && solver.fixed(2) == 1));
    CHECK(std::string(solver.read_dimacs(by_path ? "no such file" : GRAFT_BIN_DIR, variables)) != "");
    std::fclose(open);
  }
}

TEST_CASE("read_dimacs reports a file that is cut off, unless it is told not to be strict") {
  const ScratchFile file("cut.cnf");
  for (const char* text : {"p cnf 2 3\n1 2 0\n-1 0\n", "p cnf 2 2\n-1 0\n1 2"}) {
    std::ofstream(file.path()) << text;
    Solver solver;
    int variables = 0;
    std::FILE* const open = std::fopen(file.path(), "r");
    for (const bool by_path : {true, false}) {
      const char* message =
          by_path ? solver.read_dimacs(file.path(), variables) : solver.read_dimacs(open, "f", variables);
      CHECK(std::string(message == nullptr ? "" : message).ends_with("is the file cut off?"));
    }
    std::fclose(open);
    CHECK(solver.vars() == 0);
    CHECK(solver.read_dimacs(file.path(), variables, 0) == nullptr);
    CHECK(solver.vars() == 2);
  }
}

TEST_CASE_FIXTURE(Solver, "statistics print, unless the solver is quiet") {
  for (const IntClause& given : pigeons(4)) clause(given);
  solve();
  const std::string line = "> conflicts: " + std::to_string(get_statistic_value("conflicts")) + "\n";
  prefix("> ");
  CHECK(printed_by([&] { statistics(); }).find(line) != std::string::npos);
  CHECK(printed_by([&] { options(); }).starts_with("> --backtrack=auto\n"));
  CHECK(printed_by([&] { resources(); }).starts_with("> seconds"));
  CHECK((get_statistic_value("conflicts") > 0 && get_statistic_value("nothing") == -1));
  set("quiet", 1);
  CHECK(printed_by([&] { statistics(); }) == "");
}

TEST_CASE("the C interface reaches each call, and reports errors without aborting") {
  CCaDiCaL* const solver = ccadical_init();
  ccadical_set_option(solver, "quiet", 1);
  CHECK(ccadical_get_option(solver, "quiet") == 1);
  CHECK((ccadical_declare_more_variables(solver, 20) == 20 && ccadical_declare_one_more_variable(solver) == 21));
  for (const IntClause& clause : pigeons(4)) {
    for (const int lit : clause) ccadical_add(solver, lit);
    for (const int lit : {-21, 0}) ccadical_add(solver, lit);
  }
  CHECK((ccadical_vars(solver) == 21 && ccadical_active(solver) == 21 && ccadical_irredundant(solver) == 45));
  int learned = 0;
  ccadical_set_learn(solver, &learned, 100, [](void* count, int*) { ++*static_cast<int*>(count); });
  ccadical_set_terminate(solver, nullptr, [](void*) { return 1; });
  CHECK(ccadical_solve(solver) == 0);
  ccadical_set_terminate(solver, nullptr, nullptr);
  ccadical_limit(solver, "conflicts", 1);
  ccadical_assume(solver, 21);
  CHECK(ccadical_solve(solver) == 0);
  ccadical_assume(solver, 21);
  CHECK((ccadical_solve(solver) == 20 && ccadical_failed(solver, 21) == 1 && learned > 0));
  for (const int lit : {21, 0}) ccadical_constrain(solver, lit);
  CHECK((ccadical_solve(solver) == 20 && ccadical_constraint_failed(solver) == 1 &&
         ccadical_fixed(solver, 21) == -1));
  ccadical_phase(solver, -22);
  ccadical_freeze(solver, 22);
  CHECK((ccadical_solve(solver) == 10 && ccadical_val(solver, 22) == -22 && ccadical_frozen(solver, 22) == 1));
  ccadical_melt(solver, 22);
  ccadical_unphase(solver, 22);
  ccadical_conclude(solver);
  ccadical_print_statistics(solver);
  ccadical_terminate(solver);
  CHECK((ccadical_simplify(solver) == 0 && graft_ccadical_error(solver) == nullptr));

  CHECK(ccadical_val(solver, 1) == 0);
  CHECK(std::string(graft_ccadical_error(solver)) == "val is not allowed in the state INCONCLUSIVE");
  ccadical_add(solver, INT_MIN);
  CHECK((ccadical_solve(solver) == 0 && ccadical_solve(nullptr) == 0));
  ccadical_release(solver);
}

}  // namespace
}  // namespace graft::test
