// graft as other solvers are called, by scripts and from a shell.

#include "support/sandbox.hpp"

using namespace graft::test;

TEST_CASE_FIXTURE(Sandbox, "a formula is solved without a subcommand") {
  for (const char* command :
       {"graft sat.cnf", "graft <sat.cnf", "cat sat.cnf | graft -", "graft solve <sat.cnf",
        "graft -q -t 100 sat.cnf", "graft --seed 0 sat.cnf", "cp sat.cnf solver; graft solver"}) {
    const Outcome outcome = run(command);
    INFO(std::string(command), outcome.err);
    CHECK(outcome.code == 10);
    CHECK(outcome.out == "s SATISFIABLE\nv -1 2 0\n");
  }
  CHECK(run("graft unsat.cnf positional").code == 20);
  CHECK(run("graft solve unsat.cnf --proof flagged").code == 20);
  CHECK(read("positional").ends_with("\n0\n"));
  CHECK(read("positional") == read("flagged"));
}

TEST_CASE_FIXTURE(Sandbox, "CaDiCaL's short flags have their meanings") {
  CHECK(run("graft -n sat.cnf").out == "s SATISFIABLE\n");
  CHECK(run("graft -q -t 0.05 hard.cnf").out == "s UNKNOWN\n");
  CHECK(has(run("graft -q --stats sat.cnf").out, "c conflicts"));
  write("odd.cnf", "p cnf 1 5\n1 0\n");
  CHECK(has(run("graft odd.cnf").err, "warning"));
  CHECK(run("graft -q odd.cnf").err.empty());
}

TEST_CASE_FIXTURE(Sandbox, "the result file is MiniSat's") {
  const auto result = [this](const std::string& arguments) {
    run("graft --result result " + arguments);
    return read("result");
  };
  CHECK(result("-n sat.cnf") == "SAT\n-1 2 0\n");
  CHECK(result("unsat.cnf") == "UNSAT\n");
  CHECK(result("-t 0 hard.cnf") == "INDET\n");
  write("queries", "p inccnf\n1 2 0\na -1 -2 0\na -1 0\n3 0\n");
  CHECK(result("queries") == "SAT\n-1 2 0\n");
}

TEST_CASE_FIXTURE(Sandbox, "a mistyped subcommand gets a suggestion, and harms no file") {
  const std::string before = read("sat.cnf");
  refuses("graft slove sat.cnf", "did you mean 'graft solve'?");
  refuses("graft compar sat.cnf", "did you mean 'graft compare'?");
  refuses("graft Replay sat.cnf", "did you mean 'graft replay'?");
  refuses("graft frobnicate sat.cnf", "frobnicate: cannot open");
  refuses("graft unsat.cnf sat.cnf", "will not write sat.cnf: it holds something other than a proof");
  CHECK(read("sat.cnf") == before);
}
