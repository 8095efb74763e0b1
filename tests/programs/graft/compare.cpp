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
