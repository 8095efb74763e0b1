#include "support/sandbox.hpp"

using namespace graft::test;

TEST_CASE_FIXTURE(Sandbox, "bad usage is refused") {
  refuses("graft", "<stdin>:1: the file has no header");
  refuses("graft sat.cnf proof third", "see 'graft solve --help'");
  refuses("graft ''", "FILE must not be empty");
  refuses("graft explain", "FILE is required");
  refuses("graft solve sat.cnf --fast", "--fast");
  refuses("graft solve sat.cnf --backtrack sideways", "graph|ncb|cb|lscb");
  refuses("graft solve sat.cnf --seed -1", "whole number");
  refuses("graft solve sat.cnf --time-limit nan", "number of seconds");
  refuses("graft solve - --weights -", "only once");
}

TEST_CASE_FIXTURE(Sandbox, "bad input is refused with file, line and cause") {
  write("bad.cnf", "p cnf 2 1\n1 two 0\n");
  write("weights", "1 1\n3 1\n");
  refuses("graft solve bad.cnf", "bad.cnf:2: expected a literal, found 'two'");
  refuses("graft solve sat.cnf --weights weights", "weights:2: unknown literal 3");
  refuses("gzip <sat.cnf | head -c 30 | graft solve -", "cut off");
  refuses("graft solve - <&-", "cannot read");
}

TEST_CASE_FIXTURE(Sandbox, "no input is overwritten") {
  const std::string before = read("sat.cnf");
  refuses("graft solve sat.cnf --proof ./sat.cnf", "will not write");
  refuses("graft solve - --stats-json sat.cnf <sat.cnf", "will not write");
  refuses("graft solve --proof sat.cnf proof.drat", "proof.drat: cannot open");
  refuses("graft compare --csv sat.cnf runs.csv", "runs.csv: cannot open");
  refuses("graft solve sat.cnf --proof out --stats-json out", "will not write");
  CHECK(read("sat.cnf") == before);
}

TEST_CASE_FIXTURE(Sandbox, "an output that cannot be opened fails before solving") {
  for (const std::string command : {"solve --proof", "solve --stats-json", "compare --html", "explain -o"}) {
    refuses("timeout 20 graft " + command + " nowhere/out hard.cnf", "cannot write nowhere/out: No such file");
  }
}

TEST_CASE_FIXTURE(Sandbox, "an output that cannot be written gives no verdict") {
  for (const std::string flag : {"--proof", "--stats-json", "--record"}) {
    refuses("graft solve unsat.cnf " + flag + " /dev/full", "cannot write /dev/full: No space");
  }
  refuses("timeout 20 graft solve hard.cnf --proof /dev/full", "No space");
  refuses("ulimit -f 8; timeout 20 graft solve hard.cnf --proof proof", "File too large");
  refuses("graft compare sat.cnf --csv /dev/full", "No space");
  refuses("graft solve sat.cnf >/dev/full", "cannot write standard output");
  refuses("graft solve unsat.cnf --proof proof >&-", "cannot write standard output");
  CHECK_FALSE(has(read("proof"), "SATISFIABLE"));
  const Outcome piped = run("echo p cnf 500000 0 | { graft solve -; echo \"code $?\" >&2; } | true");
  CHECK(piped.err == "graft: cannot write standard output: Broken pipe\ncode 1\n");
}

TEST_CASE_FIXTURE(Sandbox, "memory follows the clauses, and running out of it is an error") {
  const std::string cap = "ulimit -v 100000; ";
  if (run(cap + "graft --version").code != 0) {
    MESSAGE("skipped: the program cannot start under a memory cap, as with a sanitizer");
    return;
  }
  CHECK(run(cap + "printf 'p cnf 268435455 2000000000\\n268435455 -1 0' | graft solve -").code == 10);
  refuses(cap + "{ echo p cnf 9 1; yes 1 2 3 4 5 6 7 8 9 0; } | graft solve -", "out of memory");
}
