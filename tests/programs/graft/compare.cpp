#include "support/sandbox.hpp"

using namespace graft::test;

TEST_CASE_FIXTURE(Sandbox, "compare runs a folder and writes every kind of report") {
  write("weights", "2 7\n");
  const Outcome outcome =
      run("mkdir -p set/deep; cp sat.cnf weights set; gzip <unsat.cnf >set/deep/U.CNF.gz; cat weights | "
          "graft compare set set/sat.cnf --weights - --jobs 2 --csv csv --json json --html html");
  CHECK(outcome.code == 0);
  CHECK(has(outcome.out, "Totals over the 2 problems that all solved"));
  CHECK(has(outcome.out, "Relative to ncb"));
  CHECK(occurrences(read("csv"), "\n") == 11);
  CHECK(has(read("csv"), "set/deep/U.CNF.gz,\"graph,steer=off\",unsat,"));
  CHECK(occurrences(read("json"), "\"weighted_syncs\": 8.0") == 5);
  CHECK(has(read("html"), "<svg"));
  CHECK_FALSE(has(read("html"), "http"));
}

TEST_CASE_FIXTURE(Sandbox, "compare counts what solve counts") {
  run("graft solve unsat.cnf --backtrack cb --seed 3 --simplify off --stats-json report");
  const Outcome outcome = run("graft compare - --config cb --seed 3 --json - --stats-json totals <unsat.cnf");
  CHECK(outcome.out.starts_with("{"));
  CHECK(outcome.out.ends_with("}\n"));
  const std::string row = outcome.out.substr(outcome.out.find("\"runs\""));
  for (const char* key : {"syncs", "weighted_retractions", "propagations"}) {
    CHECK(json_number(row, key) == json_number(read("report"), key));
    CHECK(json_number(read("totals"), key) == json_number(read("report"), key));
  }
}

TEST_CASE_FIXTURE(Sandbox, "one bad or hard file does not stop a comparison") {
  write("bad.cnf", "p cnf 1 1\noops\n");
  const Outcome outcome = run("graft compare bad.cnf missing.cnf hard.cnf sat.cnf --time-limit 0.05 --csv csv");
  CHECK(outcome.code == 1);
  CHECK(occurrences(outcome.err, "bad.cnf:2: ") == 1);
  CHECK(occurrences(outcome.err, "missing.cnf: ") == 1);
  CHECK(has(read("csv"), "hard.cnf,graph,unknown,"));
  CHECK(has(read("csv"), "sat.cnf,graph,sat,"));
  refuses("graft compare sat.cnf --config ncb,merge=some", "none|eager|lazy");
  refuses("graft compare sat.cnf --weights bad.cnf", "bad.cnf:1");
  refuses("graft compare sat.cnf --csv - --json -", "only one file can go to standard output");
  CHECK(run("graft compare sat.cnf --stats-json -").out.ends_with("}\n"));
  refuses("mkdir empty; graft compare empty", "the folder has no");
}

TEST_CASE_FIXTURE(Sandbox, "an interrupted comparison keeps its finished rows") {
  const Outcome outcome =
      run("graft compare sat.cnf hard.cnf --csv csv --json json & "
          "while kill -0 $! && ! grep -qs sat.cnf,graph csv; do sleep 0.02; done; kill -INT $!; wait $!");
  CHECK(outcome.code == 0);
  CHECK(has(outcome.out, "Interrupted after 4 runs"));
  CHECK(occurrences(read("csv"), "\n") == 5);
  CHECK(occurrences(read("json"), "\"result\": \"sat\"") == 4);
}

TEST_CASE_FIXTURE(Sandbox, "compare steers by several weightings, and measures them all by one") {
  write("holes.cnf", pigeonhole(5));
  write("cost", "1 40\n7 40\n13 40\n");
  write("guess", "2 90\n-9 50\n14 90\n");
  write("flat", "1 1\n");
  const auto figure = [&](const std::string& flags, const char* key) {
    const std::string json = run("graft compare holes.cnf --json - " + flags).out;
    return json_number(json.substr(json.find("\"runs\"")), key);
  };
  const double guessed = figure("--weights guess --config graph", "propagations");
  const double unweighted = figure("--config graph", "propagations");
  REQUIRE(guessed != unweighted);
  CHECK(figure("--weights cost --config graph,weights=guess", "propagations") == guessed);
  CHECK(figure("--weights cost --config graph,weights=flat", "propagations") == unweighted);
  CHECK(figure("--config graph,weights=guess", "weighted_syncs") ==
        figure("--weights guess --config graph", "syncs"));

  const Outcome outcome = run("graft compare holes.cnf --weights cost --config ncb --config graph,weights=guess");
  CHECK(has(outcome.out, "Weights of the syncs and retractions: cost."));
  CHECK(has(outcome.out, "\nGraft " + run("graft --version | grep -o '[0-9][0-9.]*' | head -1 | tr -d '\\n'").out));
  refuses("graft compare sat.cnf --config weights=missing", "missing");
  refuses("graft compare sat.cnf --config weights=cost --csv cost", "will not write cost");
  CHECK(has(run("graft compare sat.cnf --config weights=cost").err, "cost:2"));
}

TEST_CASE_FIXTURE(Sandbox, "compare takes a weights file per formula") {
  run("mkdir set; cp sat.cnf set/a.cnf; gzip <sat.cnf >set/b.cnf.gz; cp sat.cnf set/c.cnf");
  write("set/a.weights", "2 7\n");
  write("set/b.weights", "2 20\n");
  const Outcome outcome = run("graft compare set --weights '{}.weights' --config graph --json json");
  CHECK(outcome.code == 1);
  CHECK(has(outcome.err, "set/c.weights"));
  CHECK(has(outcome.out, "set/a.weights and 1 other"));
  for (const char* part : {"\"weighted_syncs\": 8.0", "\"weighted_syncs\": 21.0", "\"weights\": \"set/b.weights\""})
    CHECK(occurrences(read("json"), part) == 1);
}

TEST_CASE_FIXTURE(Sandbox, "compare writes each plot as a file that an XML parser accepts") {
  const Outcome outcome = run(
      "cp sat.cnf \"$(printf '<a&\\377\\001.cnf')\"; graft compare \\<*.cnf unsat.cnf --config cb --config graph "
      "--svg a/b && "
      "python3 -c 'import sys, xml.dom.minidom as x; print(len([x.parse(f) for f in sys.argv[1:]]))' a/b/*.svg");
  CHECK(outcome.code == 0);
  CHECK(outcome.out.ends_with("\n16\n"));
  CHECK(occurrences(read("a/b/scatter-syncs-graph.svg"), "<circle") == 2);
  refuses("graft compare sat.cnf --svg unsat.cnf/plots", "unsat.cnf/plots");
}

TEST_CASE_FIXTURE(Sandbox, "compare runs SMT-LIB and TPTP files through the other programs") {
  run("mkdir set");
  write("set/$(false) x.smt2",
        "(set-logic QF_IDL)(declare-const x Int)(declare-const y Int)(assert (or (< x y) (< y x)))(check-sat)"
        "(assert (= x y))(check-sat)");
  write("set/proof.p", "fof(a, axiom, p(c) | q(d)). fof(b, conjecture, ?[X]: (p(X) | q(X))).");
  const Outcome outcome = run("graft compare set --config ncb --config graph --jobs 2 --csv csv");
  CHECK(outcome.code == 0);
  CHECK(has(outcome.out, "Totals over the 2 problems that all solved"));
  CHECK(has(outcome.out, "clauses_given"));
  CHECK(has(read("csv"), "set/$(false) x.smt2,graph,sat unsat,"));
  CHECK(has(read("csv"), "set/proof.p,ncb,unsat,"));

  run("graft-smt set/*.smt2 --backtrack cb --simplify off --stats-json report");
  const std::string json = run("graft compare set/*.smt2 --config cb --json -").out;
  CHECK(json_number(json.substr(json.find("\"runs\"")), "syncs") == json_number(read("report"), "syncs"));

  write("bad.p", "fof(");
  write("bad.smt2", "(set-logic QF_UF)(assert nothing)(check-sat)");
  write("idle.smt2", "(set-logic QF_UF)");
  const Outcome failed = run("graft compare bad.p bad.smt2 idle.smt2 sat.cnf");
  CHECK(failed.code == 1);
  for (const char* part : {"bad.p:1", "nothing", "gave no answer"}) CHECK(occurrences(failed.err, part) == 1);
  refuses("graft compare set --weights /dev/null", "DIMACS formulas only");
}
